/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/dialog.h"

#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"
#include "plugin/layers/snapshot.h"
#include "ui/dialog/effect-picker.h"
#include "ui/dialog/footer.h"
#include "ui/dialog/inputs.h"
#include "ui/dialog/memory.h"
#include "ui/dialog/outline.h"
#include "ui/dialog/shell.h"
#include "ui/dialog/toolbar.h"
#include "ui/layers/picker.h"
#include "ui/widgets/basics.h"

struct EwDialog
{
  EwDialogArgs *args;
  EwRequest *request;
  const EwPanel *panel;
  void *state;
  GtkWindow *window;
  EwCanvas *canvas;
  GtkWidget *toolbar;
  EwForm *form, *left_form; /* the second may be NULL */
  EwFooter *footer;
  EwFeed *feed;
  EwInputs *inputs;
  GtkComboBox *picker;           /* may be NULL */
  EwEffectPicker *effect_picker; /* likewise */
  GimpDrawable *below;
  gboolean disturbed; /* since the last update */
  guint updater;
  gboolean gone;
};

/* The checks take calls to GIMP, so they are made when the image may have changed. Returns whether
 * another effect is edited now. */
static gboolean
follow_effects (EwDialog *dialog)
{
  EwRequest *request = dialog->request;
  const EwOutput *output = ew_request_output (request);

  if (request->effects)
    ew_effects_refresh (request->effects);
  /* GIMP keeps no effect with a second layer. */
  if (request->aux && output && output->kind == EW_OUTPUT_EFFECT)
    g_object_set (request->config, "output", "new-layer", NULL);
  return dialog->effect_picker && ew_effect_picker_refresh (dialog->effect_picker);
}

static gboolean
update (void *data)
{
  EwDialog *dialog = data;
  const gboolean disturbed = dialog->disturbed;

  dialog->updater = 0;
  dialog->disturbed = FALSE;
  if (!ew_inputs_check (dialog->inputs))
    return G_SOURCE_REMOVE;
  if (disturbed)
    follow_effects (dialog);

  EwTask task = ew_request_task (dialog->request);

  ew_footer_set_notice (dialog->footer, EW_NOTICE_TASK, task.problem, TRUE);
  if (dialog->panel->changed)
    dialog->panel->changed (dialog, &task);

  const gboolean is_new = ew_inputs_show (dialog->inputs, dialog->request, &task);
  const EwScene *scene = ew_inputs_get_scene (dialog->inputs);

  if (is_new)
    {
      ew_footer_check_output (dialog->footer);
      ew_footer_set_notice (dialog->footer, EW_NOTICE_SCENE, scene->notice, FALSE);
    }
  if ((is_new || disturbed) && !dialog->gone)
    ew_outline_follow (dialog->canvas, scene->own.selected);
  ew_feed_set_values (dialog->feed, task.values);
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
  const EwOutput *const *output = dialog->request->outputs;

  while (output[1] && !g_str_equal ((*output)->name, choice))
    output++;
  if ((*output)->kind == EW_OUTPUT_EFFECT && dialog->request->aux)
    return _ ("GIMP cannot keep a layer effect that uses a second layer.");
  return dialog->gone ? NULL : ew_output_refusal (*output, dialog->request->drawables);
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
  dialog->request->aux = ew_layer_picker_get (dialog->picker);
  queue_checks (dialog);
}

