/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/chooser.h"

#include "plugin/gimp/edits/file.h"

#define WITHOUT "ew-without"

static void
show_contents (GObject *config, GParamSpec *spec, GtkLabel *label)
{
  g_autoptr (GFile) file = NULL;
  g_autoptr (GError) problem = NULL;

  g_object_get (config, spec->name, &file, NULL);

  g_autoptr (EwEdit) edit = file ? ew_edit_load (file, &problem) : NULL;
  g_autofree char *contents = edit ? ew_edit_describe (edit, FALSE) : NULL;

  gtk_label_set_text (label, problem    ? problem->message
                             : contents ? contents
                                        : g_object_get_data (G_OBJECT (label), WITHOUT));
}

void
ew_edit_add_chooser (EwSheet *sheet, GimpProcedureConfig *config, const char *name,
                     const char *without)
{
  g_autoptr (GFile) folder = ew_edit_folder ();
  g_autofree char *signal = g_strconcat ("notify::", name, NULL);

  ew_sheet_add_file (sheet, name, folder, EW_EDIT_EXTENSION);

  GtkLabel *label = ew_sheet_add_text (sheet, "", TRUE);

  g_object_set_data_full (G_OBJECT (label), WITHOUT, g_strdup (without), g_free);
  g_signal_connect_object (config, signal, G_CALLBACK (show_contents), label, 0);
  g_object_notify (G_OBJECT (config), name);
}
