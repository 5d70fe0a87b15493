/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A small rectangle of pixels as a list of vectors, each holding one or more of its rows. */
#pragma once

#include "core/base/planes.h"
#include "core/engines/grid/layout.h"
#include "core/simd/vector.h"

/* Parts of a bin's sums, whatever the width of a vector. */
typedef float Eight __attribute__ ((vector_size (32), aligned (4), may_alias));
typedef float Four __attribute__ ((vector_size (16), aligned (4), may_alias));

/* How many vectors hold `rows` rows of `pitch` floats, which is a power of two. */
EW_INLINE int
ew_block_vectors (const int pitch, const int rows)
{
  return (pitch * rows + EW_LANES - 1) / EW_LANES;
}

/* The row and the column of each lane of vector `index`. */
EW_INLINE EwVec
ew_block_rows (const int pitch, const int index)
{
  return ew_to_floats (
      ew_to_ints ((ew_lanes () + (float)(index * EW_LANES)) * (1.0f / (float)pitch)));
}

EW_INLINE EwVec
ew_block_columns (const int pitch, const int index)
{
  return ew_lanes () + (float)(index * EW_LANES) - ew_block_rows (pitch, index) * (float)pitch;
}

/* The lanes that hold a pixel of `rect`; the others hold anything. */
EW_INLINE EwMask
ew_block_inside (const int pitch, const int index, const EwRect rect)
{
  return ew_less (ew_block_columns (pitch, index), ew_splat ((float)rect.width))
         & ew_less (ew_block_rows (pitch, index), ew_splat ((float)rect.height));
}

/* The keys of the bins that pixels fall in, and their centers. `guide` is in thresholds. */
EW_INLINE EwInts
ew_block_bins (const int guides, const EwGrid *grid, const EwVec *guide, EwVec *center)
{
  const int bits = ew_grid_level_bits (guides), middle = 1 << (bits - 1);
  EwInts key = ew_to_ints (ew_splat (0));

  for (int c = 0; c < guides; c++)
    {
      const EwVec level = ew_vround (
          ew_vclamp (guide[c] * (1 / grid->width), (float)-middle, (float)(middle - 1)));

      key |= (ew_to_ints (level) + middle) << (bits * c);
      center[c] = level * grid->width;
    }
  return key;
}

/* Vector `index` of a block whose first pixel is at `from`. */
EW_INLINE EwVec
ew_block_load (const int pitch, const int index, const float *from, const ptrdiff_t stride,
               const int rows)
{
  const int first = index * EW_LANES;

  if (pitch >= EW_LANES)
    return ew_load (from + first / pitch * stride + first % pitch);
#if EW_LANES >= 8
  /* Joined in registers: a wide load of narrow stores would stall until they reach the cache. */
  typedef float Half __attribute__ ((vector_size (2 * EW_LANES)));
  const float *row[4];
  Half half[2];

  for (int i = 0; i < EW_LANES / pitch; i++)
    row[i] = from + ew_min (first / pitch + i, rows - 1) * stride;
#if EW_LANES == 16
  for (ptrdiff_t i = 0; i < 2; i++)
    half[i]
        = pitch == 8 ? _mm256_loadu_ps (row[i]) : _mm256_loadu2_m128 (row[2 * i + 1], row[2 * i]);
  return _mm512_insertf32x8 (_mm512_castps256_ps512 (half[0]), half[1], 1);
#else
  for (int i = 0; i < 2; i++)
    half[i] = _mm_loadu_ps (row[i]);
  return _mm256_set_m128 (half[1], half[0]);
#endif
#else
  (void)rows;
  __builtin_unreachable ();
#endif
}
