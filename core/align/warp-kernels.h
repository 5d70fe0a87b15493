/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the warp. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

/* Part of a row, along which the displacement is linear: `start + slope (x - origin)`. */
typedef struct
{
  int x, y, count, origin;
  float start[2], slope[2];
} EwWarpSpan;

typedef struct
{
  /* Multiplies the other channels by the last, in place. Wild pixels become zero. */
  void (*weigh) (const EwPlanes *planes);
  /* Interpolates such pixels, and divides the weight out again. */
  void (*sample) (const EwPlanes *in, const EwWarpSpan *span, const EwPlanes *out);
} EwWarpKernels;

EW_SIMD_DECLARE (EwWarpKernels, ew_warp_kernels);
