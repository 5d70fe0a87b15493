/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The parts of the shiftable engine: its waves and its max filter. */
#include "core/engines/shiftable/raised-cosine.h"

#include <math.h>

#include "core/engines/shiftable/local-range.h"
#include "tests/core/engines/common.h"

/* Chaudhury's table 1, for a range of 255. It rounds to the nearest, and ours up to an even one. */
static void
the_order_is_the_papers (void)
{
  static const double table[][2] = { { 5, 1053 }, { 10, 263 }, { 20, 66 }, { 40, 16 }, { 100, 3 } };

  for (size_t i = 0; i < sizeof table / sizeof *table; i++)
    {
      const double order = ew_raised_cosine_order (2 * 255 / table[i][0]);

      CHECK (order >= table[i][1] && order <= table[i][1] + 3, "%g, not %g", order, table[i][1]);
    }
}

/* The largest difference between the raised cosine and its waves up to `last`. */
static double
truncation_error (const int order, const int last)
{
  const double first = exp (lgamma (order + 1) - 2 * lgamma (order / 2.0 + 1) - order * M_LN2);
  double worst = 0;

  for (int step = 0; step < 200; step++)
    {
      const double angle = step * M_PI / 400;
      double sum = 1;

      for (int m = 1; m <= last; m++)
        sum += 2 * ew_raised_cosine_share (order, m) * cos (2 * m * angle);
      worst = fmax (worst, fabs (first * sum - pow (cos (angle), order)));
    }
  return worst;
}

static void
truncation_keeps_just_enough_waves (void)
{
  for (int order = 4; order < 3000; order *= 4)
    for (int digits = 1; digits <= 7; digits += 2)
      {
        const double error = pow (10, -digits);
        const int last = ew_raised_cosine_last (order, error);

        CHECK (truncation_error (order, last) <= error, "order %d, error %g", order, error);
        CHECK (truncation_error (order, last - 1) > error, "order %d, error %g", order, error);
      }
}

static float
range_at (const EwPlanes *in, const EwRect pixel, const int reach)
{
  const EwRect window = ew_rect_grow (pixel, reach);
  float range = 0;

  for (int i = 0; i < (int)ew_rect_area (window); i++)
    {
      const EwRect at = ew_rect_nth (window, i);

      if (*ew_planes_at (in, WEIGHT, at.x, at.y) * *ew_planes_at (in, WEIGHT, pixel.x, pixel.y) > 0)
        range = fmaxf (range, fabsf (*ew_planes_at (in, GUIDE, at.x, at.y)
                                     - *ew_planes_at (in, GUIDE, pixel.x, pixel.y)));
    }
  return range;
}

static void
the_local_range_is_exact (void)
{
  EwScratch scratch = { 0 };
  uint32_t state = 1;

  for (int round = 0; round < 60; round++)
    {
      const int reach = round % 10;
      const EwRect middle = { reach, reach, 1 + round * 7 % 37, 1 + round * 5 % 23 };
      EwPlanes in = flat_planes (middle.width + 2 * reach, middle.height + 2 * reach, 0);
      float wanted = 0, got;

      for (int y = 0; y < in.rect.height; y++)
        for (int x = 0; x < in.rect.width; x++)
          {
            *ew_planes_at (&in, GUIDE, x, y) = (float)(x - y) + 5 * test_random_normal (&state);
            *ew_planes_at (&in, WEIGHT, x, y) = test_random (&state) < 0.8f;
          }
      for (int i = 0; i < (int)ew_rect_area (middle); i++)
        wanted = fmaxf (wanted, range_at (&in, ew_rect_nth (middle, i), reach));
      test_must (ew_local_range (&in, reach, &got, &scratch));
      CHECK (got == wanted, "round %d: %g, not %g", round, got, wanted);
      ew_planes_free (&in);
    }
  ew_scratch_clear (&scratch);
}

int
main (void)
{
  RUN (the_order_is_the_papers);
  RUN (truncation_keeps_just_enough_waves);
  RUN (the_local_range_is_exact);
  return test_finish ();
}
