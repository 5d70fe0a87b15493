/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the kernels of Denoise and of Smooth Across Frames share. */
#pragma once

#include "core/simd/vector.h"
#include "core/tools/denoise/tones.h"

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

EW_INLINE void
read_curves (const EwToneCurve curves[3], const EwVec lightness, EwVec values[3])
{
  const EwVec tone = lightness * ((EW_NOISE_TONES - 1) / 100.0f);

  for (int c = 0; c < 3; c++)
    values[c] = ew_splat (curves[c].black);
#pragma GCC unroll 8
  for (int t = 0; t < EW_NOISE_TONES - 1; t++)
    {
      const EwVec ramp = ew_vclamp (tone - (float)t, 0, 1);

#pragma GCC unroll 3
      for (int c = 0; c < 3; c++)
        values[c] += ramp * curves[c].step[t];
    }
}
