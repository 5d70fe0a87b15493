/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The sampled engine: a Poisson-disk subset of the window. */
#include <math.h>

#include "core/engines/window/pattern.h"

/* Laying out more would take longer than a preview may. */
#define MOST_TAPS 2048

/* What the quality calls for. Evenly spread taps over a window with edges in it miss its mean by an
 * error that falls as taps^(-3/4), so each 10 dB take 4.6 times as many. The best quality stops
 * short of that, since the exact engine would be cheaper. tests/fit/engines.py fits the factors and
 * the exponent. */
static float
taps_needed (const EwFilter *filter)
{
  static const float factor[]
      = { [EW_QUALITY_DRAFT] = 6, [EW_QUALITY_NORMAL] = 28, [EW_QUALITY_BEST] = 80 };

  /* A large threshold lets unlike pixels in. A small one leaves few taps that count, which matters
   * most to values: the guide itself cannot move far then. */
  const float mixed = fminf (0.9f + filter->threshold / 100, 1.3f);
  const float few
      = filter->values > 0 ? 6 / filter->threshold : fminf (8 / filter->threshold, 1.35f);

  return factor[filter->quality] * (filter->guides == 3 ? 1 : 0.88f)
         * powf (fmaxf (filter->radius, 1.5f), 1.38f) * fmaxf (mixed, fminf (few, 4));
}

static int
tap_count (const EwFilter *filter)
{
  return (int)fminf (taps_needed (filter), MOST_TAPS);
}

static double
sampled_cost (const EwFilter *filter)
{
  if (taps_needed (filter) > MOST_TAPS || filter->quality == EW_QUALITY_BEST)
    return INFINITY;
  /* With nearly as many taps, the exact engine is the better bargain. */
  return ew_window_cost (filter, tap_count (filter) + 30, ew_window_reach (filter));
}

static EwField *
sampled_create (EwField *input, const EwFilter *filter)
{
  const float end = ew_window_end (filter);
  const int count = tap_count (filter);
  EwWindow window
      = { .reach = ew_window_reach (filter), .flat = fminf (1.5f, 0.15f * filter->threshold) };
  EwError error = ew_pattern_make (filter->radius, end, count, &window.pattern);

  if (!error && filter->adaptive)
    error = ew_pattern_make (filter->radius, end, count / 7, &window.sparse);
  if (error)
    {
      ew_field_unref (input);
      input = NULL;
    }
  return ew_window_field (input, filter, &window);
}

const EwEngine ew_engine_sampled
    = { ew_window_check, sampled_cost, ew_window_reach, sampled_create };
