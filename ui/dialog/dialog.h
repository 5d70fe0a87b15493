/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog that every tool shares. Each has a panel in it: the controls beside the preview.
 *
 * Whatever a panel does not place itself is placed for it: the tool's second layer, then other
 * parameters under "Advanced", `output` at the bottom. Everything here runs on the GTK thread
 * unless it says otherwise. */
#pragma once

#include <libgimp/gimpui.h>

#include "ui/canvas/canvas.h"
#include "ui/widgets/form.h"

typedef struct
{
  /* The configuration has a property for each of the tool's parameters, by the same name; a choice
   * is a GimpChoice. If it has `output` too, the dialog offers that. */
  GimpProcedure *procedure;
  GimpProcedureConfig *config;
  const EwTool *tool;

  /* What the user selected, then NULL. The first is previewed. Out: see ew_dialog_swap_layers(). */
  GimpDrawable **drawables;

  /* Why `output` cannot be `choice`, translated; NULL if it can. May itself be NULL. */
  const char *(*output_refusal) (const char *choice, GimpDrawable **drawables);

  /* In: the second layer of the last run, or NULL. Out: the one the user picked, or NULL. Smooth
   * may come back with one too, and is then to run as ew_tool_guided. */
  GimpDrawable *aux;

  /* In: the effect of this tool that the layer has, whose values are in `config`; or NULL. Out:
   * NULL unless that effect is to take the new values. */
  GimpDrawableFilter *effect;
  /* Out: the tool that the user wants to go on with, in place of this one; or NULL. */
  const char *next_tool;
  /* Out: what the panel wants passed to ew_session_attach(), or NULL. The caller unrefs it. */
  GBytes *attachment;
} EwDialogArgs;

typedef struct EwDialog EwDialog;

/* All but `tool` may be zero. Without `build`, all parameters are in the open. */
typedef struct
{
  const char *tool;
  bool opens_at_full_size;
  /* A setting that only changes what the preview shows, and so goes back to its default on closing;
   * or NULL. */
  const char *view;

  /* The panel's own memory, zeroed at first: see ew_dialog_get_state(). */
  size_t state_size;
  void (*clear_state) (void *state);

  /* Adds the controls, from top to bottom. */
  void (*build) (EwDialog *dialog, EwForm *form);

  /* Called at first, and after any setting or layer has changed, before the preview is asked for
   * `values`: gray controls here. What it changes in `values` shows in the preview alone. */
  void (*changed) (EwDialog *dialog, double *values);

  /* Each time the tool has taken new settings, `report` runs ON THE WORKER'S THREAD to copy what
   * the panel shows out of the tool's state, into `report_size` zeroed bytes; then `show_report`
   * gets those. `scale` is the session's: a reduced one usually reports first, the full-size one
   * last. */
  size_t report_size;
  void (*report) (const void *tool_state, void *report);
  void (*show_report) (EwDialog *dialog, const void *report, double scale);

  /* Gets key presses and releases first, wherever the focus is; TRUE if it used the event. The
   * frame itself uses B and \ (the original), Space (pan), and + - 0 1 with Ctrl (zoom). */
  gboolean (*key) (EwDialog *dialog, const GdkEventKey *event);

  /* Whether the dialog may close now, by OK (`accepted`) or otherwise. May ask the user. */
  gboolean (*may_close) (EwDialog *dialog, gboolean accepted);
} EwPanel;

/* Shows the dialog and returns whether the user pressed OK. It changes no image, and its copies of
 * the pixels are for the preview alone. It returns FALSE by itself if the drawable goes away. */
gboolean ew_dialog_run (EwDialogArgs *args, const EwPanel *panel);

/* The rest is for panels. */

void *ew_dialog_get_state (const EwDialog *dialog);
const EwDialogArgs *ew_dialog_get_args (const EwDialog *dialog);
GtkWindow *ew_dialog_get_window (const EwDialog *dialog);
EwCanvas *ew_dialog_get_canvas (const EwDialog *dialog);
EwForm *ew_dialog_get_form (const EwDialog *dialog);

/* A parameter by its index in the tool's table, valued as in EwParam. Changes made in one go reach
 * the preview together. */
double ew_dialog_get_value (const EwDialog *dialog, int index);
void ew_dialog_set_value (EwDialog *dialog, int index, double value);

/* The second layer */

/* Adds the drop-down of layers, labelled as `tool->aux` says. If `none` (translated) is given, that
 * entry stands for no layer, and is the default. Otherwise the last run's layer is picked, else the
 * likeliest: the nearest in the stack of those with the previewed layer's size. */
GtkWidget *ew_dialog_add_layer_picker (EwDialog *dialog, const EwTool *tool, const char *none);

/* The picked layer; NULL for none, also when there is no other layer or it has been deleted. */
GimpDrawable *ew_dialog_get_aux (const EwDialog *dialog);

/* Whether there is one drawable and a picked layer, which can change places. */
gboolean ew_dialog_can_swap_layers (const EwDialog *dialog);

/* The picked layer becomes the drawable that is filtered, and that becomes the picked layer. */
void ew_dialog_swap_layers (EwDialog *dialog);

/* Cancels, and has the dialog of the tool with this name opened. */
void ew_dialog_go_on_with (EwDialog *dialog, const char *tool);

gboolean ew_dialog_output_is (const EwDialog *dialog, const char *choice);

/* The preview */

/* Previews another tool with the same parameters. */
void ew_dialog_set_tool (EwDialog *dialog, const EwTool *tool);

/* Previews `layer` with several second layers, of which any may be NULL. Copies of the layers that
 * were in use already are kept. */
void ew_dialog_set_layers (EwDialog *dialog, GimpDrawable *layer, GimpDrawable *const *aux,
                           int n_aux);

/* What shows under the layer, as it was when this was first called; may be NULL. */
GimpDrawable *ew_dialog_get_below (EwDialog *dialog);

/* With FALSE the preview is not what the layer will become, but an overlay or a mask: it ignores
 * the selection, and keeps its colors and transparency whatever the layer can hold. TRUE at first.
 */
void ew_dialog_set_uses_selection (EwDialog *dialog, gboolean uses_selection);

/* Hands `attachment` to the preview's sessions and, on OK, to the procedure. Only `changed` (in
 * layer coordinates; NULL for everything) is rendered again. Cheap enough for every pointer event.
 */
void ew_dialog_set_attachment (EwDialog *dialog, GBytes *attachment, const EwRect *changed);

/* Shows `text` (translated; NULL for nothing) in place of the tool's own notices and errors, which
 * are shown without the panel's help. With `blocks`, OK is grayed, as it is during an error. */
void ew_dialog_set_notice (EwDialog *dialog, const char *text, gboolean blocks);
