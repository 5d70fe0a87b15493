/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Below the controls, and always in view: what the user should know, and where the result goes. */
#include "ui/dialog/private.h"

#include "plugin/gegl/translate.h"

static GParamSpec *
output_spec (const EwDialog *dialog)
{
  return g_object_class_find_property (G_OBJECT_GET_CLASS (dialog->args->config), "output");
}

static const char *
refusal (const EwDialog *dialog, const char *choice)
{
  const EwDialogArgs *args = dialog->args;

  if (g_str_equal (choice, "layer-effect") && dialog->aux->len > 0)
    return _ ("GIMP cannot keep a layer effect that uses a second layer.");
  return args->output_refusal ? args->output_refusal (choice, args->drawables) : NULL;
}

void
ew_footer_check_output (EwDialog *dialog)
{
  if (!output_spec (dialog) || dialog->gone)
    return;

  GimpChoice *outputs = gimp_param_spec_choice_get_choice (output_spec (dialog));
  g_autoptr (GString) reasons = g_string_new (NULL);
  g_autofree char *chosen = NULL;

  g_object_get (dialog->args->config, "output", &chosen, NULL);
  dialog->output_problem = refusal (dialog, chosen);
  for (const GList *nick = gimp_choice_list_nicks (outputs); nick; nick = nick->next)
    {
      const char *reason = refusal (dialog, nick->data);

      ew_dialog_set_choice_sensitive (dialog, "output", nick->data, !reason);
      if (reason && reason != dialog->output_problem && !strstr (reasons->str, reason))
        g_string_append_printf (reasons, "%s%s", reasons->len ? "\n" : "", reason);
    }
  if (!g_str_equal (reasons->str, gtk_label_get_text (dialog->output_hint)))
    gtk_label_set_text (dialog->output_hint, reasons->str);
  ew_footer_update (dialog);
}

void
ew_footer_update (EwDialog *dialog)
{
  GtkStyleContext *style = gtk_widget_get_style_context (dialog->notice_box);
  const gboolean blocked = dialog->output_problem || dialog->panel_blocks || dialog->tool_failed;
  const char *text = dialog->output_problem ? dialog->output_problem
                     : dialog->panel_notice ? dialog->panel_notice
                     : dialog->tool_notice  ? _ (dialog->tool_notice)
                                            : "";

  if (!g_str_equal (text, gtk_label_get_text (dialog->notice)))
    gtk_label_set_text (dialog->notice, text);
  gtk_widget_set_visible (dialog->notice_box, text[0] != '\0');
  if (blocked)
    gtk_style_context_add_class (style, "ew-blocking");
  else
    gtk_style_context_remove_class (style, "ew-blocking");
  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->window), GTK_RESPONSE_OK, !blocked);
}

void
ew_dialog_set_notice (EwDialog *dialog, const char *text, const gboolean blocks)
{
  char *copy = g_strdup (text);

  g_free (dialog->panel_notice);
  dialog->panel_notice = copy;
  dialog->panel_blocks = text && blocks;
  ew_footer_update (dialog);
}

static GtkWidget *
notice_new (EwDialog *dialog)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                   "max-width-chars", 20, "xalign", 0.0, "visible", TRUE, NULL);

  ew_describe (label, "notice", NULL, NULL);
  atk_object_set_role (gtk_widget_get_accessible (box), ATK_ROLE_ALERT);
  gtk_style_context_add_class (gtk_widget_get_style_context (box), "ew-notice");
  gtk_box_pack_start (GTK_BOX (box), label, TRUE, TRUE, 0);
  dialog->notice = GTK_LABEL (label);
  return box;
}

GtkWidget *
ew_footer_new (EwDialog *dialog)
{
  GtkWidget *footer = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING);

  dialog->notice_box = notice_new (dialog);
  dialog->box = GTK_BOX (footer);
  gtk_box_pack_start (dialog->box, dialog->notice_box, FALSE, FALSE, 0);
  if (output_spec (dialog))
    {
      ew_dialog_add (dialog, "output");
      dialog->output_hint = ew_dialog_add_hint (dialog);
      ew_describe (GTK_WIDGET (dialog->output_hint), "output-hint", NULL, NULL);
      g_signal_connect_swapped (dialog->args->config, "notify::output",
                                G_CALLBACK (ew_footer_check_output), dialog);
    }
  dialog->box = dialog->column;
  gtk_widget_show (footer);
  return footer;
}
