/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For kernels: EwByLightness at a vector of pixels. */
#pragma once

#include "core/noise/by-lightness.h"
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
