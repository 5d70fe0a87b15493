/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The photographer's own curve: exposure, contrast, shadows, highlights and the zones. */
#pragma once

#include "core/tools/tone/curve.h"

/* The curve that Tone's `values` ask for. It never makes a darker area the brighter one. */
void ew_tone_adjust_curve (EwCurve *curve, const double *values);

/* That of Whites and Blacks, which is for single pixels. */
void ew_tone_ends_curve (EwCurve *curve, const double *values);

/* Moves the curve by `gain` stops at `zone`, and less and less in the zones around it. */
void ew_tone_adjust_zone (double *values, int zone, double gain);

/* Sets the sliders and zones to a good start for a picture whose base is `fitted`. */
void ew_tone_adjust_auto (double *values, const EwHistogram *fitted);

/* The stops that blown areas get back from lowered highlights, and the tones below in part. It
 * is 0 with the released settings, where the curve itself turns back toward white. */
float ew_tone_white_gain (const double *values);
