/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* sRGB's tone curve on interleaved RGBA, for sources and sinks: babl takes longer over it than the
 * filter takes. Alpha passes through. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "core/simd/level.h"

typedef struct
{
  /* Perceptual to linear, and back. Below zero the curve goes on straight. `to` may be `from`. */
  void (*decode) (const float *from, float *to, ptrdiff_t pixels);
  void (*encode) (const float *from, float *to, ptrdiff_t pixels);
  /* 8-bit perceptual pixels to floats, `linear` or perceptual. `from` may be the last quarter of
   * `to`. */
  void (*from_bytes) (const uint8_t *from, bool linear, float *to, ptrdiff_t pixels);
  /* The way back from perceptual floats, clipped and rounded. */
  void (*to_bytes) (const float *from, uint8_t *to, ptrdiff_t pixels);
} EwCurveKernels;

EW_SIMD_DECLARE (EwCurveKernels, ew_curve_kernels);
