/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/edits/sheet.h"

#include "plugin/bridge/translate.h"
#include "ui/dialog/help.h"
#include "ui/widgets/basics.h"

#define WIDTH 440
#define MOST_HEIGHT 520
/* A window is as tall as its text would be at the least width of that. */
#define LINE_LENGTH 50

struct EwSheet
{
  GObject *config;
  GtkWidget *window;
  EwForm *form;
  GtkLabel *problem;
};

static void
show_help (G_GNUC_UNUSED const char *help_id, void *window)
{
  ew_help_open (window, "edits");
}

static void
clear_problem (GtkLabel *problem)
{
  gtk_label_set_text (problem, "");
}

EwSheet *
ew_sheet_new (GimpProcedureConfig *config, const char *title, const char *accept)
{
  EwSheet *sheet = g_new (EwSheet, 1);

  gimp_ui_init (GETTEXT_PACKAGE);

  GtkWidget *window = gimp_dialog_new (title, "edgewise-edit", NULL, 0, show_help, "edits", NULL);
  GtkDialog *dialog = GTK_DIALOG (window);
  GtkWidget *content = gtk_dialog_get_content_area (dialog);

  *sheet = (EwSheet){ G_OBJECT (config), window, ew_form_new (G_OBJECT (config), NULL),
                      ew_hint_new () };

  GtkWidget *controls = ew_form_get_widget (sheet->form);

  ew_describe (window, "edgewise", NULL, NULL);
  ew_describe (gtk_dialog_add_button (dialog, _ ("_Cancel"), GTK_RESPONSE_CANCEL), "cancel", NULL,
               NULL);
  ew_describe (gtk_dialog_add_button (dialog, accept, GTK_RESPONSE_OK), "ok", NULL, NULL);
  ew_describe (GTK_WIDGET (sheet->problem), "notice", NULL, NULL);
  gtk_dialog_set_default_response (dialog, GTK_RESPONSE_OK);
  g_object_set (controls, "propagate-natural-height", TRUE, "max-content-height", MOST_HEIGHT,
                NULL);
  gtk_widget_set_size_request (controls, WIDTH, -1);
  /* So it grows with what it shows. */
  gtk_window_set_resizable (GTK_WINDOW (window), FALSE);
  gtk_label_set_width_chars (sheet->problem, LINE_LENGTH);
  ew_style_dialog (dialog);
  gtk_style_context_remove_class (gtk_widget_get_style_context (GTK_WIDGET (sheet->problem)),
                                  "ew-hint");
  ew_add_class (sheet->problem, "ew-notice");
  ew_add_class (sheet->problem, "ew-blocking");
  gtk_container_set_border_width (GTK_CONTAINER (content), EW_MARGIN);
  gtk_box_set_spacing (GTK_BOX (content), EW_MARGIN);
  gtk_box_pack_start (GTK_BOX (content), controls, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (content), GTK_WIDGET (sheet->problem));
  g_signal_connect_object (config, "notify", G_CALLBACK (clear_problem), sheet->problem,
                           G_CONNECT_SWAPPED);
  gimp_window_set_transient (GTK_WINDOW (window));
  return sheet;
}

void
ew_sheet_free (EwSheet *sheet)
{
  GdkDisplay *display = gtk_widget_get_display (sheet->window);

  gtk_widget_destroy (sheet->window);
  /* The work that follows runs no main loop. */
  gdk_display_flush (display);
  ew_form_free (sheet->form);
  g_free (sheet);
}

EwForm *
ew_sheet_get_form (const EwSheet *sheet)
{
  return sheet->form;
}

void
ew_sheet_wrap (GtkLabel *label)
{
  ew_label_wrap (label);
  gtk_label_set_width_chars (label, LINE_LENGTH);
}

GtkLabel *
ew_sheet_add_text (EwSheet *sheet, const char *text, const gboolean is_contents)
{
  GtkLabel *label = is_contents ? GTK_LABEL (gtk_label_new (NULL)) : ew_hint_new ();

  if (is_contents)
    ew_describe (GTK_WIDGET (label), "contents", NULL, NULL);
  ew_sheet_wrap (label);
  gtk_label_set_text (label, text);
  ew_form_add_widget (sheet->form, NULL, GTK_WIDGET (label));
  return label;
}