static gboolean
on_key (EwDialog *dialog, const GdkEventKey *event)
{
  GtkWidget *focus = gtk_window_get_focus (dialog->window);

  /* The user is typing words. */
  if (GTK_IS_ENTRY (focus) && !GTK_IS_SPIN_BUTTON (focus))
    return GDK_EVENT_PROPAGATE;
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
  const EwTool *tool = dialog->request->tool;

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
add_effect_picker (EwDialog *dialog)
{
  GtkBox *footer = GTK_BOX (ew_footer_get_widget (dialog->footer));

  dialog->effect_picker
      = ew_effect_picker_new (dialog->request, dialog->form, queue_update, dialog);
  if (!dialog->effect_picker)
    return;
  gtk_box_pack_start (footer, ew_effect_picker_get_widget (dialog->effect_picker), FALSE, FALSE, 0);
  gtk_box_reorder_child (footer, ew_effect_picker_get_widget (dialog->effect_picker), 0);
}

static EwRemembered
remembered_parts (const EwDialog *dialog)
{
  return (EwRemembered){ dialog->request->tool->name, dialog->window, dialog->canvas,
                         ew_form_get_advanced (dialog->form) };
}

static void
build (EwDialog *dialog)
{
  const EwRequest *request = dialog->request;
  GtkWindow *window
      = ew_shell_new (dialog->args->procedure, request->config, request->tool, request->drawables);

  dialog->window = window;
  dialog->state = g_malloc0 (dialog->panel->state_size);
  dialog->toolbar = ew_toolbar_new (dialog->canvas);
  dialog->form = ew_form_new (G_OBJECT (request->config), request->tool);
  dialog->footer = ew_footer_new (G_OBJECT (request->config), dialog->form,
                                  &(EwFooterListener){ output_refusal, on_blocked, dialog });
  dialog->inputs = ew_inputs_new (request->drawables, window, dialog->feed,
                                  &(EwInputsListener){ on_disturbed, on_gone, dialog });
  GtkWidget *picture = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING);

  gtk_box_pack_start (GTK_BOX (picture), GTK_WIDGET (dialog->canvas), TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (picture), ew_footer_get_notices (dialog->footer), FALSE, FALSE, 0);
  add_effect_picker (dialog);
  ew_shell_lay_out (window, picture, dialog->toolbar, ew_form_get_widget (dialog->form),
                    ew_footer_get_widget (dialog->footer));
  ew_canvas_set_layer_size (dialog->canvas, gimp_drawable_get_width (request->drawables[0]),
                            gimp_drawable_get_height (request->drawables[0]));
  if (dialog->panel->opens_at_full_size)
    ew_canvas_zoom_to (dialog->canvas, 1);
  add_controls (dialog);

  const EwRemembered parts = remembered_parts (dialog);

  ew_memory_restore (&parts);
  g_signal_connect_swapped (window, "key-press-event", G_CALLBACK (on_key), dialog);
  g_signal_connect_swapped (window, "key-release-event", G_CALLBACK (on_key), dialog);
  g_signal_connect_swapped (window, "focus-out-event", G_CALLBACK (on_focus_out), dialog);
  g_signal_connect_swapped (request->config, "notify", G_CALLBACK (queue_update), dialog);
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
      const GimpDrawable *aux = dialog->request->aux;

      if (!ew_inputs_check (dialog->inputs))
        return FALSE;
      /* The second layer or the effect has only just gone: OK was for another picture than this. */
      if (accepted && (follow_effects (dialog) || aux != dialog->request->aux))
        {
          queue_checks (dialog);
          continue;
        }
      if (dialog->args->next_tool || !dialog->panel->may_close
          || dialog->panel->may_close (dialog, accepted))
        return accepted;
    }
}

static void
take_down (EwDialog *dialog)
{
  const EwRemembered parts = remembered_parts (dialog);
  const EwTool *tool = dialog->request->tool;
  const int view = dialog->panel->view ? ew_tool_param_index (tool, dialog->panel->view) : -1;

  ew_memory_save (&parts);
  gtk_widget_hide (GTK_WIDGET (dialog->window));
  gdk_display_flush (gtk_widget_get_display (GTK_WIDGET (dialog->window)));
  g_signal_handlers_disconnect_by_data (dialog->request->config, dialog);
  g_clear_handle_id (&dialog->updater, g_source_remove);
  if (view >= 0)
    ew_dialog_set_value (dialog, view, tool->params[view].initial);
  if (dialog->picker)
    g_signal_handlers_disconnect_by_data (dialog->picker, dialog);
  /* The inputs go first, since the worker may be waiting for their pixels. */
  ew_inputs_free (dialog->inputs);
  ew_feed_free (dialog->feed);
  ew_hidden_delete (dialog->below);
  g_clear_pointer (&dialog->effect_picker, ew_effect_picker_free);
  ew_footer_free (dialog->footer);
  gtk_widget_destroy (GTK_WIDGET (dialog->window));
  ew_form_free (dialog->form);
  g_clear_pointer (&dialog->left_form, ew_form_free);
  if (dialog->panel->clear_state)
    dialog->panel->clear_state (dialog->state);
  g_free (dialog->state);
}

