/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/dialog.h"

#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "ui/dialog/effects.h"
#include "ui/dialog/footer.h"
#include "ui/dialog/inputs.h"
#include "ui/dialog/memory.h"
#include "ui/dialog/outline.h"
#include "ui/dialog/shell.h"
#include "ui/dialog/toolbar.h"
#include "ui/layers/picker.h"
#include "ui/layers/related.h"
#include "ui/widgets/basics.h"

struct EwDialog
{
  EwDialogArgs *args;
  const EwPanel *panel;
  void *state;
  GtkWindow *window;
  EwCanvas *canvas;
  GtkWidget *toolbar;
  EwForm *form;
  EwFooter *footer;
  EwFeed *feed;
  EwInputs *inputs;
  GtkComboBox *picker; /* may be NULL */
  GimpDrawable *picked, *below;
  EwEffectInput effect_input;
  GtkToggleButton *edits; /* NULL if the layer has no effect of this tool */
  gboolean disturbed;     /* since the last update */
  guint updater;
  gboolean gone;
};

static GimpDrawableFilter *
edited_effect (const EwDialog *dialog)
{
  return dialog->edits && gtk_toggle_button_get_active (dialog->edits) ? dialog->args->effect
                                                                       : NULL;
}

/* The checks take calls to GIMP, so they are made when the output, or the image, may have changed.
 */
static void
follow_effects (EwDialog *dialog)
{
  GimpDrawable *layer = dialog->args->drawables[0];

  /* GIMP keeps no effect with a second layer. */
  if (dialog->picked && dialog->edits)
    gtk_toggle_button_set_active (dialog->edits, FALSE);
  if (dialog->picked && ew_dialog_output_is (dialog, "layer-effect"))
    g_object_set (dialog->args->config, "output", "new-layer", NULL);
  if (edited_effect (dialog) && !ew_dialog_output_is (dialog, "layer-effect"))
    g_object_set (dialog->args->config, "output", "layer-effect", NULL);
  if (dialog->edits)
    ew_form_set_sensitive (dialog->form, "output", !edited_effect (dialog));

  const gboolean as_effect = ew_dialog_output_is (dialog, "layer-effect");

  if (as_effect || dialog->effect_input.snapshot)
    ew_inputs_set_layer (
        dialog->inputs,
        as_effect ? ew_effect_input (&dialog->effect_input, layer, edited_effect (dialog)) : layer);
  ew_footer_set_notice (
      dialog->footer, EW_NOTICE_EFFECTS,
      ew_effects_follow (layer, as_effect, edited_effect (dialog))
          ? _ ("The layer has effects that come after this result. The preview does not show them.")
          : NULL,
      FALSE);
}

static gboolean
update (void *data)
{
  EwDialog *dialog = data;
  const EwTool *tool = dialog->args->tool;
  double values[EW_MAX_PARAMS] = { 0 };

  dialog->updater = 0;
  if (dialog->gone)
    return G_SOURCE_REMOVE;
  ew_params_get (G_OBJECT (dialog->args->config), tool->params, tool->n_params, values);
  const gboolean disturbed = dialog->disturbed;

  dialog->disturbed = FALSE;
  if (disturbed && ew_inputs_check (dialog->inputs))
    follow_effects (dialog);
  if (dialog->panel->changed)
    dialog->panel->changed (dialog, values);

  const gboolean committed = ew_inputs_commit (dialog->inputs);

  if (committed)
    ew_footer_check_output (dialog->footer);
  if ((committed || disturbed) && !dialog->gone)
    ew_outline_follow (dialog->canvas, ew_inputs_get_selected_layer (dialog->inputs));
  ew_feed_set_values (dialog->feed, values);
  /* The panel may have changed a setting. */
  if (dialog->updater)
    ew_feed_expect_values (dialog->feed);
  return G_SOURCE_REMOVE;
}

/* What the parts report */

/* Has the panel and the preview brought up to date before the next frame is drawn. */
static void
queue_update (void *data)
{
  EwDialog *dialog = data;

  ew_feed_expect_values (dialog->feed);
  if (!dialog->updater)
    dialog->updater = g_idle_add_full (G_PRIORITY_HIGH_IDLE, update, dialog, NULL);
}

static void
queue_checks (EwDialog *dialog)
{
  dialog->disturbed = TRUE;
  queue_update (dialog);
}

static void
on_configured (const char *notice, const gboolean failed, const void *report, const double scale,
               void *data)
{
  EwDialog *dialog = data;

  ew_footer_set_notice (dialog->footer, EW_NOTICE_TOOL, notice ? _ (notice) : NULL, failed);
  if (report && dialog->panel->show_report && !dialog->gone)
    dialog->panel->show_report (dialog, report, scale);
}

