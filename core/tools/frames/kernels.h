/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of merging frames. Each covers the rectangle of the planes that it writes. */
#pragma once

#include "core/noise/by-lightness.h"
#include "core/simd/level.h"

/* Two frames are compared in a square that reaches this far. */
#define EW_FRAMES_WINDOW 3
#define EW_FRAMES_WINDOW_AREA ((2 * EW_FRAMES_WINDOW + 1) * (2 * EW_FRAMES_WINDOW + 1))

/* How far noise alone sets two frames apart, in L*, a* and b*. */
typedef struct
{
  EwByLightness precision[3]; /* 1 / sigma, for one pixel */
  float window_gain[3];       /* that variance, over the variance of a window's mean */
} EwFramesNoise;

/* The channels of a comparison. */
enum
{
  EW_DIFFERENCE_WEIGHT = 3, /* before it come the weighted differences, in sigmas */
  EW_DIFFERENCE_ENERGY,     /* their weighted mean square */
  EW_DIFFERENCE_CHANNELS,
};

typedef struct
{
  /* The three precisions at each pixel's tone, then its weight: zero if it is wild. */
  void (*survey) (const EwPlanes *current, const EwFramesNoise *noise, const EwPlanes *tolerance);

  void (*compare) (const EwPlanes *current, const EwPlanes *tolerance, const EwPlanes *other,
                   const EwPlanes *difference);

  /* Sums each channel down the window's columns. */
  void (*sum_down) (const EwPlanes *in, const EwPlanes *out);

  /* Adds `share` of `other` to `sums`, as far as it shows the same as the current frame; the fourth
   * channel adds up how much was taken. */
  void (*add) (const EwPlanes *other, const EwPlanes *difference, const EwPlanes *columns,
               const EwPlanes *tolerance, const EwFramesNoise *noise, float share,
               const EwPlanes *sums);

  /* Completes `sums` to the mean of all frames, with `own_share` of the current one, and with
   * `stand_in` for all that was not taken. The fourth channel becomes the current frame's alpha. */
  void (*finish) (const EwPlanes *current, const EwPlanes *stand_in, float own_share,
                  const EwPlanes *sums);
} EwFramesKernels;

EW_SIMD_DECLARE (EwFramesKernels, ew_frames_kernels);
