/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/distance.h"

#include <math.h>

/* One sweep each way is exact for plain lengths; each further pair lets a way turn twice more. */
#define WINDING_ROUNDS 3

static const int step_x[EW_WAYS_IN] = { 0, -1, 1, -1 };
static const int step_y[EW_WAYS_IN] = { -1, -1, -1, 0 };
static const float step_length[EW_WAYS_IN] = { 1, 1.4142f, 1.4142f, 1 };

void
ew_distance_costs (const EwPlanes *colors, const float per_pixel, const float slack,
                   const EwPlanes *costs)
{
  const int width = costs->rect.width;

  for (int k = 0; k < EW_WAYS_IN; k++)
    for (int y = -step_y[k]; y < costs->rect.height; y++)
      for (int x = step_x[k] < 0; x < width - (step_x[k] > 0); x++)
        {
          float squared = 0;

          for (int c = 0; c < 3; c++)
            {
              const float step = *ew_planes_at (colors, c, x, y)
                                 - *ew_planes_at (colors, c, x + step_x[k], y + step_y[k]);

              squared += step * step;
            }
          *ew_planes_at (costs, k, x, y)
              = per_pixel * step_length[k] + fmaxf (sqrtf (squared) - slack, 0);
        }
}

/* Takes step `k` into each pixel of row `y`: in reading order if `sign` is 1, against it if -1. */
static void
relax_row (const EwPlanes *distance, const EwPlanes *costs, const int y, const int k,
           const int sign)
{
  const int width = distance->rect.width;
  const int dx = sign * step_x[k];
  const int from_y = y + sign * step_y[k];

  if (from_y < 0 || from_y >= distance->rect.height)
    return;
  float *row = ew_planes_row (distance, 0, y);
  const float *from = ew_planes_row (distance, 0, from_y);
  /* A step's cost is kept at the later of its two pixels. */
  const float *cost = costs ? ew_planes_row (costs, k, ew_max (y, from_y)) : NULL;
  const int cost_dx = sign > 0 ? 0 : dx;
  const int low = dx < 0;
  const int high = width - 1 - (dx > 0);

  for (int i = low; i <= high; i++)
    {
      const int x = sign > 0 ? i : low + high - i;
      const float way = from[x + dx] + (cost ? cost[x + cost_dx] : step_length[k]);

      row[x] = way < row[x] ? way : row[x];
    }
}

void
ew_distance_spread (const EwPlanes *distance, const EwPlanes *costs)
{
  const int height = distance->rect.height;

  for (int sweep = 0; sweep < 2 * (costs ? WINDING_ROUNDS : 1); sweep++)
    for (int i = 0; i < height; i++)
      for (int k = 0; k < EW_WAYS_IN; k++)
        relax_row (distance, costs, sweep % 2 ? height - 1 - i : i, k, sweep % 2 ? -1 : 1);
}
