/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/brush/kept.h"

#include "core/tools/brush/pen.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/kept-strokes.h"
#include "plugin/layers/related.h"
#include "ui/widgets/basics.h"

static void
restore (GtkWidget *button, EwHistory *history)
{
  EwRect changed = { 0 };
  const EwError error = ew_stroke_log_add (
      ew_history_get_log (history), g_object_get_data (G_OBJECT (button), "ew-strokes"), &changed);

  ew_history_publish (history, error, changed);
}

static void
add_hint (EwForm *form, const char *text)
{
  GtkLabel *hint = ew_form_add_hint (form);

  ew_describe (GTK_WIDGET (hint), "kept-hint", NULL, NULL);
  gtk_label_set_text (hint, text);
}

void
ew_kept_strokes_offer (EwDialog *dialog, EwHistory *history)
{
  EwForm *form = ew_dialog_get_form (dialog);
  EwStrokes *strokes = NULL;
  bool sure = true;
  const EwError error = ew_kept_strokes_read (ew_photo_of (ew_dialog_get_request (dialog)->target),
                                              &strokes, &sure);

  if (error)
    {
      add_hint (form, _ (error));
      ew_form_add_param (form, &ew_pen_params[EW_PEN_OVERWRITE], FALSE);
    }
  if (!strokes)
    return;

  GtkWidget *button = gtk_button_new_with_label (_ ("Bring Back the Last Strokes"));

  ew_describe (button, "restore", NULL,
               _ ("The strokes that Brush was last used with on this layer"));
  g_object_set_data_full (G_OBJECT (button), "ew-strokes", strokes, free);
  g_signal_connect (button, "clicked", G_CALLBACK (restore), history);
  ew_form_add_widget (form, NULL, button);
  if (!sure)
    add_hint (form, _ ("If the layer has been flipped, turned or cropped since, these strokes will "
                       "lie elsewhere."));
}
