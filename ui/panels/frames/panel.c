/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The controls of Smooth Across Frames. One frame is previewed, with those in its reach. */
#include "ui/dialog/dialog.h"

#include "core/tools/frames/frames.h"
#include "plugin/layers/order.h"
#include "ui/widgets/noise-hint.h"

#include "plugin/bridge/translate.h"

typedef struct
{
  GPtrArray *frames;
  GtkComboBox *chooser;
  GtkLabel *noise_hint;
} State;

static void
preview_frame (EwDialog *dialog)
{
  const State *state = ew_dialog_get_state (dialog);

  ew_dialog_set_target (dialog, state->frames->pdata[gtk_combo_box_get_active (state->chooser)]);
}

static GtkWidget *
new_chooser (const GPtrArray *frames)
{
  GtkWidget *chooser = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (chooser));

  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  for (guint i = 0; i < frames->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (frames->pdata[i]);
      /* Translators: a frame's number, the number of frames, and its layer's name. */
      g_autofree char *text = g_strdup_printf (_ ("%u of %u: %s"), i + 1, frames->len, name);

      gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (chooser), text);
    }
  gtk_combo_box_set_active (GTK_COMBO_BOX (chooser), ew_frames_middle ((int)frames->len));
  atk_object_set_accessible_id (gtk_widget_get_accessible (chooser), "frame");
  gtk_widget_set_tooltip_text (chooser, _ ("The frame that the preview shows"));
  return chooser;
}

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);

  state->frames = ew_layers_in_order (ew_dialog_get_request (dialog)->drawables);
  state->chooser = GTK_COMBO_BOX (new_chooser (state->frames));
  ew_form_add (form, "frame-radius");
  ew_form_add (form, "strength");
  ew_form_add (form, "denoise");
  ew_form_add (form, "radius");
  state->noise_hint = ew_form_add_hint (form);
  ew_form_add (form, "align");
  ew_form_add_widget (form, _ ("Fra_me shown"), GTK_WIDGET (state->chooser));
  ew_form_add_buttons (form, "show");
  g_signal_connect_swapped (state->chooser, "changed", G_CALLBACK (preview_frame), dialog);
  preview_frame (dialog);
}

static void
clear_state (void *state)
{
  g_ptr_array_unref (((State *)state)->frames);
}

static void
report (const void *tool_state, void *noise)
{
  *(EwNoise *)noise = *ew_frames_noise (tool_state);
}

static void
show_report (EwDialog *dialog, const void *noise, const double scale)
{
  ew_noise_hint_show (((State *)ew_dialog_get_state (dialog))->noise_hint, noise, scale);
}

const EwPanel ew_panel_frames = {
  .tool = "frames",
  .opens_at_full_size = true,
  .view = "show",
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .report_size = sizeof (EwNoise),
  .report = report,
  .show_report = show_report,

};
