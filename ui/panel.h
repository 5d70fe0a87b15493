/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool's own part of the dialog: the column of controls beside the preview.
 *
 * A panel lives in ui/panels/NAME/, defines `const EwPanel ew_panel_NAME`, and is found by its
 * tool's name. Whatever it does not place itself is placed for it: the tool's second layer on top,
 * other parameters under "Advanced", `output` at the bottom. A tool with no panel gets all its
 * parameters in the open. Everything here runs on the GTK thread unless it says otherwise. */
#pragma once

#include <libgimp/gimpui.h>

#include "ui/canvas.h"
#include "ui/dialog.h"

typedef struct EwDialog EwDialog;

/* Any function but `build` may be NULL. */
typedef struct
{
  const char *tool;
  bool opens_at_full_size;

  /* The panel's own memory, zeroed at first: see ew_dialog_get_state(). */
  size_t state_size;
  void (*clear_state) (void *state);

  /* Adds the controls, from top to bottom. */
  void (*build) (EwDialog *dialog);

  /* Called at first, and after any setting or layer has changed, before the preview is asked for
   * `values`: grey controls here. What it changes in `values` shows in the preview alone. */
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

/* Every panel, then NULL. */
extern const EwPanel *const ew_panels[];

void *ew_dialog_get_state (const EwDialog *dialog);
const EwDialogArgs *ew_dialog_get_args (const EwDialog *dialog);
GtkWindow *ew_dialog_get_window (const EwDialog *dialog);
EwCanvas *ew_dialog_get_canvas (const EwDialog *dialog);

/* Controls */

/* Adds the control for the procedure's argument `name`, with tooltip, mnemonic and accessible name:
 * a slider, a check box or a drop-down. Returns it. */
GtkWidget *ew_dialog_add (EwDialog *dialog, const char *name);

/* The same for a choice, as a row of buttons: for views, and other short lists. */
GtkWidget *ew_dialog_add_buttons (EwDialog *dialog, const char *name);

/* The same two for a setting of the panel's own, such as a brush's size: the configuration has the
 * property `param->name`, but the tool does not. A change calls `changed` and renders nothing. */
GtkWidget *ew_dialog_add_param (EwDialog *dialog, const EwParam *param, gboolean as_buttons);

/* Adds a widget of the panel's own, shown. `label` is translated and has a mnemonic, or is NULL. */
void ew_dialog_add_widget (EwDialog *dialog, const char *label, GtkWidget *widget);

/* Adds a line of small, wrapped text for gtk_label_set_text(); it is hidden while empty. */
GtkLabel *ew_dialog_add_hint (EwDialog *dialog);

/* Settings that go together. Those that a look does not name return to their defaults. */
typedef struct
{
  const char *label, *blurb; /* untranslated */
  struct
  {
    const char *name;
    double value;
  } settings[8];
} EwLook;

/* Adds a button for each look, which stays down while the settings match it. `looks` is copied. */
void ew_dialog_add_looks (EwDialog *dialog, const EwLook *looks, int count);

/* Later controls go under a heading (translated), or into the folded "Advanced" part. */
void ew_dialog_begin_section (EwDialog *dialog, const char *title);
void ew_dialog_begin_advanced (EwDialog *dialog);

/* Keeps the argument `name` from getting a control by default. */
void ew_dialog_omit (EwDialog *dialog, const char *name);

/* Grey the control of an argument, or one entry of a choice. Neither changes the value. */
void ew_dialog_set_sensitive (EwDialog *dialog, const char *name, gboolean sensitive);
void ew_dialog_set_choice_sensitive (EwDialog *dialog, const char *name, const char *choice,
                                     gboolean sensitive);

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

/* The preview */

/* Previews another tool with the same parameters. */
void ew_dialog_set_tool (EwDialog *dialog, const EwTool *tool);

/* Previews `layer` with several second layers, of which any may be NULL. Copies of the layers that
 * were in use already are kept. */
void ew_dialog_set_layers (EwDialog *dialog, GimpDrawable *layer, GimpDrawable *const *aux,
                           int n_aux);

/* With FALSE the preview is not what the layer will become, but an overlay or a mask: it ignores
 * the selection, and keeps its colors and transparency whatever the layer can hold. TRUE at first.
 */
void ew_dialog_set_uses_selection (EwDialog *dialog, gboolean uses_selection);

/* Hands `attachment` to the preview's sessions and, on OK, to the procedure. Only `changed` (in
 * layer coordinates; NULL for everything) is rendered again. Cheap enough for every pointer event.
 */
void ew_dialog_set_attachment (EwDialog *dialog, GBytes *attachment, const EwRect *changed);

/* Shows `text` (translated; NULL for nothing) in place of the tool's own notices and errors, which
 * are shown without the panel's help. With `blocks`, OK is greyed, as it is during an error. */
void ew_dialog_set_notice (EwDialog *dialog, const char *text, gboolean blocks);
