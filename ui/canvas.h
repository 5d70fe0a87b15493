/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The widget that shows the preview: zoom, pan, and the before/after split.
 *
 * Signals: "view-changed" (no arguments), after any zoom, pan or resize.
 *
 * To paint on it, call ew_canvas_set_painting() and connect to "paint":
 *
 *   void on_paint (EwCanvas *canvas, const GdkEvent *event, double x, double y, gpointer data);
 *
 * `event` is a press or release of the first button, a motion (hovering too) or a leave; `x` and `y`
 * are layer coordinates. To draw over the picture, use g_signal_connect_after() on "draw". */
#pragma once

#include <gtk/gtk.h>

#define EW_TYPE_CANVAS (ew_canvas_get_type ())
G_DECLARE_FINAL_TYPE (EwCanvas, ew_canvas, EW, CANVAS, GtkDrawingArea)

/* Screen pixels for each pixel of the layer: 1 is 100%. */
double ew_canvas_get_zoom (EwCanvas *canvas);

/* Widget units for each pixel of the layer: less than the zoom on a HiDPI screen. */
double ew_canvas_get_unit (EwCanvas *canvas);

/* Converts a point from layer to widget coordinates, in place. */
void ew_canvas_to_widget (EwCanvas *canvas, double *x, double *y);

/* Gives the first button to "paint". The middle button, and the first with Space, still pan. */
void ew_canvas_set_painting (EwCanvas *canvas, gboolean painting);
