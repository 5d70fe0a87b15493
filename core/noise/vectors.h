/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For kernels: EwByLightness at a vector of pixels, and the product of two squares. */
#pragma once

#include "core/noise/by-lightness.h"
#include "core/noise/dct.h"
#include "core/simd/vector.h"

EW_INLINE void
read_by_lightness (const EwByLightness curves[3], const EwVec lightness, EwVec values[3])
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

/* out = a b, or with `add`, out += a b. All are matrices of side EW_DCT, with these strides. */
EW_INLINE void
multiply_squares (const float *a, const ptrdiff_t a_stride, const float *b,
                  const ptrdiff_t b_stride, float *out, const ptrdiff_t out_stride, const bool add)
{
  enum
  {
    COLUMNS = EW_LANES == EW_DCT ? 1 : 2,
    ROWS = 8 / COLUMNS
  };

  for (ptrdiff_t x = 0; x < EW_DCT; x += (ptrdiff_t)COLUMNS * EW_LANES)
    for (ptrdiff_t y = 0; y < EW_DCT; y += ROWS)
      {
        float *to = out + y * out_stride + x;
        EwVec sums[8];

#pragma GCC unroll 8
        for (ptrdiff_t i = 0; i < 8; i++)
          sums[i] = add ? ew_load (to + i / COLUMNS * out_stride + i % COLUMNS * EW_LANES)
                        : ew_splat (0);
        for (ptrdiff_t k = 0; k < EW_DCT; k++)
          {
#pragma GCC unroll 8
            for (ptrdiff_t i = 0; i < 8; i++)
              sums[i] += a[(y + i / COLUMNS) * a_stride + k]
                         * ew_load (b + k * b_stride + x + i % COLUMNS * EW_LANES);
          }
#pragma GCC unroll 8
        for (ptrdiff_t i = 0; i < 8; i++)
          ew_store (to + i / COLUMNS * out_stride + i % COLUMNS * EW_LANES, sums[i]);
      }
}
