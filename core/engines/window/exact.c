/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The exact engine: every pixel of a round window. The quality sets how far the window goes, and
 * whether the exponential is rough or precise. */
#include "core/engines/window/window.h"

static double
exact_cost (const EwFilter *filter)
{
  const double end = ew_window_end (filter);

  return ew_window_cost (filter, 3.1416 * end * end, ew_window_reach (filter));
}

static EwField *
exact_create (EwField *input, const EwFilter *filter)
{
  return ew_window_field (input, filter, &(EwWindow){ .reach = ew_window_reach (filter) });
}

const EwEngine ew_engine_exact = { ew_window_check, exact_cost, ew_window_reach, exact_create };
