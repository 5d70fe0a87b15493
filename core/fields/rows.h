/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For kernels: rows of planes, a vector at a time. Loads may read past a row's end. */
#pragma once

#include "core/fields/field.h"
#include "core/simd/vector.h"

/* Weights below this count as none, so that dividing by one is safe. */
#define LEAST_WEIGHT 1e-12f

/* A row of each channel. Taken once a row: a store might change an EwPlanes, for all the compiler
 * knows, so it would work each address out again. */
typedef struct
{
  float *at[6];
  int width;
} Row;

/* The row `y` of `planes`, over the columns of `rect`. */
EW_INLINE Row
row_of (const EwPlanes *planes, const int channels, const EwRect rect, const int y)
{
  Row row = { .width = rect.width };

#pragma GCC unroll 6
  for (int c = 0; c < channels; c++)
    row.at[c] = ew_planes_at (planes, c, rect.x, y);
  return row;
}

EW_INLINE EwVec
load (const Row *row, const int channel, const ptrdiff_t x)
{
  return ew_load (row->at[channel] + x);
}

EW_INLINE void
store (const Row *row, const int channel, const int x, const EwVec v)
{
  ew_store_n (row->at[channel] + x, v, row->width - x);
}

EW_INLINE EwVec
reciprocal (const EwVec weight)
{
  return 1.0f / ew_vmax (weight, ew_splat (LEAST_WEIGHT));
}

/* Loads a pixel's four channels, and tells whether it has any weight. */
EW_INLINE EwMask
load_pixel (const Row *row, const int x, EwVec pixel[4])
{
  EwMask present = ew_less (ew_splat (LEAST_WEIGHT), load (row, 3, x));

#pragma GCC unroll 4
  for (int c = 0; c < 4; c++)
    {
      pixel[c] = load (row, c, x);
      present &= ew_less (ew_vabs (pixel[c]), ew_splat (EW_WILD));
    }
  return present;
}
