/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The widget that shows the preview: zoom, pan, and the before/after split.
 *
 * Signals: "view-changed" (no arguments), after any zoom, pan or resize.
 * Properties: "split" and "original", both boolean.
 *
 * To paint on it, call ew_canvas_set_painting() and connect to "paint":
 *
 *   void on_paint (EwCanvas *canvas, const GdkEvent *event, double x, double y, gpointer data);
 *
 * `event` is a press or release of the first button, a motion (hovering too) or a leave; `x` and
 * `y` are layer coordinates. To draw over the picture, use g_signal_connect_after() on "draw". */
#pragma once

#include <gtk/gtk.h>

#include "ui/preview/frame.h"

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

/* Shows a place, given as shares of the sides, unless the picture has been moved off its middle. */
void ew_canvas_suggest_place (EwCanvas *canvas, double x, double y);

/* The rest is for the dialog's frame. */

GtkWidget *ew_canvas_new (void);

void ew_canvas_set_layer_size (EwCanvas *canvas, int width, int height);

/* Takes over a small picture of the whole layer, or NULL, to show where nothing has been rendered.
 */
void ew_canvas_set_backdrop (EwCanvas *canvas, cairo_surface_t *surface);

/* What is to be rendered; empty until the canvas has a size. */
EwView ew_canvas_get_view (EwCanvas *canvas);
void ew_canvas_apply (EwCanvas *canvas, const EwPatch *patch);

/* All three zoom about the middle. */
void ew_canvas_zoom_to_fit (EwCanvas *canvas);
void ew_canvas_zoom_to (EwCanvas *canvas, double zoom);
void ew_canvas_zoom_by (EwCanvas *canvas, int steps);

/* The keys that work wherever the window's focus is. Returns whether `event` was one. */
gboolean ew_canvas_window_key (EwCanvas *canvas, const GdkEventKey *event);

/* Lets go of held keys, whose release another window will get. */
void ew_canvas_release_keys (EwCanvas *canvas);
