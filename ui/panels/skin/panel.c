/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin's controls, and the marks that a click on the preview sets. */
#include "core/tools/skin/skin.h"
#include "plugin/bridge/translate.h"
#include "ui/dialog/dialog.h"
#include "ui/widgets/basics.h"

typedef struct
{
  GtkLabel *size_hint;
  GtkWidget *clear;
  int clicks[2]; /* on skin, and on other things */
  EwSkinReport report;
} State;

static gboolean
is_of_a_mark (const int index)
{
  return index >= EW_SKIN_MARK && index != EW_SKIN_DITHER;
}

static void
clear_marks (EwDialog *dialog)
{
  for (int i = 0; i < EW_SKIN_N_PARAMS; i++)
    if (is_of_a_mark (i))
      ew_dialog_set_value (dialog, i, ew_skin_params[i].initial);
}

/* Beyond the number of marks, the oldest goes. */
static void
on_paint (EwDialog *dialog, const GdkEvent *event, const double x, const double y)
{
  if (event->type != GDK_BUTTON_PRESS)
    return;

  State *state = ew_dialog_get_state (dialog);
  const EwRect area = ew_dialog_get_area (dialog);
  const double place[2] = { (x - area.x) / area.width, (y - area.y) / area.height };
  const int other = (event->button.state & GDK_CONTROL_MASK) != 0;

  if (MIN (place[0], place[1]) < 0 || MAX (place[0], place[1]) > 1)
    return;

  const int mark = other * EW_SKIN_MARKS + state->clicks[other]++ % EW_SKIN_MARKS;

  state->report.has_moved[mark] = false;
  for (int i = 0; i < 2; i++)
    {
      ew_dialog_set_value (dialog, EW_SKIN_MARK + 2 * mark + i, place[i]);
      ew_dialog_set_value (dialog, EW_SKIN_TINT + 2 * mark + i, -1);
    }
}

/* A ring with a plus for skin, and with a minus for what is not. */
static gboolean
draw_marks (EwCanvas *canvas, cairo_t *cr, EwDialog *dialog)
{
  const State *state = ew_dialog_get_state (dialog);

  for (int i = 0; i < 2 * EW_SKIN_MARKS; i++)
    {
      double x = ew_dialog_get_value (dialog, EW_SKIN_MARK + 2 * i),
             y = ew_dialog_get_value (dialog, EW_SKIN_MARK + 2 * i + 1);

      if (x < 0 || y < 0 || state->report.has_moved[i])
        continue;

      const EwRect area = ew_dialog_get_area (dialog);

      x = area.x + x * area.width;
      y = area.y + y * area.height;
      ew_canvas_to_widget (canvas, &x, &y);
      cairo_new_sub_path (cr);
      cairo_arc (cr, x, y, 8, 0, 2 * G_PI);
      for (int arm = 0; arm < (i < EW_SKIN_MARKS ? 2 : 1); arm++)
        {
          cairo_move_to (cr, x - 4 * !arm, y - 4 * arm);
          cairo_line_to (cr, x + 4 * !arm, y + 4 * arm);
        }
    }
  for (int light = 0; light < 2; light++)
    {
      cairo_set_source_rgb (cr, light, light, light);
      cairo_set_line_width (cr, light ? 1.5 : 3.5);
      cairo_stroke_preserve (cr);
    }
  cairo_new_path (cr);
  return GDK_EVENT_PROPAGATE;
}

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);
  EwCanvas *canvas = ew_dialog_get_canvas (dialog);

  ew_form_add (form, "amount");
  ew_form_add (form, "pores");
  ew_form_add (form, "size");
  state->size_hint = ew_form_add_hint (form);
  ew_form_add_buttons (form, "show");
  gtk_label_set_text (ew_form_add_hint (form),
                      _ ("Where the mask is wrong, click on skin, and Ctrl-click on what is not. "
                         "Hold Space to move the picture."));
  state->clear = gtk_button_new_with_mnemonic (_ ("C_lear Marks"));
  ew_describe (state->clear, "clear-marks", NULL, NULL);
  g_signal_connect_swapped (state->clear, "clicked", G_CALLBACK (clear_marks), dialog);
  ew_form_add_widget (form, NULL, state->clear);
  for (int i = EW_SKIN_ANYWHERE; i < EW_SKIN_N_PARAMS; i++)
    if (ew_skin_params[i].per_photo)
      ew_form_omit (form, ew_skin_params[i].name);

  ew_canvas_set_painting (canvas, TRUE);
  g_signal_connect_swapped (canvas, "paint", G_CALLBACK (on_paint), dialog);
  g_signal_connect_after (canvas, "draw", G_CALLBACK (draw_marks), dialog);
}

static void
changed (EwDialog *dialog, EwTask *task)
{
  double *values = task->values;
  const State *state = ew_dialog_get_state (dialog);
  gboolean marked = FALSE;

  /* It has no control, and the selection decides. */
  ew_dialog_set_value (dialog, EW_SKIN_ANYWHERE, 0);
  for (int i = 0; i < EW_SKIN_N_PARAMS; i++)
    marked |= is_of_a_mark (i) && values[i] != -1;
  gtk_widget_set_sensitive (state->clear, marked);
  gtk_widget_queue_draw (GTK_WIDGET (ew_dialog_get_canvas (dialog)));
}

static void
report (const void *tool_state, void *copy)
{
  *(EwSkinReport *)copy = ew_skin_report (tool_state);
}

static void
show_report (EwDialog *dialog, const void *copy, const double scale G_GNUC_UNUSED)
{
  State *state = ew_dialog_get_state (dialog);

  state->report = *(const EwSkinReport *)copy;

  g_autofree char *text
      = g_strdup_printf (_ ("0 is automatic. In use: %.0f px."), state->report.size);

  gtk_label_set_text (state->size_hint, text);
  gtk_widget_queue_draw (GTK_WIDGET (ew_dialog_get_canvas (dialog)));
}

const EwPanel ew_panel_skin = {
  .tool = "skin",
  .view = "show",
  .state_size = sizeof (State),
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwSkinReport),
  .report = report,
  .show_report = show_report,
};
