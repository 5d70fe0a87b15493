/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of smoothing a matte. They work on runs of EW_RUN pixels near the unknown ones,
 * which are listed by their offset in planes of one stride. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

#include <stdint.h>

#define EW_RUN 16

typedef struct
{
  const int32_t *runs;
  int count;
  ptrdiff_t stride;
  const float *color[3];
  const float *weight; /* of the guess; 0 where the matte is known */
  /* Of each pixel's 3 x 3 window: */
  float *mean[3], *inverse[6]; /* of the colors; and their covariance, factored */
  float *line[4];              /* the slopes and the offset that give a vector from the colors */
} EwWindows;

typedef struct
{
  void (*measure) (const EwWindows *windows);
  /* out = (L + weight) v at the unknown pixels, and 0 at the others. Returns v . out. */
  double (*multiply) (const EwWindows *windows, const float *v, float *out);
  /* a = keep a + gain b. Returns a . a. */
  double (*update) (const EwWindows *windows, float *a, float keep, const float *b, float gain);
} EwMattingKernels;

EW_SIMD_DECLARE (EwMattingKernels, ew_matting_kernels);
