/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loop of measuring noise. */
#pragma once

#include "core/noise/dct.h"
#include "core/simd/level.h"

#include <stddef.h>

typedef struct
{
  /* The squared cosine transform of the square whose corner is at `pixels`. */
  void (*power) (const EwDct *dct, const float *pixels, ptrdiff_t stride, float power[EW_DCT_AREA]);
} EwNoiseKernels;

EW_SIMD_DECLARE (EwNoiseKernels, ew_noise_kernels);
