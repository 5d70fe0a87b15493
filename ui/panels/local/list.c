/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/local/list.h"

#include "ui/widgets/basics.h"

static void
on_selected (GtkTreeSelection *selection, const EwList *list)
{
  GtkTreeIter iter;

  if (list->is_filling || gtk_widget_in_destruction (GTK_WIDGET (list->view))
      || !gtk_tree_selection_get_selected (selection, NULL, &iter))
    return;

  g_autoptr (GtkTreePath) path = gtk_tree_model_get_path (GTK_TREE_MODEL (list->store), &iter);

  list->listener.chosen (list->listener.data, *gtk_tree_path_get_indices (path));
}

static gboolean
on_key (const EwList *list, const GdkEventKey *event)
{
  if (event->keyval != GDK_KEY_Delete && event->keyval != GDK_KEY_KP_Delete)
    return GDK_EVENT_PROPAGATE;
  list->listener.remove (list->listener.data);
  return GDK_EVENT_STOP;
}

void
ew_list_init (EwList *list, const char *id, const char *label, const int height,
              const EwListListener *listener)
{
  g_autoptr (GtkListStore) store = gtk_list_store_new (2, G_TYPE_STRING, G_TYPE_BOOLEAN);
  GtkWidget *view = g_object_new (GTK_TYPE_TREE_VIEW, "model", store, "headers-visible", FALSE,
                                  "enable-search", FALSE, NULL);
  GtkTreeSelection *selection = gtk_tree_view_get_selection (GTK_TREE_VIEW (view));

  *list = (EwList){
    .widget
    = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "shadow-type",
                    GTK_SHADOW_IN, "min-content-height", height, "max-content-height", 2 * height,
                    "propagate-natural-height", TRUE, NULL),
    .view = GTK_TREE_VIEW (view),
    .store = store,
    .text = g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize", PANGO_ELLIPSIZE_END, NULL),
    .listener = *listener,
  };
  list->column
      = gtk_tree_view_column_new_with_attributes (label, list->text, "text", EW_COLUMN_TEXT, NULL);
  gtk_tree_view_append_column (list->view, list->column);
  gtk_tree_selection_set_mode (selection, GTK_SELECTION_BROWSE);
  gtk_container_add (GTK_CONTAINER (list->widget), view);
  ew_describe (view, id, label, NULL);
  g_signal_connect (selection, "changed", G_CALLBACK (on_selected), list);
  g_signal_connect_swapped (view, "key-press-event", G_CALLBACK (on_key), list);
}

void
ew_list_set_row (EwList *list, const int row, const char *text, const gboolean is_on)
{
  GtkTreeModel *model = GTK_TREE_MODEL (list->store);
  g_autofree char *old_text = NULL;
  gboolean was_on = FALSE;
  GtkTreeIter iter;

  if (!gtk_tree_model_iter_nth_child (model, &iter, NULL, row))
    gtk_list_store_append (list->store, &iter);
  gtk_tree_model_get (model, &iter, EW_COLUMN_TEXT, &old_text, EW_COLUMN_IS_ON, &was_on, -1);
  if (g_strcmp0 (text, old_text) != 0 || is_on != was_on)
    gtk_list_store_set (list->store, &iter, EW_COLUMN_TEXT, text, EW_COLUMN_IS_ON, is_on, -1);
}

void
ew_list_finish (EwList *list, const int count, const int chosen)
{
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (MAX (chosen, 0), -1);
  GtkTreeIter iter;

  list->is_filling = TRUE;
  while (gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (list->store), &iter, NULL, count))
    gtk_list_store_remove (list->store, &iter);
  if (chosen >= 0
      && !gtk_tree_selection_path_is_selected (gtk_tree_view_get_selection (list->view), path))
    gtk_tree_view_set_cursor (list->view, path, NULL, FALSE);
  list->is_filling = FALSE;
}

GtkWidget *
ew_icon_button_add (GtkWidget *row, const char *icon, const char *id, const char *label)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon, GTK_ICON_SIZE_MENU);

  ew_describe (button, id, label, label);
  gtk_box_pack_start (GTK_BOX (row), button, TRUE, TRUE, 0);
  return button;
}
