/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the local range. Planes are used from their first pixel on, wherever that is.
 */
#pragma once

#include "core/engines/engine.h"
#include "core/simd/level.h"

typedef struct
{
  /* The guide of `in` times `sign`; -EW_FAR where there is no weight. */
  void (*with_sign) (const EwPlanes *in, float sign, const EwPlanes *out);
  /* The most by which `peaks` is above the guide of `in` times `sign`, where there is weight. */
  float (*largest_rise) (const EwPlanes *in, float sign, const EwPlanes *peaks);
} EwShiftableKernels;

EW_SIMD_DECLARE (EwShiftableKernels, ew_shiftable_kernels);
