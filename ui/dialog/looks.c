/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Buttons that set several settings at once. */
#include "ui/dialog/private.h"

#include <math.h>

#include "plugin/gegl/translate.h"

typedef struct
{
  EwDialog *dialog;
  GtkToggleButton *button;
  double values[EW_MAX_PARAMS];
} Look;

static void
apply (const Look *look)
{
  for (int i = 0; i < look->dialog->args->tool->n_params; i++)
    ew_dialog_set_value (look->dialog, i, look->values[i]);
  /* The button of the present look has come up, and must go down again. */
  ew_dialog_queue_update (look->dialog);
}

void
ew_dialog_add_looks (EwDialog *dialog, const EwLook *looks, const int count)
{
  const EwTool *tool = dialog->args->tool;
  GtkGrid *grid = ew_button_grid_new ();

  for (int i = 0; i < count; i++)
    {
      GtkWidget *button = gtk_toggle_button_new_with_mnemonic (_ (looks[i].label));
      g_autofree char *id = g_strdup_printf ("look:%u", dialog->looks->len);
      Look *look = g_new (Look, 1);

      look->dialog = dialog;
      look->button = GTK_TOGGLE_BUTTON (button);
      ew_tool_defaults (tool, look->values);
      for (size_t k = 0; k < G_N_ELEMENTS (looks[i].settings) && looks[i].settings[k].name; k++)
        {
          const int index = ew_tool_param_index (tool, looks[i].settings[k].name);

          g_assert (index >= 0);
          look->values[index] = looks[i].settings[k].value;
        }
      g_ptr_array_add (dialog->looks, look);
      ew_describe (button, id, NULL, looks[i].blurb ? _ (looks[i].blurb) : NULL);
      ew_button_grid_add (grid, button, i, count);
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (apply), look);
    }
  gtk_widget_set_margin_bottom (GTK_WIDGET (grid), EW_SPACING);
  ew_dialog_add_widget (dialog, NULL, GTK_WIDGET (grid));
}

void
ew_looks_update (EwDialog *dialog)
{
  for (guint k = 0; k < dialog->looks->len; k++)
    {
      Look *look = dialog->looks->pdata[k];
      gboolean matches = TRUE;

      for (int i = 0; matches && i < dialog->args->tool->n_params; i++)
        matches = fabs (ew_dialog_get_value (dialog, i) - look->values[i]) < 1e-6;
      g_signal_handlers_block_by_func (look->button, apply, look);
      gtk_toggle_button_set_active (look->button, matches);
      g_signal_handlers_unblock_by_func (look->button, apply, look);
    }
}
