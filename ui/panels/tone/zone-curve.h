/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The histogram of the base, with the tone curve over it and a handle on the curve for each zone.
 *
 * The widget only shows settings. It asks for changes with a signal:
 *
 *   void on_zones_changed (EwZoneCurve *curve, const double *values, gpointer data);
 *
 * "zones-changed" passes all of Tone's values, with new ones for the zones. */
#pragma once

#include <gtk/gtk.h>

#include "core/tools/tone/histogram.h"

#define EW_TYPE_ZONE_CURVE (ew_zone_curve_get_type ())
G_DECLARE_FINAL_TYPE (EwZoneCurve, ew_zone_curve, EW, ZONE_CURVE, GtkDrawingArea)

GtkWidget *ew_zone_curve_new (void);

/* `values` are all of Tone's. */
void ew_zone_curve_set_values (EwZoneCurve *self, const double *values);
void ew_zone_curve_set_histogram (EwZoneCurve *self, const EwHistogram *histogram);
