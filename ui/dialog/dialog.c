/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The window: its layout, its keys, and its life from opening to closing. */
#include "ui/dialog/private.h"

#include "plugin/gegl/properties.h"
#include "plugin/gegl/translate.h"

/* In widget units, for GTK's usual font. A larger font widens it. */
#define COLUMN_WIDTH 330

/* GIMP's themes hardly mark a button that is down. */
static const char style[]
    = ".ew-notice { background-color: alpha(#3584e4, 0.2); border-radius: 5px; padding: 8px; }"
      ".ew-notice.ew-blocking { background-color: alpha(#e66100, 0.3); }"
      ".ew-notice * { background-color: transparent; }"
      ".ew-hint { font-size: 90%; opacity: 0.75; }"
      ".ew-heading { font-weight: bold; }"
      ".ew-buttons button { padding-left: 4px; padding-right: 4px; }"
      ".ew-dialog .ew-column button.text-button, .ew-dialog .ew-column button.combo"
      "{ min-height: 18px; padding-top: 4px; padding-bottom: 4px; }"
      ".ew-column scrollbar { margin-left: 6px; }"
      ".ew-dialog button.text-button:checked { background: #2f6db8; border-color: #2f6db8; }"
      ".ew-dialog button.text-button:checked label { color: white; background: none; }";

static const EwPanel *
find_panel (const EwTool *tool)
{
  static const EwPanel none = { 0 };

  for (const EwPanel *const *panel = ew_panels; *panel; panel++)
    if (g_str_equal ((*panel)->tool, tool->name))
      return *panel;
  return &none;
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
  if (dialog->panel->changed)
    dialog->panel->changed (dialog, values);
  ew_layers_commit (dialog);
  ew_preview_set_values (dialog->preview, values);
  ew_preview_confirm (dialog->preview);
  ew_looks_update (dialog);
  ew_footer_update (dialog);
  return G_SOURCE_REMOVE;
}

void
ew_dialog_queue_update (EwDialog *dialog)
{
  ew_feed_set_busy (dialog);
  if (!dialog->updater)
    dialog->updater = g_idle_add_full (G_PRIORITY_HIGH_IDLE, update, dialog, NULL);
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

static void
set_title (const EwDialog *dialog)
{
  GimpDrawable **drawables = dialog->args->drawables;
  const int others = (int)gimp_core_object_array_get_length ((GObject **)drawables) - 1;
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (drawables[0]));
  g_autoptr (GString) title = g_string_new (NULL);

  g_string_printf (title, "%s — %s", _ (dialog->args->tool->title), name);
  if (others > 0)
    g_string_append_printf (title, " (+%d)", others);
  gtk_window_set_title (dialog->window, title->str);
}

/* GimpProcedureDialog spends a row on its buttons for saved settings. Sharing that row with the
 * toolbar leaves the preview taller. */
static void
adopt_settings_buttons (GtkContainer *content, GtkBox *row)
{
  g_autoptr (GList) children = gtk_container_get_children (content);

  for (const GList *child = children; child; child = child->next)
    if (GTK_IS_BUTTON_BOX (child->data))
      {
        g_autoptr (GtkWidget) buttons = g_object_ref (child->data);
        g_autoptr (GList) each = gtk_container_get_children (child->data);

        for (const GList *button = each; button; button = button->next)
          gtk_button_box_set_child_non_homogeneous (child->data, button->data, TRUE);
        gtk_container_remove (content, buttons);
        gtk_box_pack_end (row, buttons, FALSE, FALSE, 0);
      }
}

static void
lay_out (EwDialog *dialog)
{
  GtkWidget *content = gtk_dialog_get_content_area (GTK_DIALOG (dialog->window));
  GtkWidget *top = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, EW_MARGIN);
  GtkWidget *side = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_MARGIN);
  GtkWidget *bottom = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, EW_MARGIN);
  g_autoptr (GtkCssProvider) css = gtk_css_provider_new ();

  gtk_style_context_add_class (gtk_widget_get_style_context (content), "ew-dialog");
  gtk_css_provider_load_from_data (css, style, -1, NULL);
  gtk_style_context_add_provider_for_screen (gtk_window_get_screen (dialog->window),
                                             GTK_STYLE_PROVIDER (css),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);

  gtk_widget_set_size_request (side, COLUMN_WIDTH, -1);
  gtk_widget_set_hexpand (side, FALSE);
  gtk_style_context_add_class (gtk_widget_get_style_context (side), "ew-column");
  gtk_box_pack_start (GTK_BOX (side), ew_controls_new (dialog), TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (top), GTK_WIDGET (dialog->canvas), TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (top), side, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (bottom), ew_toolbar_new (dialog), FALSE, FALSE, 0);
  adopt_settings_buttons (GTK_CONTAINER (content), GTK_BOX (bottom));
  gtk_box_set_spacing (GTK_BOX (content), EW_SPACING + 2);
  gtk_box_pack_start (GTK_BOX (content), top, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (content), bottom, FALSE, FALSE, 0);
  gtk_widget_show_all (top);
  gtk_widget_show_all (bottom);
  gtk_box_pack_start (GTK_BOX (side), ew_footer_new (dialog), FALSE, FALSE, 0);
}

