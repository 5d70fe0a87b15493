/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog that every tool shares, as the procedures see it. */
#pragma once

#include <libgimp/gimp.h>

#include "core/tools/tool.h"

typedef struct
{
  /* The configuration has a property for each of the tool's parameters, by the same name; a choice
   * is a GimpChoice. If it has `output` too, the dialog offers that. */
  GimpProcedure *procedure;
  GimpProcedureConfig *config;
  const EwTool *tool;

  /* What the user selected, then NULL. The first is previewed. */
  GimpDrawable **drawables;

  /* Why `output` cannot be `choice`, translated; NULL if it can. May itself be NULL. */
  const char *(*output_refusal) (const char *choice, GimpDrawable **drawables);

  /* In: the second layer of the last run, or NULL. Out: the one the user picked, or NULL. Smooth
   * may come back with one too, and is then to run as ew_tool_guided. */
  GimpDrawable *aux;

  /* Out: what the panel wants passed to ew_session_attach(), or NULL. The caller unrefs it. */
  GBytes *attachment;
} EwDialogArgs;

/* Shows the dialog and returns whether the user pressed OK. It changes no image, and its copies of
 * the pixels are for the preview alone. It returns FALSE by itself if the drawable goes away. */
gboolean ew_dialog_run (EwDialogArgs *args);