gboolean
ew_dialog_run (EwDialogArgs *args, const EwPanel *panel)
{
  EwDialog dialog = { .args = args, .request = args->request, .panel = panel };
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

const EwRequest *
ew_dialog_get_request (const EwDialog *dialog)
{
  return dialog->request;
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

  ew_params_get (G_OBJECT (dialog->request->config), &dialog->request->tool->params[index], 1,
                 &value);
  return value;
}

void
ew_dialog_set_value (EwDialog *dialog, const int index, const double value)
{
  if (value != ew_dialog_get_value (dialog, index))
    ew_params_set (G_OBJECT (dialog->request->config), &dialog->request->tool->params[index], 1,
                   &value);
}

void
ew_dialog_set_param (EwDialog *dialog, const EwParam *param, double value)
{
  value = param->type == EW_PARAM_REAL ? CLAMP (value, param->min, param->max) : value;
  ew_params_set (G_OBJECT (dialog->request->config), param, 1, &value);
}

EwForm *
ew_dialog_get_form (const EwDialog *dialog)
{
  return dialog->form;
}

EwForm *
ew_dialog_add_left_form (EwDialog *dialog)
{
  dialog->left_form = ew_form_new (G_OBJECT (dialog->request->config), dialog->request->tool);
  ew_shell_add_left_column (gtk_widget_get_parent (GTK_WIDGET (dialog->canvas)),
                            ew_form_get_widget (dialog->left_form));
  return dialog->left_form;
}

GtkWidget *
ew_dialog_add_layer_picker (EwDialog *dialog, const EwTool *tool, const char *none)
{
  GtkWidget *picker
      = ew_layer_picker_new (dialog->request->drawables[0], none, dialog->request->aux);

  dialog->picker = GTK_COMBO_BOX (picker);
  ew_describe (picker, tool->aux.name, _ (tool->aux.label), _ (tool->aux.blurb));
  ew_form_add_control (dialog->form, tool->aux.name, _ (tool->aux.label), picker, !none);
  g_signal_connect_swapped (picker, "changed", G_CALLBACK (on_picked), dialog);
  on_picked (dialog);
  return picker;
}

gboolean
ew_dialog_can_swap_layers (const EwDialog *dialog)
{
  GimpDrawable **drawables = dialog->request->drawables;

  return !dialog->gone && dialog->request->aux && !drawables[1]
         && gimp_item_is_layer (GIMP_ITEM (drawables[0]));
}

void
ew_dialog_swap_layers (EwDialog *dialog)
{
  GimpDrawable **drawables = dialog->request->drawables, *old = drawables[0];

  if (!ew_inputs_check (dialog->inputs) || !ew_dialog_can_swap_layers (dialog))
    return;
  ew_layer_picker_swap (dialog->picker);
  drawables[0] = dialog->request->target = dialog->request->aux;
  dialog->request->aux = old;
  queue_checks (dialog);
  ew_shell_set_title (dialog->window, dialog->request->tool, drawables);
}

void
ew_dialog_go_on_with (EwDialog *dialog, const char *tool, char *stored)
{
  dialog->args->next_tool = tool;
  dialog->args->next_stored = stored;
  gtk_dialog_response (GTK_DIALOG (dialog->window), GTK_RESPONSE_CANCEL);
}

EwRect
ew_dialog_get_area (const EwDialog *dialog)
{
  const EwScene *scene = ew_dialog_get_scene (dialog);

  return scene && !ew_rect_is_empty (scene->own.area)
             ? scene->own.area
             : ew_drawable_extent (dialog->request->target);
}

GimpDrawable *
ew_dialog_get_below (EwDialog *dialog)
{
  if (!dialog->below)
    dialog->below = ew_snapshot_below (ew_photo_of (dialog->request->drawables[0]));
  return dialog->below;
}

void
ew_dialog_set_target (EwDialog *dialog, GimpDrawable *target)
{
  dialog->request->target = target;
  queue_update (dialog);
}

void
ew_dialog_update (EwDialog *dialog)
{
  queue_update (dialog);
}

const EwScene *
ew_dialog_get_scene (const EwDialog *dialog)
{
  return ew_inputs_get_scene (dialog->inputs);
}

void
ew_dialog_set_attachment (EwDialog *dialog, GBytes *attachment, const EwRect *changed)
{
  const EwScene *scene = ew_inputs_get_scene (dialog->inputs);
  GBytes *old = dialog->request->attachment;

  dialog->request->attachment = attachment ? g_bytes_ref (attachment) : NULL;
  g_bytes_unref (old);
  /* An effect above can carry a change anywhere. */
  ew_feed_set_attachment (dialog->feed, attachment,
                          scene && (int)scene->effects->len > scene->n_below ? NULL : changed);
}

void
ew_dialog_set_notice (EwDialog *dialog, const char *text, const gboolean blocks)
{
  ew_footer_set_notice (dialog->footer, EW_NOTICE_PANEL, text, blocks);
}
