/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The controls of Merge Exposures, with a row for each shot. */
#include "ui/dialog/dialog.h"

#include "core/tools/merge/merge.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/tools/merge.h"
#include "ui/widgets/basics.h"

typedef struct
{
  GPtrArray *shots;
  EwShotList list;
  GtkWidget *use[EW_MERGE_MAX_SHOTS], *stops[EW_MERGE_MAX_SHOTS];
} State;

static void
choose_shots (EwDialog *dialog)
{
  State *state = ew_dialog_get_state (dialog);

  for (guint i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    state->list.ids[i]
        = i < state->shots->len && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (state->use[i]))
              ? gimp_item_get_id (state->shots->pdata[i])
              : -1;
  ew_shot_list_choose_first (&state->list, (int)ew_dialog_get_value (dialog, EW_MERGE_REFERENCE));

  g_autoptr (GBytes) attachment = g_bytes_new (&state->list, sizeof state->list);

  ew_dialog_set_attachment (dialog, attachment, NULL);
  ew_dialog_update (dialog);
}

static GimpImage *
image_of (const State *state, const int shot)
{
  return gimp_item_get_image (state->shots->pdata[shot]);
}

static void
add_row (EwDialog *dialog, GtkGrid *grid, GtkComboBoxText *reference, const int shot)
{
  State *state = ew_dialog_get_state (dialog);
  const EwParam *correction = &ew_merge_params[EW_MERGE_CORRECTION + shot];
  const gboolean at_home = image_of (state, shot) == image_of (state, 0);
  g_autofree char *name = at_home ? gimp_item_get_name (state->shots->pdata[shot])
                                  : gimp_image_get_name (image_of (state, shot));
  g_autofree char *use_id = g_strdup_printf ("shot-%d", shot + 1);
  g_autofree char *stops_id = g_strdup_printf ("stops-%d", shot + 1);
  GtkWidget *use = state->use[shot] = gtk_check_button_new_with_label (name);
  GtkWidget *spin = gimp_prop_spin_button_new (G_OBJECT (ew_dialog_get_request (dialog)->config),
                                               correction->name, 0.1, 1, correction->digits);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_bin_get_child (GTK_BIN (use))), PANGO_ELLIPSIZE_MIDDLE);
  gtk_widget_set_hexpand (use, TRUE);
  /* Other images are the bracket only if this one has no second shot. */
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (use),
                                at_home || image_of (state, 1) != image_of (state, 0));
  state->stops[shot] = gtk_label_new (NULL);
  gtk_label_set_width_chars (GTK_LABEL (state->stops[shot]), 7);
  ew_describe (use, use_id, NULL, name);
  ew_describe (spin, correction->name, _ (correction->label), _ (correction->blurb));
  atk_object_set_accessible_id (gtk_widget_get_accessible (state->stops[shot]), stops_id);
  gtk_grid_attach (grid, use, 0, shot + 1, 1, 1);
  gtk_grid_attach (grid, state->stops[shot], 1, shot + 1, 1, 1);
  gtk_grid_attach (grid, spin, 2, shot + 1, 1, 1);
  gtk_combo_box_text_append_text (reference, name);
  g_signal_connect_swapped (use, "toggled", G_CALLBACK (choose_shots), dialog);
}

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);
  const EwRequest *request = ew_dialog_get_request (dialog);
  const EwParam *param = &ew_merge_params[EW_MERGE_REFERENCE];
  GtkWidget *grid
      = g_object_new (GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", EW_SPACING, NULL);
  GtkWidget *reference = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (reference));

  state->shots = ew_shots_on_offer (request->drawables);
  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (reference), _ ("Middle exposure"));
  gtk_grid_attach (GTK_GRID (grid), gtk_label_new (_ (ew_merge_params[EW_MERGE_CORRECTION].label)),
                   2, 0, 1, 1);
  for (guint i = 0; i < state->shots->len; i++)
    add_row (dialog, GTK_GRID (grid), GTK_COMBO_BOX_TEXT (reference), (int)i);
  for (int i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    ew_form_omit (form, ew_merge_params[EW_MERGE_CORRECTION + i].name);
  gtk_widget_show_all (grid);
  ew_form_add_widget (form, NULL, grid);

  g_object_bind_property (request->config, param->name, reference, "active",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  g_signal_connect_data (reference, "notify::active", G_CALLBACK (choose_shots), dialog, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  ew_describe (reference, param->name, _ (param->label), _ (param->blurb));
  ew_form_add_control (form, param->name, _ (param->label), reference, FALSE);
  ew_form_add (form, "deghost");
  ew_form_add (form, "align");
  ew_form_add (form, "finish");
  ew_form_add_buttons (form, "show");
  choose_shots (dialog);
}

static void
changed (EwDialog *dialog, EwTask *task)
{
  const State *state = ew_dialog_get_state (dialog);

  for (guint i = 0; i < state->shots->len; i++)
    if (state->list.ids[i] < 0)
      gtk_label_set_text (GTK_LABEL (state->stops[i]), "");
  ew_form_set_sensitive (ew_dialog_get_form (dialog), "estimate-curve",
                         !ew_holds_linear_light (task->layer));
}

static void
report (const void *tool_state, void *copy)
{
  ew_merge_report (tool_state, copy);
}

static void
show_report (EwDialog *dialog, const void *copy, const double scale G_GNUC_UNUSED)
{
  const State *state = ew_dialog_get_state (dialog);

  for (guint i = 0; i < state->shots->len; i++)
    {
      const float stops
          = ((const EwMergeReport *)copy)->stops[ew_shot_list_swap (&state->list, (int)i)];
      g_autofree char *text = g_strdup_printf (_ ("%+.1f EV"), fabsf (stops) < 0.05f ? 0 : stops);

      gtk_label_set_text (GTK_LABEL (state->stops[i]), isnan (stops) ? "" : text);
    }
}

static void
clear_state (void *state)
{
  g_ptr_array_unref (((State *)state)->shots);
}

const EwPanel ew_panel_merge = {
  .tool = "merge",
  .view = "show",
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwMergeReport),
  .report = report,
  .show_report = show_report,
};
