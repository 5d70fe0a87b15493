/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/local/mask-list.h"

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

#define LIST_HEIGHT 92

static const char *const tooltips[EW_N_PART_KINDS] = {
  [EW_PART_SKY] = N_ ("Finds the sky, down to the gaps between branches"),
  [EW_PART_SKIN] = N_ ("Finds the skin of the people whose faces show"),
  [EW_PART_BRUSH] = N_ ("Strokes that stop at edges"),
  [EW_PART_LINEAR] = N_ ("A gradient across the photo, like a graduated filter"),
  [EW_PART_RADIAL] = N_ ("An ellipse that fades out toward its rim"),
  [EW_PART_SELECTION] = N_ ("What is selected in GIMP now"),
  [EW_PART_LIGHTNESS] = N_ ("All that is about as light or as dark"),
  [EW_PART_COLOR] = N_ ("All that has about the color that you click on"),
};

static void
on_new (GtkWidget *button, EwEditor *editor)
{
  ew_editor_add_mask (
      editor, (EwPartKind)GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "ew-kind")));
}

static void
add_new_buttons (EwEditor *editor, EwForm *form)
{
  GtkGrid *grid = ew_button_grid_new ();

  for (int kind = 0; kind < EW_N_PART_KINDS; kind++)
    {
      GtkWidget *button = gtk_button_new_with_label (_ (ew_part_kinds[kind].label));
      g_autofree char *id = g_strconcat ("new-", ew_part_kinds[kind].name, NULL);

      ew_describe (button, id, NULL, _ (tooltips[kind]));
      g_object_set_data (G_OBJECT (button), "ew-kind", GINT_TO_POINTER (kind));
      g_signal_connect (button, "clicked", G_CALLBACK (on_new), editor);
      ew_button_grid_add (grid, button, kind, EW_N_PART_KINDS);
    }
  ew_form_add_widget (form, NULL, GTK_WIDGET (grid));
}

static void
on_chosen (void *editor, const int row)
{
  ew_editor_choose (editor, row, 0);
}

static void
remove_chosen (void *editor)
{
  ew_editor_remove_mask (editor);
}

static void
duplicate (EwEditor *editor)
{
  ew_editor_insert_mask (editor, ew_editor_mask (editor), editor->now.mask + 1);
}

static void
move_up (EwEditor *editor)
{
  ew_editor_move_mask (editor, -1);
}

static void
move_down (EwEditor *editor)
{
  ew_editor_move_mask (editor, 1);
}

static EwLocalMask *
mask_at (const EwEditor *editor, const char *path)
{
  return &editor->now.masks->masks[g_ascii_strtoll (path, NULL, 10)];
}

static void
on_toggled (EwEditor *editor, const char *path)
{
  ew_editor_begin (editor, NULL);
  mask_at (editor, path)->hidden = !mask_at (editor, path)->hidden;
  ew_editor_end (editor, NULL);
}

/* A name that could always be edited would open on every second click. */
static void
start_renaming (const EwMaskList *self)
{
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (self->editor->now.mask, -1);

  g_object_set (self->list.text, "editable", TRUE, NULL);
  gtk_widget_grab_focus (GTK_WIDGET (self->list.view));
  gtk_tree_view_set_cursor (self->list.view, path, self->list.column, TRUE);
}

static void
on_activated (const EwMaskList *self, GtkTreePath *path G_GNUC_UNUSED,
              const GtkTreeViewColumn *column)
{
  if (column == self->list.column)
    start_renaming (self);
}

static void
stop_renaming (GtkCellRenderer *text)
{
  g_object_set (text, "editable", FALSE, NULL);
}

/* GTK would drop the name. */
static gboolean
on_name_left (GtkCellEditable *entry)
{
  gtk_cell_editable_editing_done (entry);
  return GDK_EVENT_PROPAGATE;
}

static void
on_renaming (GtkCellRenderer *text G_GNUC_UNUSED, GtkWidget *entry)
{
  g_signal_connect (entry, "focus-out-event", G_CALLBACK (on_name_left), NULL);
}

static void
on_renamed (GtkCellRenderer *text, const char *path, const char *name, EwEditor *editor)
{
  stop_renaming (text);
  if (!*name || g_str_equal (name, mask_at (editor, path)->name))
    return;
  ew_editor_begin (editor, NULL);
  ew_local_mask_rename (mask_at (editor, path), name);
  ew_editor_end (editor, &(EwRect){ 0 });
}

static gboolean
on_key (const EwMaskList *self, const GdkEventKey *event)
{
  if (event->keyval != GDK_KEY_F2 || !ew_editor_mask (self->editor))
    return GDK_EVENT_PROPAGATE;
  start_renaming (self);
  return GDK_EVENT_STOP;
}

