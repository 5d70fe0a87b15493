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
  /* Perceptual pixels whose channels have `size` bytes, 1 or 2, to floats, `linear` or perceptual.
   * `from` may be the end of `to`. */
  void (*from_levels) (const void *from, int size, bool linear, float *to, ptrdiff_t pixels);
  /* The way back to 8 bits from perceptual floats, clipped and rounded. */
  void (*to_bytes) (const float *from, uint8_t *to, ptrdiff_t pixels);
} EwCurveKernels;

EW_SIMD_DECLARE (EwCurveKernels, ew_curve_kernels);
