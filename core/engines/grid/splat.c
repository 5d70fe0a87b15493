/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sorting a block of pixels into bins. Few bins are in use in one block, so rather than look up
 * each pixel, this takes the key of the first pixel left and sweeps up all that share it. */
#include "core/engines/grid/block.h"
#include "core/engines/grid/kernels.h"

#define VECTORS (EW_GRID_BLOCK * EW_GRID_BLOCK / EW_LANES)

typedef struct
{
  EwInts key;
  EwVec term[EW_MOST_SUMS];
} Pixels;

/* `channel` is the guide, the values and the weight. */
EW_INLINE void
describe (const int guides, const int values, const EwGrid *grid, const EwVec *channel,
          const EwMask inside, Pixels *pixels)
{
  const EwVec weight = channel[guides + values];
  EwVec guide[3], center[3], offset[3] = { 0 };

  for (int c = 0; c < guides; c++)
    guide[c] = channel[c] * grid->scale;

  const EwInts key = ew_block_bins (guides, grid, guide, center);

  for (int c = 0; c < guides; c++)
    {
      offset[c] = guide[c] - center[c];
      pixels->term[ew_grid_guide_sum (c)] = weight * offset[c];
    }
  pixels->key = ew_select_ints (inside & ew_less (ew_splat (0), weight), key, EW_NO_KEY);
  pixels->term[EW_SUM_WEIGHT] = weight;
  pixels->term[EW_SUM_FIRST_SQUARED] = pixels->term[EW_SUM_FIRST] * offset[0];
  if (guides == 3)
    pixels->term[EW_SUM_CHROMA_SQUARED]
        = pixels->term[EW_SUM_SECOND] * offset[1] + pixels->term[EW_SUM_THIRD] * offset[2];
  for (int v = 0; v < values; v++)
    {
      pixels->term[ew_grid_value_sum (guides, v)] = channel[guides + v] * weight;
      pixels->term[ew_grid_value_sum (guides, v) + 1]
          = channel[guides + v] * pixels->term[EW_SUM_FIRST];
    }
}

/* Sums the lanes of each of `count` vectors. Each round halves the lanes that each one fills. */
EW_INLINE void
store_totals (EwVec *sums, const int count, float *totals)
{
#if EW_LANES > 1
  int left = count;

#pragma GCC unroll 4
  for (int lanes = EW_LANES; lanes > 1; lanes /= 2, left = (left + 1) / 2)
#pragma GCC unroll 6
    for (int i = 0; i < left; i += 2)
      {
        const EwVec next = sums[i + 1 < left ? i + 1 : i];

        sums[i / 2] = ew_even (sums[i], next) + ew_odd (sums[i], next);
      }
#endif
  memcpy (totals, sums, count * sizeof *totals);
}

/* Sums the pixels with `key`, and marks them as done. */
EW_INLINE void
sweep (const int guides, const int values, Pixels *first, const Pixels *end, const int32_t key,
       float *totals)
{
  EwVec sums[EW_MOST_SUMS];

  for (int i = 0; i < ew_grid_sums (guides, values); i++)
    sums[i] = ew_splat (0);
  for (Pixels *pixels = first; pixels < end; pixels++)
    {
      const EwMask same = ew_equal_ints (pixels->key, key);

      pixels->key = ew_select_ints (ew_not (same), pixels->key, EW_NO_KEY);
      for (int i = 0; i < ew_grid_value_sum (guides, values); i++)
        sums[i] = ew_add_where (same, sums[i], pixels->term[i]);
    }
  store_totals (sums, ew_grid_sums (guides, values), totals);
}

EW_INLINE int
load (const int guides, const int values, const int pitch, const EwGrid *grid, const EwPlanes *in,
      const EwRect block, Pixels *pixels)
{
  const int count = ew_block_vectors (pitch, block.height);
  const ptrdiff_t at = ew_planes_at (in, 0, block.x, block.y) - in->plane[0];

  for (int i = 0; i < count; i++)
    {
      EwVec channel[3 + EW_MAX_VALUES + 1];

      for (int c = 0; c <= guides + values; c++)
        channel[c] = ew_block_load (pitch, i, in->plane[c] + at, in->stride, block.height);
      describe (guides, values, grid, channel, ew_block_inside (pitch, i, block), &pixels[i]);
    }
  return count;
}

EW_INLINE int
splat_shape (const int guides, const int values, const EwGrid *layout, const EwPlanes *in,
             const EwRect block, int32_t *keys, float *sums)
{
  const EwGrid grid = *layout;
  Pixels all[VECTORS];
  const Pixels *end = all
                      + (block.width <= 4   ? load (guides, values, 4, &grid, in, block, all)
                         : block.width <= 8 ? load (guides, values, 8, &grid, in, block, all)
                                            : load (guides, values, 16, &grid, in, block, all));
  ptrdiff_t count = 0;

  for (Pixels *pixels = all; pixels < end; pixels++)
    for (unsigned left; (left = ew_mask_bits (ew_not (ew_equal_ints (pixels->key, EW_NO_KEY))));)
      {
        memcpy (&keys[count], (const int32_t *)&pixels->key + __builtin_ctz (left), sizeof *keys);
        sweep (guides, values, pixels, end, keys[count],
               sums + count * ew_grid_sums (guides, values));
        count++;
      }
  return (int)count;
}

static int
splat (const EwGrid *grid, const EwPlanes *in, const EwRect block, int32_t *keys, float *sums)
{
  return EW_GRID_SPECIALISE (grid, splat_shape, grid, in, block, keys, sums);
}

const EwGridSplat EW_SIMD_NAME (ew_grid_splat) = splat;