static void
name_response (const EwDialog *dialog, const int response, const char *id)
{
  GtkWidget *button = gtk_dialog_get_widget_for_response (GTK_DIALOG (dialog->window), response);

  atk_object_set_accessible_id (gtk_widget_get_accessible (button), id);
}

static void
build (EwDialog *dialog)
{
  GtkWindow *window = dialog->window;

  set_title (dialog);
  /* Window managers give a dialog no button to maximize it. */
  gtk_window_set_type_hint (window, GDK_WINDOW_TYPE_HINT_NORMAL);
  atk_object_set_accessible_id (gtk_widget_get_accessible (GTK_WIDGET (window)), "edgewise");
  gtk_window_set_position (window, GTK_WIN_POS_CENTER);
  name_response (dialog, GTK_RESPONSE_OK, "ok");
  name_response (dialog, GTK_RESPONSE_CANCEL, "cancel");
  ew_layers_init (dialog);
  lay_out (dialog);
  if (dialog->panel->opens_at_full_size)
    ew_canvas_zoom_to (dialog->canvas, 1);
  if (dialog->panel->build)
    dialog->panel->build (dialog);
  ew_controls_complete (dialog);
  ew_memory_restore (dialog);
  ew_footer_check_output (dialog);

  g_signal_connect_swapped (window, "key-press-event", G_CALLBACK (on_key), dialog);
  g_signal_connect_swapped (window, "key-release-event", G_CALLBACK (on_key), dialog);
  g_signal_connect_swapped (window, "focus-out-event", G_CALLBACK (on_focus_out), dialog);
  g_signal_connect_swapped (dialog->args->config, "notify", G_CALLBACK (ew_dialog_queue_update),
                            dialog);
  g_clear_handle_id (&dialog->updater, g_source_remove);
  update (dialog);
}

static gboolean
run (EwDialog *dialog)
{
  for (;;)
    {
      const gboolean accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog->window));
      const gboolean had_aux = dialog->picker && dialog->aux->len > 0;

      if (!ew_layers_check (dialog))
        return FALSE;
      /* The second layer has only just been deleted: OK was for another picture than this. */
      if (accepted && had_aux && !ew_dialog_get_aux (dialog))
        continue;
      if (!dialog->panel->may_close || dialog->panel->may_close (dialog, accepted))
        return accepted;
    }
}

gboolean
ew_dialog_run (EwDialogArgs *args)
{
  EwDialog dialog = { .args = args, .panel = find_panel (args->tool) };
  gboolean accepted = FALSE;

  gimp_ui_init (GETTEXT_PACKAGE);
  dialog.window = g_object_new (GIMP_TYPE_PROCEDURE_DIALOG, "procedure", args->procedure, "config",
                                args->config, "title", "", "help-func", ew_help_show, NULL);
  g_object_set_data (G_OBJECT (dialog.window), "ew-tool", (void *)args->tool);
  dialog.canvas = EW_CANVAS (g_object_ref_sink (ew_canvas_new ()));
  dialog.state = g_malloc0 (dialog.panel->state_size);
  if (ew_feed_start (&dialog))
    {
      build (&dialog);
      accepted = run (&dialog);
      if (dialog.picker)
        args->aux = dialog.gone ? NULL : ew_dialog_get_aux (&dialog);
      ew_memory_save (&dialog);

      gtk_widget_hide (GTK_WIDGET (dialog.window));
      gdk_display_flush (gtk_widget_get_display (GTK_WIDGET (dialog.window)));
      g_signal_handlers_disconnect_by_data (args->config, &dialog);
      ew_layers_clear (&dialog);
      ew_feed_stop (&dialog);
    }
  else
    gimp_message (_ (ew_error_memory));

  gtk_widget_destroy (GTK_WIDGET (dialog.window));
  g_clear_handle_id (&dialog.updater, g_source_remove);
  if (dialog.state && dialog.panel->clear_state)
    dialog.panel->clear_state (dialog.state);
  g_free (dialog.state);
  g_free (dialog.panel_notice);
  g_clear_pointer (&dialog.rows, g_hash_table_unref);
  g_clear_pointer (&dialog.choices, g_hash_table_unref);
  g_clear_pointer (&dialog.looks, g_ptr_array_unref);
  g_clear_object (&dialog.labels);
  g_object_unref (dialog.canvas);
  return accepted;
}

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
