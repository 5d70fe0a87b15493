/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Painting a pane. */
#pragma once

#include <gtk/gtk.h>

#include "ui/canvas/pane.h"

/* GIMP's pattern for transparency. */
cairo_pattern_t *ew_checks_new (cairo_t *cr);

/* `widget` gives the font. */
void ew_pane_draw (const EwPane *pane, GtkWidget *widget, cairo_pattern_t *checks, cairo_t *cr);

/* Strokes the path so that it shows on any picture. */
void ew_stroke_light_on_dark (cairo_t *cr, double opacity);