static void
offer_only (GtkFileChooser *chooser, const char *extension)
{
  GtkFileFilter *filter = gtk_file_filter_new (), *all = gtk_file_filter_new ();
  g_autofree char *pattern = g_strconcat ("*", extension, NULL);

  gtk_file_filter_set_name (filter, _ ("Saved edits"));
  gtk_file_filter_add_pattern (filter, pattern);
  gtk_file_chooser_add_filter (chooser, filter);
  gtk_file_filter_set_name (all, _ ("All files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
}

static void
on_file_set (GtkFileChooser *chooser, GObject *config)
{
  g_autoptr (GFile) file = gtk_file_chooser_get_file (chooser);

  g_object_set (config, g_object_get_data (G_OBJECT (chooser), "ew-name"), file, NULL);
}

/* Returns the button, which shows the argument's file if that is still there. */
static GtkFileChooser *
add_chooser (EwSheet *sheet, const char *name, const GtkFileChooserAction action, GFile *start)
{
  GParamSpec *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (sheet->config), name);
  g_autofree char *title = gimp_strip_uline (g_param_spec_get_nick (spec));
  GtkWidget *button = gtk_file_chooser_button_new (title, action);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (button);
  g_autoptr (GFile) file = NULL;

  g_object_get (sheet->config, name, &file, NULL);
  if (file && g_file_query_exists (file, NULL))
    gtk_file_chooser_set_file (chooser, file, NULL);
  else
    g_object_set (sheet->config, name, NULL, NULL);
  if (start && !(file && g_file_query_exists (file, NULL)))
    gtk_file_chooser_set_current_folder_file (chooser, start, NULL);
  g_object_set_data (G_OBJECT (button), "ew-name", (void *)spec->name);
  g_signal_connect (button, "file-set", G_CALLBACK (on_file_set), sheet->config);
  ew_describe (button, name, g_param_spec_get_nick (spec), g_param_spec_get_blurb (spec));
  ew_form_add_control (sheet->form, name, g_param_spec_get_nick (spec), button, FALSE);
  return chooser;
}

void
ew_sheet_add_file (EwSheet *sheet, const char *name, GFile *start, const char *extension)
{
  offer_only (add_chooser (sheet, name, GTK_FILE_CHOOSER_ACTION_OPEN, start), extension);
}

void
ew_sheet_add_folder (EwSheet *sheet, const char *name)
{
  add_chooser (sheet, name, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL);
}

gboolean
ew_sheet_run (EwSheet *sheet)
{
  gtk_widget_show (sheet->window);
  return gimp_dialog_run (GIMP_DIALOG (sheet->window)) == GTK_RESPONSE_OK;
}

void
ew_sheet_set_problem (EwSheet *sheet, const char *problem)
{
  gtk_label_set_text (sheet->problem, problem);
}

/* The chooser has asked about the name as typed, but not about one that is completed here. */
static GFile *
complete_name (GtkFileChooser *chooser, const char *extension)
{
  g_autoptr (GFile) typed = gtk_file_chooser_get_file (chooser);
  g_autofree char *uri = g_file_get_uri (typed);
  g_autofree char *whole = g_strconcat (uri, extension, NULL);

  if (g_str_has_suffix (uri, extension))
    return g_steal_pointer (&typed);

  g_autoptr (GFile) file = g_file_new_for_uri (whole);

  if (!g_file_query_exists (file, NULL))
    return g_steal_pointer (&file);
  gtk_file_chooser_set_file (chooser, file, NULL);
  return NULL;
}

GFile *
ew_ask_for_new_file (GimpProcedureConfig *config, const char *title, GFile *start,
                     const char *extension, const char *note, const char *option)
{
  gimp_ui_init (GETTEXT_PACKAGE);

  GtkWidget *window
      = gtk_file_chooser_dialog_new (title, NULL, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("_Cancel"),
                                     GTK_RESPONSE_CANCEL, _ ("_Save"), GTK_RESPONSE_OK, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (window);
  GtkWidget *extra = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING);
  GtkWidget *label = gtk_label_new (note);
  g_autofree char *name = g_strconcat (_ ("My edit"), extension, NULL);
  GFile *file = NULL;

  ew_sheet_wrap (GTK_LABEL (label));
  gtk_container_add (GTK_CONTAINER (extra), label);
  if (option)
    gtk_container_add (GTK_CONTAINER (extra),
                       gimp_prop_check_button_new (G_OBJECT (config), option, NULL));
  gtk_widget_show_all (extra);
  gtk_file_chooser_set_extra_widget (chooser, extra);
  gtk_file_chooser_set_do_overwrite_confirmation (chooser, TRUE);
  gtk_file_chooser_set_current_folder_file (chooser, start, NULL);
  gtk_file_chooser_set_current_name (chooser, name);
  offer_only (chooser, extension);
  ew_describe (window, "edgewise", NULL, NULL);
  gtk_dialog_add_button (GTK_DIALOG (window), _ ("_Help"), GTK_RESPONSE_HELP);
  gtk_dialog_set_default_response (GTK_DIALOG (window), GTK_RESPONSE_OK);
  gimp_window_set_transient (GTK_WINDOW (window));
  while (!file)
    {
      const int response = gtk_dialog_run (GTK_DIALOG (window));

      if (response == GTK_RESPONSE_HELP)
        show_help (NULL, window);
      else if (response == GTK_RESPONSE_OK)
        file = complete_name (chooser, extension);
      else
        break;
    }
  gtk_widget_destroy (window);
  return file;
}
