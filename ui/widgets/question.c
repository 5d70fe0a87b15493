/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/widgets/question.h"

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

gboolean
ew_may_discard (GtkWindow *window, const char *question, const char *keep)
{
  GtkDialog *dialog = GTK_DIALOG (
      gtk_message_dialog_new (window, GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT,
                              GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE, "%s", question));

  ew_describe (gtk_dialog_add_button (dialog, keep, GTK_RESPONSE_NO), "keep-painting", NULL, NULL);
  ew_describe (gtk_dialog_add_button (dialog, _ ("_Discard"), GTK_RESPONSE_YES), "discard", NULL,
               NULL);
  gtk_message_dialog_format_secondary_text (
      GTK_MESSAGE_DIALOG (dialog), "%s",
      _ ("They have not been applied to the image, and cannot be brought back."));
  gtk_dialog_set_default_response (dialog, GTK_RESPONSE_NO);

  const int answer = gtk_dialog_run (dialog);

  gtk_widget_destroy (GTK_WIDGET (dialog));
  return answer == GTK_RESPONSE_YES;
}
