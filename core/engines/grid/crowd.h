/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Slicing where a unit's pixels are scattered over many color bins, as in noise well above the
 * threshold. Each pixel then takes only the bins next to its own. For slice.c alone. */
#pragma once

#include "core/engines/grid/cloud.h"

/* A vector of pixels, lane by lane. */
typedef struct
{
  const int *around[EW_LANES];
  int spare[EW_LANES][EW_NEIGHBORS];
  const unsigned char *order[EW_LANES];
  float x[EW_LANES], y[EW_LANES];
  EwVec center[3]; /* of its own bin */
  EwVec step[3];   /* from there to the nearer of the next centers */
} Lanes;

/* The sums of one neighbor of each lane's bin, at the lane's pixel. Four at a time, like the
 * channels of interleaved pixels. */
typedef struct
{
  float sums[EW_MOST_SUMS / 4][4 * EW_LANES];
  float central_weight[EW_LANES];
} Found;

EW_INLINE void
find_lanes (const EwGrid *grid, const EwGridPatch *patch, const Pixels *p, const EwVec x,
            Lanes *lanes)
{
  const EwInts key = ew_block_bins (3, grid, p->guide, lanes->center);
  EwVec mirror = ew_splat (0);
  int32_t keys[EW_LANES];
  float mirrors[EW_LANES];

  for (int c = 0; c < 3; c++)
    {
      const EwMask below = ew_less (p->guide[c], lanes->center[c]);

      lanes->step[c] = ew_select (below, ew_splat (-grid->width), ew_splat (grid->width));
      mirror = ew_add_where (below, mirror, ew_splat ((float)(1 << c)));
    }
  memcpy (keys, &key, sizeof keys);
  ew_store (mirrors, mirror);
  for (int i = 0; i < EW_LANES; i++)
    {
      lanes->around[i] = ew_neighbors_of (patch->neighbors, keys[i], lanes->spare[i]);
      lanes->order[i] = patch->neighbors->mirrored[(int)mirrors[i]];
    }
  ew_store (lanes->x, x);
  ew_store (lanes->y, p->y);
}

EW_INLINE void
look_up (const int values, const EwGridPatch *patch, const Lanes *lanes, const int count,
         Found *found)
{
  const ptrdiff_t fours = ew_grid_sums (3, values) / 4;
  const Four *all = (const Four *)patch->terms;

  for (ptrdiff_t i = 0; i < EW_LANES; i++)
    {
      const float x = lanes->x[i], y = lanes->y[i];
      const int *around = lanes->around[i];
      const unsigned char *order = lanes->order[i];

      for (int n = 0; n < count; n++)
        {
          const Four *terms = all + 4 * fours * around[order[n]];

          /* The usual size goes in one. */
          if (fours == 2)
            {
              const Eight *wide = (const Eight *)terms;
              const Eight sums = wide[0] + wide[1] * y + (wide[2] + wide[3] * y) * x;

              *(Four *)&found[n].sums[0][4 * i] = __builtin_shufflevector (sums, sums, 0, 1, 2, 3);
              *(Four *)&found[n].sums[1][4 * i] = __builtin_shufflevector (sums, sums, 4, 5, 6, 7);
            }
          else
            for (ptrdiff_t f = 0; f < fours; f++)
              *(Four *)&found[n].sums[f][4 * i]
                  = terms[f] + terms[fours + f] * y
                    + (terms[2 * fours + f] + terms[3 * fours + f] * y) * x;
          found[n].central_weight[i] = terms[0][EW_SUM_WEIGHT];
        }
    }
}

EW_INLINE void
add_neighbors (const int values, const EwGrid *grid, const EwGridPatch *patch, Unit *unit)
{
  for (Pixels *p = unit->pixels; p < unit->pixels + unit->count; p++)
    {
      Found found[EW_NEIGHBORS];
      Bin bin = { 0 };
      Lanes lanes;

      find_lanes (grid, patch, p, unit->x, &lanes);
      look_up (values, patch, &lanes, grid->neighbors, found);
      for (int n = 0; n < grid->neighbors; n++)
        {
          for (ptrdiff_t f = 0; f < ew_grid_sums (3, values) / 4; f++)
            ew_load_pixels (found[n].sums[f], EW_LANES, &bin.level[4 * f]);
          for (int c = 0; c < 3; c++)
            bin.center[c] = lanes.center[c] + (float)ew_neighbor_steps[n][c] * lanes.step[c];
          bin.least = least_of (ew_load (found[n].central_weight));
          add_bin (3, values, &bin, grid->width / 2, p, 1);
        }
    }
}
