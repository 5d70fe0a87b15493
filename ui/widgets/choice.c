/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/widgets/choice.h"

#include <libgimp/gimpui.h>

#include "ui/widgets/basics.h"

enum
{
  COLUMN_NAME,
  COLUMN_LABEL,
  COLUMN_SENSITIVE,
  COLUMN_BUTTON, /* where the choice is shown as buttons */
  N_COLUMNS,
};

static GtkTreeModel *
list_choices (GtkWidget *control, GObject *config, const char *name)
{
  GimpChoice *choice = gimp_param_spec_choice_get_choice (
      g_object_class_find_property (G_OBJECT_GET_CLASS (config), name));
  GtkListStore *store = gtk_list_store_new (N_COLUMNS, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_BOOLEAN,
                                            G_TYPE_POINTER);

  for (const GList *nick = gimp_choice_list_nicks (choice); nick; nick = nick->next)
    {
      g_autofree char *label = gimp_strip_uline (gimp_choice_get_label (choice, nick->data));

      gtk_list_store_insert_with_values (store, NULL, -1, COLUMN_NAME, nick->data, COLUMN_LABEL,
                                         label, COLUMN_SENSITIVE, TRUE, -1);
    }
  g_object_set_data_full (G_OBJECT (control), "ew-choices", store, g_object_unref);
  return GTK_TREE_MODEL (store);
}

GtkWidget *
ew_choice_combo_new (GObject *config, const char *name)
{
  GtkWidget *combo = gtk_combo_box_new ();
  GtkCellRenderer *cell = gtk_cell_renderer_text_new ();

  gtk_combo_box_set_model (GTK_COMBO_BOX (combo), list_choices (combo, config, name));
  g_object_set (cell, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_cell_layout_pack_start (GTK_CELL_LAYOUT (combo), cell, TRUE);
  gtk_cell_layout_set_attributes (GTK_CELL_LAYOUT (combo), cell, "text", COLUMN_LABEL, "sensitive",
                                  COLUMN_SENSITIVE, NULL);
  gtk_combo_box_set_id_column (GTK_COMBO_BOX (combo), COLUMN_NAME);
  gtk_combo_box_set_popup_fixed_width (GTK_COMBO_BOX (combo), FALSE);
  g_object_bind_property (config, name, combo, "active-id",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  return combo;
}

/* A radio button is bound by these two, which act only for the one that goes down. */
static gboolean
choice_to_button (G_GNUC_UNUSED GBinding *binding, const GValue *from, GValue *to, void *choice)
{
  g_value_set_boolean (to, TRUE);
  return g_strcmp0 (g_value_get_string (from), choice) == 0;
}

static gboolean
button_to_choice (G_GNUC_UNUSED GBinding *binding, const GValue *from, GValue *to, void *choice)
{
  g_value_set_string (to, choice);
  return g_value_get_boolean (from);
}

static gboolean
focus_pressed_button (G_GNUC_UNUSED GtkWidget *grid, G_GNUC_UNUSED gboolean cycling,
                      GtkRadioButton *any)
{
  for (const GSList *button = gtk_radio_button_get_group (any); button; button = button->next)
    if (gtk_toggle_button_get_active (button->data))
      gtk_widget_grab_focus (button->data);
  return TRUE;
}

GtkWidget *
ew_choice_buttons_new (GObject *config, const char *name)
{
  GtkGrid *grid = ew_button_grid_new ();
  GtkTreeModel *model = list_choices (GTK_WIDGET (grid), config, name);
  const int count = gtk_tree_model_iter_n_children (model, NULL);
  GtkWidget *button = NULL;
  GtkTreeIter row;

  for (int i = 0; gtk_tree_model_iter_nth_child (model, &row, NULL, i); i++)
    {
      g_autofree char *label = NULL;
      char *choice;

      gtk_tree_model_get (model, &row, COLUMN_NAME, &choice, COLUMN_LABEL, &label, -1);

      g_autofree char *id = g_strconcat (name, ":", choice, NULL);

      button = gtk_radio_button_new_with_label_from_widget (GTK_RADIO_BUTTON (button), label);
      gtk_toggle_button_set_mode (GTK_TOGGLE_BUTTON (button), FALSE);
      ew_describe (button, id, NULL, NULL);
      ew_button_grid_add (grid, button, i, count);
      gtk_list_store_set (GTK_LIST_STORE (model), &row, COLUMN_BUTTON, button, -1);
      g_object_bind_property_full (config, name, button, "active",
                                   G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE,
                                   choice_to_button, button_to_choice, choice, g_free);
    }
  g_signal_connect (grid, "mnemonic-activate", G_CALLBACK (focus_pressed_button), button);
  return GTK_WIDGET (grid);
}

static GtkListStore *
find_row (GtkWidget *control, const char *choice, GtkTreeIter *row)
{
  GtkTreeModel *model = g_object_get_data (G_OBJECT (control), "ew-choices");

  for (int i = 0; gtk_tree_model_iter_nth_child (model, row, NULL, i); i++)
    {
      g_autofree char *nick = NULL;

      gtk_tree_model_get (model, row, COLUMN_NAME, &nick, -1);
      if (g_str_equal (nick, choice))
        return GTK_LIST_STORE (model);
    }
  return NULL;
}

void
ew_choice_set_sensitive (GtkWidget *control, const char *choice, const gboolean sensitive)
{
  GtkTreeIter row;
  GtkListStore *store = find_row (control, choice, &row);
  gboolean was_sensitive = sensitive;
  GtkWidget *button = NULL;

  if (store)
    gtk_tree_model_get (GTK_TREE_MODEL (store), &row, COLUMN_SENSITIVE, &was_sensitive,
                        COLUMN_BUTTON, &button, -1);
  if (was_sensitive == sensitive)
    return;
  gtk_list_store_set (store, &row, COLUMN_SENSITIVE, sensitive, -1);
  if (button)
    gtk_widget_set_sensitive (button, sensitive);
}

void
ew_choice_remove (GtkWidget *combo, const char *choice)
{
  GtkTreeIter row;
  GtkListStore *store = find_row (combo, choice, &row);

  if (store)
    gtk_list_store_remove (store, &row);
}

gboolean
ew_choice_is_listed (GtkWidget *control, const char *choice)
{
  GtkTreeIter row;

  return find_row (control, choice, &row) != NULL;
}
