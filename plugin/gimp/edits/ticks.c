/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/ticks.h"

#include "plugin/bridge/translate.h"
#include "plugin/gimp/edits/masks.h"
#include "plugin/gimp/job/run.h"
#include "ui/widgets/basics.h"

#define INDEX "ew-index"
#define INDENT 24

static void
on_toggled (GtkToggleButton *box, GString *ticks)
{
  ticks->str[GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (box), INDEX))]
      = gtk_toggle_button_get_active (box) ? '1' : '0';
}

static GtkWidget *
add_box (EwSheet *sheet, const char *label, GString *ticks, const guint index)
{
  GtkWidget *box = gtk_check_button_new_with_label (label);
  g_autofree char *id = g_strdup_printf ("tick-%u", index);

  if (index == ticks->len)
    g_string_append_c (ticks, '1');
  ew_describe (box, id, NULL, NULL);
  ew_sheet_wrap (GTK_LABEL (gtk_bin_get_child (GTK_BIN (box))));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (box), ticks->str[index] != '0');
  g_object_set_data (G_OBJECT (box), INDEX, GUINT_TO_POINTER (index));
  g_signal_connect (box, "toggled", G_CALLBACK (on_toggled), ticks);
  ew_form_add_widget (ew_sheet_get_form (sheet), NULL, box);
  return box;
}

void
ew_ticks_add (EwSheet *sheet, const EwEdit *edit, GString *ticks)
{
  guint index = 0;

  for (guint i = 0; i < edit->steps->len; i++)
    {
      const EwEditStep *step = ew_edit_step (edit, i);
      const EwMasks *masks = ew_masks_in (step->tool, step->attachment);
      g_autoptr (GString) label = g_string_new (_ (step->tool->title));

      ew_append_settings (label, step->tool, step->values, EW_MAX_PARAMS);

      GtkWidget *effect = add_box (sheet, label->str, ticks, index++);

      for (int k = 0; masks && k < masks->count; k++)
        {
          g_autofree char *name = ew_mask_label (&masks->masks[k], TRUE);
          GtkWidget *mask = add_box (sheet, name, ticks, index++);

          gtk_widget_set_margin_start (mask, INDENT);
          g_object_bind_property (effect, "active", mask, "sensitive", G_BINDING_SYNC_CREATE);
        }
    }
}

static gboolean
take_tick (const char **ticks)
{
  const char tick = **ticks;

  *ticks += tick != '\0';
  return tick != '0';
}

static void
keep_ticked_masks (EwMasks *masks, const char **ticks)
{
  const int count = masks->count;

  masks->count = 0;
  for (int i = 0; i < count; i++)
    if (take_tick (ticks))
      masks->masks[masks->count++] = masks->masks[i];
    else
      ew_local_mask_clear (&masks->masks[i]);
}

gboolean
ew_ticks_apply (EwEdit *edit, const char *ticks, GError **error)
{
  for (guint i = 0; *ticks && i < edit->steps->len;)
    {
      EwEditStep *step = ew_edit_step (edit, i);
      gboolean stays = take_tick (&ticks);

      if (ew_masks_in (step->tool, step->attachment))
        {
          EwMasks *masks = ew_edit_step_own_masks (step);

          if (!masks)
            return ew_succeeded (ew_error_memory, error);
          keep_ticked_masks (masks, &ticks);
          stays = stays && masks->count > 0;
        }
      if (stays)
        i++;
      else
        g_array_remove_index (edit->steps, i);
    }
  return edit->steps->len > 0 || ew_fail (error, _ ("Nothing is ticked."));
}
