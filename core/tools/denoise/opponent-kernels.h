/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the way into and out of the opponent colors. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

/* sRGB's curve, mirrored below zero, but straight up to `knee`: beyond it, gain v^(1 / 2.4) - (gain
 * - 1). */
typedef struct
{
  float knee, slope, gain;
} EwOpponentCurve;

/* The result is offset + keep * pixel + gain * (cleaned - pixel). */
typedef struct
{
  float offset[3], keep, gain[3];
  EwOpponentCurve curve;
  float to_linear[9];
} EwOpponentMix;

typedef struct
{
  /* In place: linear RGB, through `matrix`, to perceptual sRGB. Wild pixels become NaN. */
  void (*encode) (const EwPlanes *planes, const float matrix[9], EwOpponentCurve curve);
  /* From perceptual sRGB with a margin of two pixels, with hot and dead pixels mended. */
  void (*to_opponent) (const EwPlanes *rgb, float specks, const EwPlanes *out);
  /* Gives linear RGB, and the alpha of `pixels`. */
  void (*finish) (const EwPlanes *pixels, const EwPlanes *cleaned, const EwOpponentMix *mix,
                  const EwPlanes *out);
} EwOpponentKernels;

EW_SIMD_DECLARE (EwOpponentKernels, ew_opponent_kernels);
