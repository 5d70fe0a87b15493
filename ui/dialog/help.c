/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/help.h"

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

static GtkWidget *
shortcuts_new (void)
{
  static const char *const lines[][2] = {
    { N_ ("Wheel, or Ctrl with + or −"), N_ ("Zoom in or out") },
    { N_ ("Ctrl+0"), N_ ("Show the whole layer") },
    { N_ ("Ctrl+1"), N_ ("Show the final pixels, one for one") },
    { N_ ("Drag, or arrow keys"), N_ ("Move the picture") },
    { N_ ("Hold B"), N_ ("Show the layer as it is now") },
  };
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 2 * EW_MARGIN, "row-spacing",
                                  EW_SPACING, "margin-top", EW_SPACING, NULL);

  for (int i = 0; i < (int)G_N_ELEMENTS (lines); i++)
    for (int column = 0; column < 2; column++)
      gtk_grid_attach (
          GTK_GRID (grid),
          g_object_new (GTK_TYPE_LABEL, "label", _ (lines[i][column]), "xalign", 0.0, NULL), column,
          i, 1, 1);
  return grid;
}

void
ew_help_show (GtkWindow *window, const EwTool *tool)
{
  GtkWidget *help
      = gtk_message_dialog_new (window, GTK_DIALOG_DESTROY_WITH_PARENT, GTK_MESSAGE_OTHER,
                                GTK_BUTTONS_CLOSE, "%s", _ (tool->blurb));
  GtkMessageDialog *message = GTK_MESSAGE_DIALOG (help);

  if (tool->help)
    gtk_message_dialog_format_secondary_text (message, "%s", _ (tool->help));
  gtk_container_add (GTK_CONTAINER (gtk_message_dialog_get_message_area (message)),
                     shortcuts_new ());
  gtk_window_set_title (GTK_WINDOW (help), _ (tool->title));
  g_signal_connect (help, "response", G_CALLBACK (gtk_widget_destroy), NULL);
  gtk_widget_show_all (help);
}
