/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/toolbar.h"

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

/* A wait shorter than this many milliseconds goes without a sign. */
#define SIGN_DELAY 300

typedef struct
{
  GtkWidget *label;
  guint delay;
  gboolean busy;
} Sign;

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

static gboolean
show_sign (void *data)
{
  Sign *sign = data;

  sign->delay = 0;
  gtk_widget_set_opacity (sign->label, 0.75);
  return G_SOURCE_REMOVE;
}

static void
stop_sign (Sign *sign)
{
  g_clear_handle_id (&sign->delay, g_source_remove);
}

/* The sign is sensitive until the final preview is on the screen, which screen readers can tell. */
static void
on_painted (GtkWidget *toolbar)
{
  const Sign *sign = g_object_get_data (G_OBJECT (toolbar), "ew-sign");

  if (sign->busy || !gtk_widget_get_sensitive (sign->label))
    return;
  gdk_display_sync (gtk_widget_get_display (toolbar));
  gtk_widget_set_sensitive (sign->label, FALSE);
}

static void
on_realize (GtkWidget *toolbar)
{
  g_signal_connect_object (gtk_widget_get_frame_clock (toolbar), "after-paint",
                           G_CALLBACK (on_painted), toolbar, G_CONNECT_SWAPPED);
}

void
ew_toolbar_set_busy (GtkWidget *toolbar, const gboolean busy)
{
  Sign *sign = g_object_get_data (G_OBJECT (toolbar), "ew-sign");

  stop_sign (sign);
  gtk_widget_set_opacity (sign->label, 0);
  sign->busy = busy;
  if (busy)
    {
      gtk_widget_set_sensitive (sign->label, TRUE);
      sign->delay = g_timeout_add (SIGN_DELAY, show_sign, sign);
    }
  else if (gtk_widget_get_realized (toolbar))
    gdk_frame_clock_request_phase (gtk_widget_get_frame_clock (toolbar),
                                   GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
}

GtkWidget *
ew_toolbar_new (EwCanvas *canvas)
{
  Sign *sign = g_new0 (Sign, 1);
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, EW_SPACING / 2);

  add_zoom (bar, canvas);

  /* Translators: shows the picture before and after the filter, side by side. */
  GtkWidget *split
      = add (bar, gtk_toggle_button_new_with_mnemonic (_ ("S_plit View")), "split", NULL,
             _ ("Show before and after on either side of a line that you can drag"));
  GtkWidget *original = add (bar, gtk_toggle_button_new_with_mnemonic (_ ("_Before")), "original",
                             NULL, _ ("Show the layer as it is now (or hold B)"));

  g_object_bind_property (canvas, "split", split, "active", G_BINDING_BIDIRECTIONAL);
  g_object_bind_property (canvas, "original", original, "active", G_BINDING_BIDIRECTIONAL);

  /* Translators: shown while the preview is still a rough one. */
  sign->label = add (bar, gtk_label_new (_ ("Refining…")), "busy", NULL, NULL);
  gtk_label_set_ellipsize (GTK_LABEL (sign->label), PANGO_ELLIPSIZE_END);
  gtk_widget_set_margin_start (sign->label, EW_MARGIN);
  gtk_widget_set_opacity (sign->label, 0);
  g_object_set_data_full (G_OBJECT (bar), "ew-sign", sign, g_free);
  g_signal_connect_swapped (bar, "destroy", G_CALLBACK (stop_sign), sign);
  g_signal_connect (bar, "realize", G_CALLBACK (on_realize), NULL);
  return bar;
}