/* Not over the check boxes, nor after a click: there the user wants to see what changes. */
static gboolean
on_pointer (EwMaskList *self, const GdkEvent *event)
{
  g_autoptr (GtkTreePath) path = NULL;
  GtkTreeViewColumn *column = NULL;
  double x = 0, y = 0;

  if (event->type != GDK_LEAVE_NOTIFY && gdk_event_get_coords (event, &x, &y))
    gtk_tree_view_get_path_at_pos (self->list.view, (int)x, (int)y, &path, &column, NULL, NULL);

  const int row = path && column == self->list.column ? *gtk_tree_path_get_indices (path) : -1;
  const int before = self->hovered;

  self->clicked = event->type == GDK_BUTTON_PRESS || row == self->clicked ? row : -1;
  self->hovered = row == self->clicked ? -1 : row;
  if (self->hovered != before)
    ew_dialog_update (self->dialog);
  return GDK_EVENT_PROPAGATE;
}

static void
add_list (EwMaskList *self, EwForm *form)
{
  EwList *list = &self->list;
  GtkCellRenderer *toggle = gtk_cell_renderer_toggle_new ();

  ew_list_init (list, "mask-list", _ ("Masks"), LIST_HEIGHT,
                &(EwListListener){ on_chosen, remove_chosen, self->editor });
  gtk_tree_view_insert_column_with_attributes (list->view, 0, _ ("Visible"), toggle, "active",
                                               EW_COLUMN_IS_ON, NULL);
  gtk_tree_view_column_add_attribute (list->column, list->text, "sensitive", EW_COLUMN_IS_ON);
  g_signal_connect_swapped (toggle, "toggled", G_CALLBACK (on_toggled), self->editor);
  g_signal_connect (list->text, "editing-started", G_CALLBACK (on_renaming), NULL);
  g_signal_connect (list->text, "editing-canceled", G_CALLBACK (stop_renaming), NULL);
  g_signal_connect (list->text, "edited", G_CALLBACK (on_renamed), self->editor);
  g_signal_connect_swapped (list->view, "row-activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (list->view, "key-press-event", G_CALLBACK (on_key), self);
  g_signal_connect_swapped (list->view, "motion-notify-event", G_CALLBACK (on_pointer), self);
  g_signal_connect_swapped (list->view, "button-press-event", G_CALLBACK (on_pointer), self);
  g_signal_connect_swapped (list->view, "enter-notify-event", G_CALLBACK (on_pointer), self);
  g_signal_connect_swapped (list->view, "leave-notify-event", G_CALLBACK (on_pointer), self);
  ew_form_add_widget (form, NULL, list->widget);
}

static GtkWidget *
add_action (const EwMaskList *self, const char *icon, const char *id, const char *label,
            void (*action) (EwEditor *))
{
  GtkWidget *button = ew_icon_button_add (self->actions, icon, id, label);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (action), self->editor);
  return button;
}

void
ew_mask_list_build (EwMaskList *self, EwDialog *dialog, EwEditor *editor, EwForm *form)
{
  *self = (EwMaskList){ .hovered = -1,
                        .dialog = dialog,
                        .editor = editor,
                        .actions = ew_button_row_new (),
                        .clicked = -1 };
  ew_form_begin_section (form, _ ("New Mask"));
  add_new_buttons (editor, form);
  add_list (self, form);
  g_signal_connect_swapped (
      ew_icon_button_add (self->actions, GIMP_ICON_EDIT, "rename-mask", _ ("Rename the mask")),
      "clicked", G_CALLBACK (start_renaming), self);
  add_action (self, GIMP_ICON_OBJECT_DUPLICATE, "duplicate-mask", _ ("Duplicate the mask"),
              duplicate);
  self->up
      = add_action (self, GIMP_ICON_GO_UP, "raise-mask", _ ("Apply the mask earlier"), move_up);
  self->down
      = add_action (self, GIMP_ICON_GO_DOWN, "lower-mask", _ ("Apply the mask later"), move_down);
  add_action (self, GIMP_ICON_EDIT_DELETE, "delete-mask", _ ("Delete the mask"),
              ew_editor_remove_mask);
  ew_form_add_widget (form, NULL, self->actions);
}

void
ew_mask_list_refresh (EwMaskList *self)
{
  const EwEdit *now = &self->editor->now;

  for (int i = 0; i < now->masks->count; i++)
    ew_list_set_row (&self->list, i, now->masks->masks[i].name, !now->masks->masks[i].hidden);
  ew_list_finish (&self->list, now->masks->count, now->mask);
  gtk_widget_set_sensitive (self->actions, now->mask >= 0);
  gtk_widget_set_sensitive (self->up, now->mask > 0);
  gtk_widget_set_sensitive (self->down, now->mask < now->masks->count - 1);
  if (self->hovered >= now->masks->count)
    self->hovered = -1;
}
