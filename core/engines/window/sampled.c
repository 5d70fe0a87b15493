/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The sampled engine: a Poisson-disk subset of the window. */
#include <math.h>
#include <stdlib.h>

#include "core/engines/window/pattern.h"

static int
tap_count (const EwFilter *filter)
{
  static const float factor[]
      = { [EW_QUALITY_DRAFT] = 12, [EW_QUALITY_NORMAL] = 36, [EW_QUALITY_BEST] = 120 };

  if (getenv ("TAPS"))
    return atoi (getenv ("TAPS"));
  return (int)(factor[filter->quality] * fminf (fmaxf (filter->radius, 1), 16));
}

static double
sampled_cost (const EwFilter *filter)
{
  if (filter->radius > 16 || filter->quality == EW_QUALITY_BEST)
    return INFINITY;
  return ew_window_cost (filter, tap_count (filter), ew_window_reach (filter));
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
    error = ew_pattern_make (filter->radius, end, count / 5, &window.sparse);
  if (error)
    {
      ew_field_unref (input);
      input = NULL;
    }
  return ew_window_field (input, filter, &window);
}

const EwEngine ew_engine_sampled
    = { ew_window_check, sampled_cost, ew_window_reach, sampled_create };
