/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/local/part-list.h"

#include <libgimp/gimpui.h>

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

#define LIST_HEIGHT 46

static const char *const signs[] = {
  [EW_COMBINE_ADD] = "+",
  [EW_COMBINE_SUBTRACT] = "−",
  [EW_COMBINE_INTERSECT] = "∩",
};

static void
on_chosen (void *editor, const int row)
{
  ew_editor_choose (editor, ((EwEditor *)editor)->now.mask, row);
}

static void
remove_chosen (void *editor)
{
  ew_editor_remove_part (editor);
}

static void
on_item (GObject *item, EwEditor *editor)
{
  ew_editor_add_part (editor, (EwPartKind)GPOINTER_TO_INT (g_object_get_data (item, "ew-kind")),
                      (EwCombine)GPOINTER_TO_INT (g_object_get_data (item, "ew-combine")));
}

static void
add_menu (const EwPartList *self, const EwCombine combine, const char *tooltip)
{
  const EwChoice *choice = &ew_part_params[EW_PART_COMBINE]->choices[combine];
  GtkWidget *button = gtk_menu_button_new (), *menu = gtk_menu_new ();
  g_autofree char *id = g_strconcat (choice->name, "-part", NULL);

  for (int kind = 0; kind < EW_N_PART_KINDS; kind++)
    {
      GtkWidget *item = gtk_menu_item_new_with_label (_ (ew_part_kinds[kind].label));

      g_object_set_data (G_OBJECT (item), "ew-kind", GINT_TO_POINTER (kind));
      g_object_set_data (G_OBJECT (item), "ew-combine", GINT_TO_POINTER (combine));
      g_signal_connect (item, "activate", G_CALLBACK (on_item), self->editor);
      gtk_container_add (GTK_CONTAINER (menu), item);
    }
  gtk_widget_show_all (menu);
  gtk_button_set_label (GTK_BUTTON (button), _ (choice->label));
  gtk_menu_button_set_popup (GTK_MENU_BUTTON (button), menu);
  ew_button_row_add (self->actions, button, id, tooltip);
}

void
ew_part_list_build (EwPartList *self, EwEditor *editor, EwForm *form)
{
  *self = (EwPartList){ .editor = editor, .actions = ew_button_row_new () };
  ew_form_begin_section (form, _ ("Parts of the Mask"));
  ew_list_init (&self->list, "part-list", _ ("Parts of the Mask"), LIST_HEIGHT,
                &(EwListListener){ on_chosen, remove_chosen, editor });
  ew_form_add_widget (form, NULL, self->list.widget);
  add_menu (self, EW_COMBINE_ADD, _ ("A new part that adds to the mask"));
  add_menu (self, EW_COMBINE_SUBTRACT, _ ("A new part that takes from the mask"));
  add_menu (self, EW_COMBINE_INTERSECT,
            _ ("A new part, outside which nothing is left of the mask"));
  self->remove = ew_icon_button_add (self->actions, GIMP_ICON_EDIT_DELETE, "delete-part",
                                     _ ("Delete the part"));
  g_signal_connect_swapped (self->remove, "clicked", G_CALLBACK (ew_editor_remove_part), editor);
  ew_form_add_widget (form, NULL, self->actions);
}

static char *
describe (const EwPart *part)
{
  const char *kind = _ (ew_part_kinds[part->kind].label);
  /* Translators: %s is a part of a mask, such as Sky. */
  g_autofree char *inverted = g_strdup_printf (_ ("%s, inverted"), kind);

  return g_strjoin (" ", signs[(int)part->values[EW_PART_COMBINE]],
                    part->values[EW_PART_INVERT] != 0 ? inverted : kind, NULL);
}

void
ew_part_list_refresh (EwPartList *self)
{
  const EwLocalMask *mask = ew_editor_mask (self->editor);
  const int count = mask ? mask->n_parts : 0;

  for (int i = 0; i < count; i++)
    {
      g_autofree char *text = describe (&mask->parts[i]);

      ew_list_set_row (&self->list, i, text, TRUE);
    }
  ew_list_finish (&self->list, count, self->editor->now.part);
  gtk_widget_set_sensitive (self->actions, mask != NULL);
  gtk_widget_set_sensitive (self->remove, count > 0);
}