static void
on_busy (const gboolean busy, void *dialog)
{
  ew_toolbar_set_busy (((EwDialog *)dialog)->toolbar, busy);
}

static void
on_disturbed (void *data)
{
  EwDialog *dialog = data;

  queue_checks (dialog);

  if (dialog->picker)
    ew_layer_picker_refresh (dialog->picker);
  ew_footer_check_output (dialog->footer);
}

static void
on_gone (void *data)
{
  EwDialog *dialog = data;

  dialog->gone = TRUE;
  gtk_dialog_response (GTK_DIALOG (dialog->window), GTK_RESPONSE_CANCEL);
}

static const char *
output_refusal (const char *choice, void *data)
{
  const EwDialog *dialog = data;
  const EwDialogArgs *args = dialog->args;

  if (g_str_equal (choice, "layer-effect") && dialog->picked)
    return _ ("GIMP cannot keep a layer effect that uses a second layer.");
  return args->output_refusal && !dialog->gone ? args->output_refusal (choice, args->drawables)
                                               : NULL;
}

static void
on_blocked (const gboolean blocked, void *dialog)
{
  gtk_dialog_set_response_sensitive (GTK_DIALOG (((EwDialog *)dialog)->window), GTK_RESPONSE_OK,
                                     !blocked);
}

static void
on_picked (EwDialog *dialog)
{
  dialog->picked = ew_layer_picker_get (dialog->picker);
  ew_inputs_set_layers (dialog->inputs, ew_inputs_get_layer (dialog->inputs), &dialog->picked,
                        dialog->picked ? 1 : 0);
  queue_checks (dialog);
}

static gboolean
on_key (EwDialog *dialog, const GdkEventKey *event)
{
  return (dialog->panel->key && dialog->panel->key (dialog, event))
         || ew_canvas_window_key (dialog->canvas, event);
}

static gboolean
on_focus_out (const EwDialog *dialog)
{
  ew_canvas_release_keys (dialog->canvas);
  return GDK_EVENT_PROPAGATE;
}

/* From opening to closing */

static void
add_controls (EwDialog *dialog)
{
  const EwTool *tool = dialog->args->tool;

  if (dialog->panel->build)
    dialog->panel->build (dialog, dialog->form);
  if (tool->aux.name && !ew_form_has (dialog->form, tool->aux.name))
    ew_dialog_add_layer_picker (dialog, tool, tool->aux.optional ? C_ ("layer", "None") : NULL);
  for (int i = 0; i < tool->n_params; i++)
    if (!ew_form_has (dialog->form, tool->params[i].name))
      {
        if (dialog->panel->build)
          ew_form_begin_advanced (dialog->form);
        ew_form_add (dialog->form, tool->params[i].name);
      }
}

static void
add_edit_switch (EwDialog *dialog)
{
  GtkWidget *edits = gtk_check_button_new_with_label (_ ("Edit the layer’s effect"));

  ew_describe (edits, "edit-effect", NULL,
               _ ("Turn this off to add another effect, or for another output"));
  dialog->edits = GTK_TOGGLE_BUTTON (edits);
  gtk_toggle_button_set_active (dialog->edits, TRUE);
  g_signal_connect_swapped (edits, "toggled", G_CALLBACK (queue_checks), dialog);
  gtk_box_pack_start (GTK_BOX (ew_footer_get_widget (dialog->footer)), edits, FALSE, FALSE, 0);
  gtk_box_reorder_child (GTK_BOX (ew_footer_get_widget (dialog->footer)), edits, 0);
  gtk_widget_show (edits);
}

static EwRemembered
remembered_parts (const EwDialog *dialog)
{
  return (EwRemembered){ dialog->args->tool->name, dialog->window, dialog->canvas,
                         ew_form_get_advanced (dialog->form) };
}

