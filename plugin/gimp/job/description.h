/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What sets one procedure, plug-in-edgewise-NAME, apart from the others.
 *
 * Each of ew_tools[] gets a procedure by default. To replace that, or to offer a tool that has no
 * GEGL operation, define `const EwProcedure ew_procedure_NAME` in tools/NAME/procedure.c, and add
 * NAME to `procedure_names` in meson.build. */
#pragma once

#include "plugin/gimp/job/run.h"

/* All but `tool` may be zero. */
typedef struct
{
  const EwTool *tool;
  /* Runs in place of `tool` when the dialog comes back with a second layer, and so has no menu
   * item of its own. */
  const EwTool *tool_with_aux;
  EwRule rule;
  /* How many drawables may be selected; by default one or more. */
  GimpProcedureSensitivityMask sensitivity;

  /* Ends with NULL; the first is the default. Without it and without `apply`: replace, new layer
   * and, where GIMP allows it, layer effect. */
  const EwOutput *const *outputs;
  /* Where the dialog starts; by default at the layer effect, if there is one. */
  const EwOutput *suggested_output;
  /* Settings of the dialog that are remembered between runs, and that scripts do not see. */
  const EwParam *dialog_params;
  int n_dialog_params;
  /* More of those, declared elsewhere: lists, each of which ends with NULL, as does this. */
  const EwParam *const *const *borrowed_params;

  /* The dialog opens with the suggested output, whatever the last run's was. */
  bool forgets_output;

  /* It returns the run's `new_image`. */
  bool makes_image;
  /* With two layers selected, the dialog takes one of them as the second layer. */
  bool takes_a_pair;
  /* Refuses drawables that no settings could help. Runs before the dialog, and again after it. */
  gboolean (*check) (const EwRun *run, GError **error);
  /* For a tool that may be left to GIMP: see short-job.h. */
  EwCostFunc cost;
  /* Does the work for all drawables, in place of calling the output's `write` for each. */
  gboolean (*apply) (EwRun *run, GError **error);
  /* Ends the commit of a run that the user has started, so that they see the result. */
  EwCommitFunc reveal;
} EwProcedure;

/* Those that are not made by default, then NULL. */
extern const EwProcedure *const ew_procedures[];
