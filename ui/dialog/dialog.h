/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog that every tool shares. Each has a panel in it: the controls beside the preview.
 *
 * Whatever a panel does not place itself is placed for it: the tool's second layer, then other
 * parameters under "Advanced", `output` at the bottom. Everything here runs on the GTK thread
 * unless it says otherwise. */
#pragma once

#include <libgimp/gimpui.h>

#include "plugin/layers/scene.h"
#include "ui/canvas/canvas.h"
#include "ui/widgets/form.h"

typedef struct
{
  GimpProcedure *procedure;
  /* The dialog changes its settings, target, second layer, edited effect and attachment, and may
   * swap its layers: see ew_dialog_swap_layers(). The second layer is at first the last run's. */
  EwRequest *request;
  gboolean is_last_image; /* the tool's last run was on this image */
  /* Out: the tool that the user wants to go on with, in place of this one; or NULL. */
  const char *next_tool;
  char *next_stored; /* what that starts with, for g_free(); or NULL */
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
   * `task`, which is what OK would run: gray controls here. What it changes in `task` shows in the
   * preview alone, and so is only for views. */
  void (*changed) (EwDialog *dialog, EwTask *task);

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
const EwRequest *ew_dialog_get_request (const EwDialog *dialog);
GtkWindow *ew_dialog_get_window (const EwDialog *dialog);
EwCanvas *ew_dialog_get_canvas (const EwDialog *dialog);
EwForm *ew_dialog_get_form (const EwDialog *dialog);

/* A second column, on the other side of the preview. */
EwForm *ew_dialog_add_left_form (EwDialog *dialog);

/* A parameter by its index in the tool's table, valued as in EwParam. Changes made in one go reach
 * the preview together. */
double ew_dialog_get_value (const EwDialog *dialog, int index);
void ew_dialog_set_value (EwDialog *dialog, int index, double value);

/* The same for one of the dialog's own settings. A number is brought into its range. */
void ew_dialog_set_param (EwDialog *dialog, const EwParam *param, double value);

/* The second layer */

/* Adds the drop-down of layers, labelled as `tool->aux` says. If `none` (translated) is given, that
 * entry stands for no layer, and is the default. Otherwise the last run's layer is picked, else the
 * likeliest: the nearest in the stack of those with the previewed layer's size. The choice is the
 * request's `aux`. */
GtkWidget *ew_dialog_add_layer_picker (EwDialog *dialog, const EwTool *tool, const char *none);

/* Whether there is one drawable and a picked layer, which can change places. */
gboolean ew_dialog_can_swap_layers (const EwDialog *dialog);

/* The picked layer becomes the drawable that is filtered, and that becomes the picked layer. */
void ew_dialog_swap_layers (EwDialog *dialog);

/* Cancels, and has the dialog of the tool with this name opened. Takes over `stored`, the text of
 * the attachment that that dialog finds in its request; or NULL. */
void ew_dialog_go_on_with (EwDialog *dialog, const char *tool, char *stored);

/* The preview */

/* Previews another of the selected drawables. */
void ew_dialog_set_target (EwDialog *dialog, GimpDrawable *target);

/* Works the task out again, as is needed when the attachment has a say in it. */
void ew_dialog_update (EwDialog *dialog);

/* What is previewed; NULL until the first `changed` has returned. */
const EwScene *ew_dialog_get_scene (const EwDialog *dialog);

/* The part of the layer that the tool sees, of which its places are shares. */
EwRect ew_dialog_get_area (const EwDialog *dialog);

/* What shows under the layer, as it was when this was first called; may be NULL. */
GimpDrawable *ew_dialog_get_below (EwDialog *dialog);

/* Hands `attachment` to the preview's sessions and, on OK, to the procedure. Only `changed` (in
 * layer coordinates; NULL for everything) is rendered again. Cheap enough for every pointer event.
 */
void ew_dialog_set_attachment (EwDialog *dialog, GBytes *attachment, const EwRect *changed);

/* Shows `text` (translated; NULL for nothing) in place of the tool's own notices and errors, which
 * are shown without the panel's help. With `blocks`, OK is grayed, as it is during an error. */
void ew_dialog_set_notice (EwDialog *dialog, const char *text, gboolean blocks);
