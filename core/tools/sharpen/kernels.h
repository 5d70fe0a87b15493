/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sharpen's inner loops. Most work on the pixels of their last argument, which the others cover.
 * `luma` is one plane, weighed from R', G' and B', and NaN where a pixel is wild or transparent. */
#pragma once

#include "core/base/planes.h"
#include "core/noise/noise.h"
#include "core/simd/level.h"

/* How much of a change is made. */
typedef struct
{
  /* At each tone, the power of a change that is no more than noise would get. */
  float noise_power[EW_NOISE_TONES];
  float strength;
  float view_gain; /* if not 0, the change alone is given, times this and on gray */
} EwSharpenMix;

typedef struct
{
  void (*luma) (const EwPlanes *pixels, const EwPlanes *luma);
  /* A symmetric blur. `row` has room for a row of `out` and both margins. */
  void (*blur) (const EwPlanes *in, const float *weight, int radius, float *row,
                const EwPlanes *out);
  /* The size of the gradient. `in` has a margin of one pixel. */
  void (*slope) (const EwPlanes *in, const EwPlanes *out);
  /* The mean squares over `rect` of first and of fourth differences along the axes, both scaled to
   * keep the finest wave as it is. `luma` has a margin of two pixels; where it is NaN, they are 0.
   */
  void (*differences) (const EwPlanes *luma, EwRect rect, float powers[2]);
  /* In place: moves the least and the most around each pixel, the two planes of `bounds`, apart by
   * `leeway` times how far it lies below the `closing` and above the `opening`, once that is more
   * than the share `bend` of their distance. */
  void (*widen) (const EwPlanes *luma, const EwPlanes *opening, const EwPlanes *closing,
                 float leeway, float bend, const EwPlanes *bounds);
  /* sharp += step (target - blurred), within the bounds. */
  void (*correct) (const EwPlanes *target, const EwPlanes *blurred, const EwPlanes *bounds,
                   float step, const EwPlanes *sharp);
  /* (sharp - luma) squared. */
  void (*power) (const EwPlanes *luma, const EwPlanes *sharp, const EwPlanes *out);
  void (*finish) (const EwPlanes *pixels, const EwPlanes *sharp, const EwPlanes *bounds,
                  const EwPlanes *power, const EwSharpenMix *mix, const EwPlanes *out);
} EwSharpenKernels;

EW_SIMD_DECLARE (EwSharpenKernels, ew_sharpen_kernels);
