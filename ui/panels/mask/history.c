/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes so far: showing them, stepping through them, and not losing them. */
#include "ui/panels/mask/private.h"

#include <stdlib.h>

#include "plugin/gegl/translate.h"

void
ew_brush_history_publish (EwDialog *dialog, const EwError error, const EwRect changed)
{
  const EwBrushPanel *panel = ew_dialog_get_state (dialog);
  /* A stroke that has grown to an object, or no longer does, can have changed any pixel. */
  const gboolean grows
      = (EwSpread)panel->values[EW_MASK_SPREAD] == EW_SPREAD_FILL && !panel->log.drawing;
  size_t size;
  EwStrokes *strokes = ew_stroke_log_copy (&panel->log, &size);

  if (strokes)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_with_free_func (strokes, size, free, strokes);

      ew_dialog_set_attachment (dialog, bytes, grows ? NULL : &changed);
    }
  if (error || !strokes)
    ew_dialog_set_notice (dialog, _ (ew_error_memory), FALSE);
  else if (!panel->log.drawing)
    ew_brush_panel_refresh (dialog);
}

void
ew_brush_history_step (EwDialog *dialog, const int direction)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);
  EwRect changed = { 0 };

  if (!ew_stroke_log_can_step (&panel->log, direction))
    return;
  ew_stroke_log_step (&panel->log, direction, &changed);
  ew_brush_history_publish (dialog, NULL, changed);
}

static void
undo (EwDialog *dialog)
{
  ew_brush_history_step (dialog, -1);
}

static void
redo (EwDialog *dialog)
{
  ew_brush_history_step (dialog, 1);
}

static void
clear (EwDialog *dialog)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);
  EwRect changed = { 0 };
  const EwError error = ew_stroke_log_clear (&panel->log, &changed);

  ew_brush_history_publish (dialog, error, changed);
}

static GtkWidget *
add_button (GtkWidget *row, const char *id, const char *label, const char *tooltip,
            void (*action) (EwDialog *), EwDialog *dialog)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (action), dialog);
  ew_brush_panel_pack (row, button, id, tooltip);
  return button;
}

GtkWidget *
ew_brush_history_buttons_new (EwDialog *dialog)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_style_context_add_class (gtk_widget_get_style_context (row), "ew-buttons");
  panel->undo = add_button (row, "undo", _ ("Undo"), _ ("Take back the last stroke (Ctrl+Z)"), undo,
                            dialog);
  panel->redo = add_button (row, "redo", _ ("Redo"),
                            _ ("Bring back the stroke that was undone (Ctrl+Y)"), redo, dialog);
  panel->clear = add_button (row, "clear", _ ("Clear"),
                             _ ("Remove all strokes; Undo brings them back"), clear, dialog);
  return row;
}

gboolean
ew_brush_history_may_close (EwDialog *dialog, const gboolean accepted)
{
  const EwBrushPanel *panel = ew_dialog_get_state (dialog);

  if (accepted || ew_stroke_log_count (&panel->log) == 0)
    return TRUE;

  GtkWidget *question = gtk_message_dialog_new (
      ew_dialog_get_window (dialog), GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT,
      GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE, "%s", _ ("Discard the strokes?"));
  GtkWidget *keep
      = gtk_dialog_add_button (GTK_DIALOG (question), _ ("_Keep Painting"), GTK_RESPONSE_NO);
  GtkWidget *discard
      = gtk_dialog_add_button (GTK_DIALOG (question), _ ("_Discard"), GTK_RESPONSE_YES);

  gtk_message_dialog_format_secondary_text (
      GTK_MESSAGE_DIALOG (question), "%s",
      _ ("They have not been applied to the image, and cannot be brought back."));
  atk_object_set_accessible_id (gtk_widget_get_accessible (keep), "keep-painting");
  atk_object_set_accessible_id (gtk_widget_get_accessible (discard), "discard");
  gtk_dialog_set_default_response (GTK_DIALOG (question), GTK_RESPONSE_NO);

  const int answer = gtk_dialog_run (GTK_DIALOG (question));

  gtk_widget_destroy (question);
  return answer == GTK_RESPONSE_YES;
}
