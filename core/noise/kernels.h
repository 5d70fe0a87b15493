/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of measuring noise, and of taking stripes off. */
#pragma once

#include "core/noise/by-lightness.h"
#include "core/noise/dct.h"
#include "core/simd/level.h"

#include <stddef.h>

typedef struct
{
  /* The squared cosine transform of the square whose corner is at `pixels`. */
  void (*power) (const EwDct *dct, const float *pixels, ptrdiff_t stride, float power[EW_DCT_AREA]);
  /* Takes the `offsets` of the rows, or of the columns, from `out`, by the lightness of `in`. */
  void (*take_off) (const EwPlanes *in, const EwPlanes *offsets, bool of_columns,
                    EwByLightness gain, const EwPlanes *out);
} EwNoiseKernels;

EW_SIMD_DECLARE (EwNoiseKernels, ew_noise_kernels);
