/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What one bin adds to the pixels of a unit. For slice.c alone.
 *
 * Each bin stands for a Gaussian cloud with its pixels' mean and variance t, in thresholds. Against
 * a pixel at distance d, the range kernel then has a closed form: with k = 1 / (1 + t), the cloud
 * weighs sqrt (k) exp (-k d^2 / 2) per channel, and its weighted mean lies k d from the pixel. That
 * is why bins can be wider than the threshold. */
#pragma once

#include "core/engines/grid/block.h"
#include "core/engines/grid/kernels.h"

/* A unit is at most one vector wide, so it has no more vectors than rows. */
#define VECTORS EW_GRID_LARGE_UNIT

/* exp (-x / 2) = exp2 (FALLOFF x) */
#define FALLOFF (-0.72134752f)

/* Less weight than this is none. */
#define NO_WEIGHT 1e-30f

typedef struct
{
  EwVec guide[3], value[EW_MAX_VALUES], weight;
  EwVec y; /* within the patch */
  EwMask wanted;
  /* The sums so far. */
  EwVec total, change[3], value_sum[EW_MAX_VALUES];
} Pixels;

typedef struct
{
  Pixels pixels[VECTORS];
  EwVec x; /* within the patch, the same in each vector */
  int count;
} Unit;

/* A bin for each lane: each of its sums is `level + slope y`. */
typedef struct
{
  EwVec level[EW_MOST_SUMS], slope[EW_MOST_SUMS];
  EwVec center[3];
  EwVec least; /* a weight below this is none */
} Bin;

/* A bin as one vector of pixels sees it. */
typedef struct
{
  EwVec weight, mean; /* the mean of the first guide channel, from the bin's center */
  EwVec pull[3];      /* from the pixel to the mean, and then to the weighted mean */
  EwVec widening[2];  /* 1 + t, in the first channel and in the two of color */
  EwVec share, distance;
} Cloud;

/* Toward a corner without the bin, its sums are down to their rounding errors. */
EW_INLINE EwVec
least_of (const EwVec central_weight)
{
  return central_weight * 1e-4f + NO_WEIGHT;
}

EW_INLINE EwVec
sum_at (const Bin *bin, const int sum, const Pixels *p)
{
  return bin->level[sum] + bin->slope[sum] * p->y;
}

EW_INLINE void
find_cloud (const int guides, const Bin *bin, const Pixels *p, Cloud *cloud)
{
  const EwVec weight = sum_at (bin, EW_SUM_WEIGHT, p);
  const EwVec inverse = 1.0f / ew_vmax (weight, bin->least);
  EwVec mean[3] = { 0 };

  for (int c = 0; c < guides; c++)
    {
      mean[c] = sum_at (bin, ew_grid_guide_sum (c), p) * inverse;
      cloud->pull[c] = mean[c] + (bin->center[c] - p->guide[c]);
    }
  cloud->weight = weight;
  cloud->mean = mean[0];
  cloud->widening[0] = sum_at (bin, EW_SUM_FIRST_SQUARED, p) * inverse + (1.0f - mean[0] * mean[0]);
  /* The two channels of color share one variance. */
  if (guides == 3)
    cloud->widening[1]
        = sum_at (bin, EW_SUM_CHROMA_SQUARED, p) * inverse - mean[1] * mean[1] - mean[2] * mean[2];
}

EW_INLINE void
widen_cloud (const int guides, const Bin *bin, Cloud *cloud)
{
  const EwVec one = ew_splat (1);
  EwVec share = ew_rough_rsqrt (ew_vmax (cloud->widening[0], one));
  EwVec distance = cloud->pull[0];

  cloud->pull[0] *= share * share;
  distance *= cloud->pull[0];
  if (guides == 3)
    {
      const EwVec k = ew_rough_inverse (ew_vmax (one + 0.5f * cloud->widening[1], one));

      share *= k;
      for (int c = 1; c < 3; c++)
        {
          distance += (k * cloud->pull[c]) * cloud->pull[c];
          cloud->pull[c] *= k;
        }
    }
  cloud->share = ew_select (ew_less (bin->least, cloud->weight), share, ew_splat (0));
  cloud->distance = distance;
}

EW_INLINE void
add_cloud (const int guides, Cloud *cloud, Pixels *p)
{
  cloud->share *= ew_rough_exp2 (FALLOFF, cloud->distance);

  const EwVec weight = cloud->share * cloud->weight;

  p->total += weight;
  for (int c = 0; c < guides; c++)
    p->change[c] += weight * cloud->pull[c];
}

/* Within the bin, the kernel favors the pixels on this one's side: to first order, each by
 * 1 - tilt (guide - mean). Held to where none is negative, no value leaves its range. */
EW_INLINE void
add_values (const int guides, const int values, const Bin *bin, const Cloud *cloud,
            const float half_width, Pixels *p)
{
  const EwVec pull = cloud->pull[0];
  const EwVec steepest = half_width * ew_vabs (pull) - cloud->mean * pull;
  const EwVec tilt = cloud->share * pull * ew_rough_inverse (ew_vmax (steepest, ew_splat (1)));
  const EwVec level = cloud->share + tilt * cloud->mean;

  for (int v = 0; v < values; v++)
    {
      p->value_sum[v] += level * sum_at (bin, ew_grid_value_sum (guides, v), p);
      p->value_sum[v] -= tilt * sum_at (bin, ew_grid_value_sum (guides, v) + 1, p);
    }
}

/* As one loop, each turn would be a chain of some 70 cycles, which few processors can overlap with
 * the next. */
EW_INLINE void
add_bin (const int guides, const int values, const Bin *bin, const float half_width, Pixels *pixels,
         const int count)
{
  Cloud clouds[VECTORS];

  for (int v = 0; v < count; v++)
    find_cloud (guides, bin, &pixels[v], &clouds[v]);
  for (int v = 0; v < count; v++)
    widen_cloud (guides, bin, &clouds[v]);
  for (int v = 0; v < count; v++)
    add_cloud (guides, &clouds[v], &pixels[v]);
  for (int v = 0; values > 0 && v < count; v++)
    add_values (guides, values, bin, &clouds[v], half_width, &pixels[v]);
}
