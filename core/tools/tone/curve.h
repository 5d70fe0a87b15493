/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone curves: how much brighter each brightness becomes. */
#pragma once

#include "core/tools/tone/histogram.h"

/* A curve holds gains, not results, so that a zeroed one changes nothing, to the last bit. */
typedef struct
{
  /* In stops. One more than the axis has steps, so that the last one can be interpolated. */
  float gain[EW_STEPS + 1];
} EwCurve;

/* Linear between the steps, and constant beyond the axis. */
float ew_curve_gain (const EwCurve *curve, float stops);

/* Makes `curve` do what it did, and then what `next` does. */
void ew_curve_append (EwCurve *curve, const EwCurve *next);

/* Keeps the slope of the result, stops out per stop in, between `least` and `most`, changing the
 * curve only around the places where it was not. */
void ew_curve_limit_slope (EwCurve *curve, float least, float most);

/* A smooth, rising curve that gives the histogram `from` the shape of `to`. */
void ew_curve_match (EwCurve *curve, const EwHistogram *from, const EwHistogram *to);

/* The histogram that `before` has after the curve. */
void ew_curve_move_histogram (const EwCurve *curve, const EwHistogram *before, EwHistogram *after);
