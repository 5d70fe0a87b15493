/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Narrow Gaussian blurs of an exact width. Those of core/fields come in steps of half a square
 * pixel, which is as much as all the softness of a good lens. */
#pragma once

#include "core/base/planes.h"

#define EW_GAUSSIAN_MOST_RADIUS 32

typedef struct
{
  int radius;
  float weight[EW_GAUSSIAN_MOST_RADIUS + 1]; /* from the center outward */
} EwGaussian;

/* Its variance is `sigma` squared, though it is sampled and cut off. */
EwGaussian ew_gaussian (float sigma);

/* What is left of a wave of `frequency`, in radians a pixel, along one axis. */
float ew_gaussian_response (const EwGaussian *gaussian, float frequency);

/* Fills `out` from `in`, which is larger by the radius; one plane each. A NaN spreads that far. */
EwError ew_gaussian_blur (const EwGaussian *gaussian, const EwPlanes *in, const EwPlanes *out,
                          EwScratch *scratch);
