/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/tone/gray-picker.h"

#include "core/tools/tone/params.h"
#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

#include <math.h>

static void
on_toggled (GtkToggleButton *button, const EwGrayPicker *picker)
{
  const gboolean active = gtk_toggle_button_get_active (button);

  ew_canvas_set_painting (ew_dialog_get_canvas (picker->dialog), active);
  gtk_label_set_text (picker->hint,
                      active ? _ ("Click on something that should be gray or white.") : "");
}

static void
on_paint (EwGrayPicker *picker, const GdkEvent *event, const double x, const double y)
{
  const EwRect area = ew_dialog_get_area (picker->dialog);
  const EwGrayPlace place = { (x - area.x) / area.width, (y - area.y) / area.height };

  if (event->type != GDK_BUTTON_RELEASE || MIN (place.x, place.y) < 0
      || MAX (place.x, place.y) >= 1)
    return;

  g_autoptr (GBytes) attachment = g_bytes_new (&place, sizeof place);

  picker->place = place;
  picker->is_waiting = TRUE;
  ew_dialog_set_attachment (picker->dialog, attachment, NULL);
}

void
ew_gray_picker_add (EwGrayPicker *picker, EwDialog *dialog)
{
  EwForm *form = ew_dialog_get_form (dialog);

  picker->dialog = dialog;
  picker->button = gtk_toggle_button_new_with_label (_ ("Pick Gray"));
  ew_describe (picker->button, "pick-gray", NULL,
               _ ("Set Warmth and Tint by a click on something gray"));
  ew_form_add_widget (form, NULL, picker->button);
  picker->hint = ew_form_add_hint (form);
  ew_describe (GTK_WIDGET (picker->hint), "gray-hint", NULL, NULL);
  g_signal_connect (picker->button, "toggled", G_CALLBACK (on_toggled), picker);
  g_signal_connect_swapped (ew_dialog_get_canvas (dialog), "paint", G_CALLBACK (on_paint), picker);
}

void
ew_gray_picker_take (EwGrayPicker *picker, const EwGrayReading *gray)
{
  if (!picker->is_waiting || gray->place.x != picker->place.x || gray->place.y != picker->place.y)
    return;
  picker->is_waiting = FALSE;
  ew_dialog_set_attachment (picker->dialog, NULL, NULL);
  if (gray->problem)
    {
      gtk_label_set_text (picker->hint, _ (gray->problem));
      return;
    }
  ew_dialog_set_value (picker->dialog, EW_TONE_WARMTH, round (100 * gray->warmth) / 100);
  ew_dialog_set_value (picker->dialog, EW_TONE_TINT, round (100 * gray->tint) / 100);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (picker->button), FALSE);
}
