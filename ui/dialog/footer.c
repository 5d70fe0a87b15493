/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/footer.h"

#include <libgimp/gimpui.h>

#include "ui/widgets/basics.h"

/* Two lines of the usual font. */
#define NOTICE_HEIGHT 42

struct EwFooter
{
  GObject *config;
  EwForm *form;
  EwFooterListener listener;
  GimpChoice *outputs; /* NULL if there is no such argument */
  GtkWidget *widget, *notice_box;
  GtkLabel *notice, *output_hint;
  char *texts[EW_N_NOTICES];
  gboolean blocks[EW_N_NOTICES];
};

static void
set_text (GtkLabel *label, const char *text)
{
  if (!g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
}

void
ew_footer_set_notice (EwFooter *footer, const EwNoticeSource source, const char *text,
                      const gboolean blocks)
{
  GtkStyleContext *style = gtk_widget_get_style_context (footer->notice_box);
  const char *shown = NULL;
  gboolean blocked = FALSE;

  g_free (footer->texts[source]);
  footer->texts[source] = g_strdup (text);
  footer->blocks[source] = text && blocks;
  for (int i = 0; i < EW_N_NOTICES; i++)
    {
      shown = shown || i == EW_NOTICE_SCENE ? shown : footer->texts[i];
      blocked = blocked || footer->blocks[i];
    }

  g_autofree char *all = g_strjoin (" ", shown ? shown : "", footer->texts[EW_NOTICE_SCENE], NULL);

  set_text (footer->notice, g_strstrip (all));
  gtk_widget_set_opacity (footer->notice_box, *all ? 1 : 0);
  if (blocked)
    gtk_style_context_add_class (style, "ew-blocking");
  else
    gtk_style_context_remove_class (style, "ew-blocking");
  footer->listener.blocked (blocked, footer->listener.data);
}

void
ew_footer_check_output (EwFooter *footer)
{
  if (!footer->outputs)
    return;

  g_autoptr (GString) reasons = g_string_new (NULL);
  g_autofree char *chosen = NULL;

  g_object_get (footer->config, "output", &chosen, NULL);

  const char *problem = footer->listener.refusal (chosen, footer->listener.data);

  for (const GList *nick = gimp_choice_list_nicks (footer->outputs); nick; nick = nick->next)
    {
      const char *reason = ew_form_has_choice (footer->form, "output", nick->data)
                               ? footer->listener.refusal (nick->data, footer->listener.data)
                               : NULL;

      ew_form_set_choice_sensitive (footer->form, "output", nick->data, !reason);
      if (reason && reason != problem && !strstr (reasons->str, reason))
        g_string_append_printf (reasons, "%s%s", reasons->len ? "\n" : "", reason);
    }
  set_text (footer->output_hint, reasons->str);
  ew_footer_set_notice (footer, EW_NOTICE_OUTPUT, problem, TRUE);
}

static void
add_notice (EwFooter *footer)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *label = gtk_label_new (NULL);

  ew_label_wrap (GTK_LABEL (label));
  gtk_label_set_lines (GTK_LABEL (label), 2);
  gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_END);
  gtk_widget_set_size_request (box, -1, NOTICE_HEIGHT);
  gtk_widget_set_opacity (box, 0);
  gtk_widget_show (label);
  ew_describe (label, "notice", NULL, NULL);
  atk_object_set_role (gtk_widget_get_accessible (box), ATK_ROLE_ALERT);
  ew_add_class (box, "ew-notice");
  gtk_box_pack_start (GTK_BOX (box), label, TRUE, TRUE, 0);

  footer->notice = GTK_LABEL (label);
  footer->notice_box = box;
}

EwFooter *
ew_footer_new (GObject *config, EwForm *form, const EwFooterListener *listener)
{
  GParamSpec *output = g_object_class_find_property (G_OBJECT_GET_CLASS (config), "output");
  EwFooter *footer = g_new (EwFooter, 1);

  *footer = (EwFooter){ .config = config,
                        .form = form,
                        .listener = *listener,
                        .widget = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING) };
  gtk_widget_show (footer->widget);
  add_notice (footer);
  if (!output)
    return footer;
  footer->outputs = gimp_param_spec_choice_get_choice (output);
  footer->output_hint = ew_hint_new ();
  ew_describe (GTK_WIDGET (footer->output_hint), "output-hint", NULL, NULL);
  gtk_container_add (GTK_CONTAINER (footer->widget), ew_form_make_row (form, "output"));
  gtk_container_add (GTK_CONTAINER (footer->widget), GTK_WIDGET (footer->output_hint));
  g_signal_connect_swapped (config, "notify::output", G_CALLBACK (ew_footer_check_output), footer);
  return footer;
}

void
ew_footer_free (EwFooter *footer)
{
  g_signal_handlers_disconnect_by_data (footer->config, footer);
  for (int i = 0; i < EW_N_NOTICES; i++)
    g_free (footer->texts[i]);
  g_free (footer);
}

GtkWidget *
ew_footer_get_widget (const EwFooter *footer)
{
  return footer->widget;
}

GtkWidget *
ew_footer_get_notices (const EwFooter *footer)
{
  return footer->notice_box;
}