static void
build (EwDialog *dialog)
{
  const EwDialogArgs *args = dialog->args;
  GtkWindow *window = ew_shell_new (args->procedure, args->config, args->tool, args->drawables);

  dialog->window = window;
  dialog->state = g_malloc0 (dialog->panel->state_size);
  dialog->toolbar = ew_toolbar_new (dialog->canvas);
  dialog->form = ew_form_new (G_OBJECT (args->config), args->tool);
  dialog->footer = ew_footer_new (G_OBJECT (args->config), dialog->form,
                                  &(EwFooterListener){ output_refusal, on_blocked, dialog });
  dialog->inputs
      = ew_inputs_new (args->tool, args->drawables, window, dialog->feed,
                       &(EwInputsListener){ queue_update, on_disturbed, on_gone, dialog });
  GtkWidget *picture = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING);

  gtk_box_pack_start (GTK_BOX (picture), GTK_WIDGET (dialog->canvas), TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (picture), ew_footer_get_notices (dialog->footer), FALSE, FALSE, 0);
  if (args->effect)
    add_edit_switch (dialog);
  ew_shell_lay_out (window, picture, dialog->toolbar, ew_form_get_widget (dialog->form),
                    ew_footer_get_widget (dialog->footer));
  ew_canvas_set_layer_size (dialog->canvas, gimp_drawable_get_width (args->drawables[0]),
                            gimp_drawable_get_height (args->drawables[0]));
  if (dialog->panel->opens_at_full_size)
    ew_canvas_zoom_to (dialog->canvas, 1);
  add_controls (dialog);

  const EwRemembered parts = remembered_parts (dialog);

  ew_memory_restore (&parts);
  g_signal_connect_swapped (window, "key-press-event", G_CALLBACK (on_key), dialog);
  g_signal_connect_swapped (window, "key-release-event", G_CALLBACK (on_key), dialog);
  g_signal_connect_swapped (window, "focus-out-event", G_CALLBACK (on_focus_out), dialog);
  g_signal_connect_swapped (args->config, "notify", G_CALLBACK (queue_update), dialog);
  g_signal_connect_swapped (args->config, "notify::output", G_CALLBACK (queue_checks), dialog);
  queue_checks (dialog);
  g_clear_handle_id (&dialog->updater, g_source_remove);
  update (dialog);
}

static gboolean
run (EwDialog *dialog)
{
  for (;;)
    {
      const gboolean accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog->window));
      const gboolean had_aux = dialog->picked != NULL;

      if (!ew_inputs_check (dialog->inputs))
        return FALSE;
      /* The second layer has only just been deleted: OK was for another picture than this. */
      if (accepted && had_aux && !dialog->picked)
        continue;
      if (dialog->args->next_tool || !dialog->panel->may_close
          || dialog->panel->may_close (dialog, accepted))
        return accepted;
    }
}

static void
take_down (EwDialog *dialog)
{
  const EwRemembered parts = remembered_parts (dialog);
  const EwTool *tool = dialog->args->tool;
  const int view = dialog->panel->view ? ew_tool_param_index (tool, dialog->panel->view) : -1;

  ew_memory_save (&parts);
  gtk_widget_hide (GTK_WIDGET (dialog->window));
  gdk_display_flush (gtk_widget_get_display (GTK_WIDGET (dialog->window)));
  g_signal_handlers_disconnect_by_data (dialog->args->config, dialog);
  g_clear_handle_id (&dialog->updater, g_source_remove);
  if (view >= 0)
    ew_dialog_set_value (dialog, view, tool->params[view].initial);
  if (dialog->picker)
    g_signal_handlers_disconnect_by_data (dialog->picker, dialog);
  /* The inputs go first, since the worker may be waiting for their pixels. */
  ew_inputs_free (dialog->inputs);
  ew_feed_free (dialog->feed);
  ew_effect_input_clear (&dialog->effect_input);
  ew_snapshot_delete (dialog->below);
  ew_footer_free (dialog->footer);
  gtk_widget_destroy (GTK_WIDGET (dialog->window));
  ew_form_free (dialog->form);
  if (dialog->panel->clear_state)
    dialog->panel->clear_state (dialog->state);
  g_free (dialog->state);
}

gboolean
ew_dialog_run (EwDialogArgs *args, const EwPanel *panel)
{
  EwDialog dialog = { .args = args, .panel = panel };
  const EwFeedListener listener
      = { panel->report_size, panel->report, on_configured, on_busy, &dialog };

  gimp_ui_init (GETTEXT_PACKAGE);

  g_autoptr (EwCanvas) canvas = EW_CANVAS (g_object_ref_sink (ew_canvas_new ()));

  dialog.canvas = canvas;
  dialog.feed = ew_feed_new (canvas, &listener);
  if (!dialog.feed)
    {
      gimp_message (_ (ew_error_memory));
      return FALSE;
    }
  build (&dialog);

  const gboolean accepted = run (&dialog);

  if (dialog.picker)
    args->aux = dialog.gone ? NULL : dialog.picked;
  args->effect = edited_effect (&dialog);
  take_down (&dialog);
  return accepted;
}

/* For panels */

void *
ew_dialog_get_state (const EwDialog *dialog)
{
  return dialog->state;
}

