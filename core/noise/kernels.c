/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/noise/kernels.h"

#include "core/noise/vectors.h"

static void
find_power (const EwDct *dct, const float *pixels, const ptrdiff_t stride, float power[EW_DCT_AREA])
{
  float columns[EW_DCT_AREA];

  multiply_squares (dct->basis, EW_DCT, pixels, stride, columns, EW_DCT, false);
  multiply_squares (columns, EW_DCT, dct->transposed, EW_DCT, power, EW_DCT, false);
  for (int i = 0; i < EW_DCT_AREA; i += EW_LANES)
    ew_store (power + i, ew_load (power + i) * ew_load (power + i));
}

const EwNoiseKernels EW_SIMD_NAME (ew_noise_kernels) = { find_power };
