/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool as a GIMP procedure, plug-in-edgewise-NAME.
 *
 * Each of ew_tools[] gets one by default. To replace that, or to offer a tool that has no GEGL
 * operation, define `const EwProcedure ew_procedure_NAME` in plugin/NAME/, and in its meson.build
 * add NAME to `procedure_names` and the files to `plugin_sources`. */
#pragma once

#include "plugin/run.h"

/* One choice of the `output` argument. */
typedef struct
{
  const char *name;      /* public */
  const char *label;     /* untranslated */
  bool within_selection; /* then a selection that misses every drawable is refused */
  /* Why `drawable` cannot have this output, translated, or NULL. May itself be NULL. */
  const char *(*refusal) (GimpDrawable *drawable);
  /* Renders for one drawable, and leaves the change to ew_run_on_commit(). */
  gboolean (*write) (EwRun *run, GimpDrawable *drawable, GError **error);
} EwOutput;

extern const EwOutput ew_output_replace;
extern const EwOutput ew_output_new_layer;
extern const EwOutput ew_output_effect;

/* All but `tool` may be zero. */
struct EwProcedure
{
  const EwTool *tool;
  /* Runs in place of `tool` when the dialog comes back with a second layer, and so has no menu
   * item of its own. */
  const EwTool *tool_with_aux;
  /* How many drawables may be selected; by default one or more. */
  GimpProcedureSensitivityMask sensitivity;

  /* Ends with NULL; the first is the default. Without it and without `apply`: replace, new layer
   * and, where GIMP allows it, layer effect. */
  const EwOutput *const *outputs;
  /* Declares further arguments, and return values. */
  void (*add_arguments) (GimpProcedure *procedure);

  /* Refuses drawables that no settings could help. Runs before the dialog, and again after it. */
  gboolean (*check) (const EwRun *run, GError **error);
  /* Does the work for all drawables, in place of calling the output's `write` for each. */
  gboolean (*apply) (EwRun *run, GError **error);
};

/* Those that are not made by default, then NULL. */
extern const EwProcedure *const ew_procedures[];

/* For `add_arguments`: a setting that is remembered between runs, and that scripts do not see. */
void ew_procedure_add_dialog_setting (GimpProcedure *procedure, const EwParam *param);

/* The choices of `output`, or NULL if the procedure has no such argument. */
const EwOutput *const *ew_procedure_outputs (const EwProcedure *description);

/* `description` outlives the procedure. */
GimpProcedure *ew_procedure_new (GimpPlugIn *plug_in, const char *name,
                                 const EwProcedure *description);