const EwDialogArgs *
ew_dialog_get_args (const EwDialog *dialog)
{
  return dialog->args;
}

GtkWindow *
ew_dialog_get_window (const EwDialog *dialog)
{
  return dialog->window;
}

EwCanvas *
ew_dialog_get_canvas (const EwDialog *dialog)
{
  return dialog->canvas;
}

double
ew_dialog_get_value (const EwDialog *dialog, const int index)
{
  double value;

  ew_params_get (G_OBJECT (dialog->args->config), &dialog->args->tool->params[index], 1, &value);
  return value;
}

void
ew_dialog_set_value (EwDialog *dialog, const int index, const double value)
{
  if (value != ew_dialog_get_value (dialog, index))
    ew_params_set (G_OBJECT (dialog->args->config), &dialog->args->tool->params[index], 1, &value);
}

EwForm *
ew_dialog_get_form (const EwDialog *dialog)
{
  return dialog->form;
}

GtkWidget *
ew_dialog_add_layer_picker (EwDialog *dialog, const EwTool *tool, const char *none)
{
  GtkWidget *picker = ew_layer_picker_new (dialog->args->drawables[0], none, dialog->args->aux);

  dialog->picker = GTK_COMBO_BOX (picker);
  ew_describe (picker, tool->aux.name, _ (tool->aux.label), _ (tool->aux.blurb));
  ew_form_add_control (dialog->form, tool->aux.name, _ (tool->aux.label), picker, !none);
  g_signal_connect_swapped (picker, "changed", G_CALLBACK (on_picked), dialog);
  on_picked (dialog);
  return picker;
}

GimpDrawable *
ew_dialog_get_aux (const EwDialog *dialog)
{
  return dialog->picked;
}

gboolean
ew_dialog_can_swap_layers (const EwDialog *dialog)
{
  GimpDrawable **drawables = dialog->args->drawables;

  return !dialog->gone && dialog->picked && !drawables[1]
         && gimp_item_is_layer (GIMP_ITEM (drawables[0]));
}

void
ew_dialog_swap_layers (EwDialog *dialog)
{
  GimpDrawable **drawables = dialog->args->drawables, *old = drawables[0];

  if (!ew_inputs_check (dialog->inputs) || !ew_dialog_can_swap_layers (dialog))
    return;
  ew_layer_picker_swap (dialog->picker);
  drawables[0] = dialog->picked;
  dialog->picked = old;
  ew_inputs_set_layers (dialog->inputs, drawables[0], &dialog->picked, 1);
  ew_shell_set_title (dialog->window, dialog->args->tool, drawables);
}

void
ew_dialog_go_on_with (EwDialog *dialog, const char *tool)
{
  dialog->args->next_tool = tool;
  gtk_dialog_response (GTK_DIALOG (dialog->window), GTK_RESPONSE_CANCEL);
}

gboolean
ew_dialog_output_is (const EwDialog *dialog, const char *choice)
{
  g_autofree char *output = NULL;

  if (g_object_class_find_property (G_OBJECT_GET_CLASS (dialog->args->config), "output"))
    g_object_get (dialog->args->config, "output", &output, NULL);
  return g_strcmp0 (output, choice) == 0;
}

GimpDrawable *
ew_dialog_get_below (EwDialog *dialog)
{
  if (!dialog->below)
    dialog->below = ew_snapshot_below (ew_photo_of (dialog->args->drawables[0]));
  return dialog->below;
}

void
ew_dialog_set_tool (EwDialog *dialog, const EwTool *tool)
{
  ew_inputs_set_tool (dialog->inputs, tool);
}

void
ew_dialog_set_layers (EwDialog *dialog, GimpDrawable *layer, GimpDrawable *const *aux,
                      const int n_aux)
{
  ew_inputs_set_layers (dialog->inputs, layer, aux, n_aux);
}

void
ew_dialog_set_uses_selection (EwDialog *dialog, const gboolean uses_selection)
{
  ew_inputs_set_uses_selection (dialog->inputs, uses_selection);
}

void
ew_dialog_set_attachment (EwDialog *dialog, GBytes *attachment, const EwRect *changed)
{
  GBytes *old = dialog->args->attachment;

  dialog->args->attachment = attachment ? g_bytes_ref (attachment) : NULL;
  g_bytes_unref (old);
  ew_feed_set_attachment (dialog->feed, attachment, changed);
}

void
ew_dialog_set_notice (EwDialog *dialog, const char *text, const gboolean blocks)
{
  ew_footer_set_notice (dialog->footer, EW_NOTICE_PANEL, text, blocks);
}
