/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/widgets/looks.h"

#include <math.h>

#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

typedef struct
{
  GObject *config;
  const EwTool *tool;
  gulong on_click;
  double values[EW_MAX_PARAMS];
} Look;

static void
follow_settings (GtkToggleButton *button)
{
  const Look *look = g_object_get_data (G_OBJECT (button), "ew-look");
  double values[EW_MAX_PARAMS];
  gboolean matches = TRUE;

  ew_params_get (look->config, look->tool->params, look->tool->n_params, values);
  for (int i = 0; matches && i < look->tool->n_params; i++)
    matches = fabs (values[i] - look->values[i]) < 1e-6;
  g_signal_handler_block (button, look->on_click);
  gtk_toggle_button_set_active (button, matches);
  g_signal_handler_unblock (button, look->on_click);
}

static void
apply (GtkToggleButton *button, const Look *look)
{
  ew_params_set (look->config, look->tool->params, look->tool->n_params, look->values);
  /* If this was the present look, its button has come up and must go down again. */
  follow_settings (button);
}

GtkWidget *
ew_looks_new (GObject *config, const EwTool *tool, const EwLook *looks, const int count)
{
  GtkGrid *grid = ew_button_grid_new ();

  for (int i = 0; i < count; i++)
    {
      GtkWidget *button = gtk_toggle_button_new_with_mnemonic (_ (looks[i].label));
      g_autofree char *id = g_strdup_printf ("look:%d", i);
      Look *look = g_new (Look, 1);

      look->config = config;
      look->tool = tool;
      ew_tool_suggestions (tool, look->values);
      for (size_t k = 0; k < G_N_ELEMENTS (looks[i].settings) && looks[i].settings[k].name; k++)
        {
          const int index = ew_tool_param_index (tool, looks[i].settings[k].name);

          g_assert (index >= 0);
          look->values[index] = looks[i].settings[k].value;
        }
      g_object_set_data_full (G_OBJECT (button), "ew-look", look, g_free);
      ew_describe (button, id, NULL, looks[i].blurb ? _ (looks[i].blurb) : NULL);
      ew_button_grid_add (grid, button, i, count);
      look->on_click = g_signal_connect (button, "clicked", G_CALLBACK (apply), look);
      g_signal_connect_object (config, "notify", G_CALLBACK (follow_settings), button,
                               G_CONNECT_SWAPPED);
      follow_settings (GTK_TOGGLE_BUTTON (button));
    }
  gtk_widget_set_margin_bottom (GTK_WIDGET (grid), EW_SPACING);
  return GTK_WIDGET (grid);
}
