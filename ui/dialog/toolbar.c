/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The row under the preview: zoom, and the ways to compare. */
#include "ui/dialog/private.h"

#include "plugin/gegl/translate.h"

static void
zoom_in (EwCanvas *canvas)
{
  ew_canvas_zoom_by (canvas, 1);
}

static void
zoom_out (EwCanvas *canvas)
{
  ew_canvas_zoom_by (canvas, -1);
}

static void
zoom_to_full_size (EwCanvas *canvas)
{
  ew_canvas_zoom_to (canvas, 1);
}

static char *
percent (const double zoom)
{
  /* Translators: a zoom level, such as 100%. */
  return g_strdup_printf (_ ("%d%%"), MAX ((int)(100 * zoom + 0.5), 1));
}

static void
show_zoom (EwCanvas *canvas, GtkLabel *label)
{
  g_autofree char *text = percent (ew_canvas_get_zoom (canvas));

  if (!g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
}

/* A click leaves the focus on the slider that the user is working with. */
static GtkWidget *
add (GtkWidget *bar, GtkWidget *widget, const char *id, const char *name, const char *tooltip)
{
  ew_describe (widget, id, name, tooltip);
  gtk_widget_set_focus_on_click (widget, FALSE);
  gtk_container_add (GTK_CONTAINER (bar), widget);
  return widget;
}

static void
add_zoom (GtkWidget *bar, EwCanvas *canvas)
{
  g_autofree char *full_size = percent (1);
  GtkWidget *fit = add (bar, gtk_button_new_with_label (C_ ("zoom", "Fit")), "zoom-fit", NULL,
                        _ ("Show the whole layer (Ctrl+0)"));
  GtkWidget *full = add (bar, gtk_button_new_with_label (full_size), "zoom-100", NULL,
                         _ ("Show the final pixels, one for one (Ctrl+1)"));
  GtkWidget *out = add (bar, gtk_button_new_from_icon_name ("zoom-out", GTK_ICON_SIZE_BUTTON),
                        "zoom-out", _ ("Zoom out"), _ ("Zoom out (Ctrl+minus, or the wheel)"));
  GtkWidget *level = add (bar, gtk_label_new (full_size), "zoom", NULL, NULL);
  GtkWidget *in = add (bar, gtk_button_new_from_icon_name ("zoom-in", GTK_ICON_SIZE_BUTTON),
                       "zoom-in", _ ("Zoom in"), _ ("Zoom in (Ctrl+plus, or the wheel)"));

  gtk_label_set_width_chars (GTK_LABEL (level), 6);
  gtk_widget_set_margin_start (out, EW_MARGIN);
  gtk_widget_set_margin_end (in, EW_MARGIN);
  g_signal_connect_swapped (fit, "clicked", G_CALLBACK (ew_canvas_zoom_to_fit), canvas);
  g_signal_connect_swapped (full, "clicked", G_CALLBACK (zoom_to_full_size), canvas);
  g_signal_connect_swapped (out, "clicked", G_CALLBACK (zoom_out), canvas);
  g_signal_connect_swapped (in, "clicked", G_CALLBACK (zoom_in), canvas);
  g_signal_connect_object (canvas, "view-changed", G_CALLBACK (show_zoom), level, 0);
}

GtkWidget *
ew_toolbar_new (EwDialog *dialog)
{
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, EW_SPACING / 2);

  add_zoom (bar, dialog->canvas);

  /* Translators: shows the picture before and after the filter, side by side. */
  GtkWidget *split
      = add (bar, gtk_toggle_button_new_with_mnemonic (_ ("S_plit View")), "split", NULL,
             _ ("Show before and after on either side of a line that you can drag"));
  GtkWidget *original = add (bar, gtk_toggle_button_new_with_mnemonic (_ ("_Before")), "original",
                             NULL, _ ("Show the layer as it is now (or hold B)"));

  g_object_bind_property (dialog->canvas, "split", split, "active", G_BINDING_BIDIRECTIONAL);
  g_object_bind_property (dialog->canvas, "original", original, "active", G_BINDING_BIDIRECTIONAL);

  /* Translators: shown while the preview is still a rough one. */
  dialog->busy_sign = add (bar, gtk_label_new (_ ("Refining…")), "busy", NULL, NULL);
  gtk_label_set_ellipsize (GTK_LABEL (dialog->busy_sign), PANGO_ELLIPSIZE_END);
  gtk_widget_set_margin_start (dialog->busy_sign, EW_MARGIN);
  gtk_widget_set_opacity (dialog->busy_sign, 0);
  return bar;
}
