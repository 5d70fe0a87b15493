/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How strong a picture's noise is. */
#pragma once

#include <math.h>

#include "core/fields/field.h"

/* Scale s is the picture reduced by 2^s. Camera noise is blotchy: it does not halve from one scale
 * to the next as white noise does. */
#define EW_NOISE_SCALES 4
/* Lightnesses, evenly spaced from L* 0 to 100. */
#define EW_NOISE_TONES 9

typedef struct
{
  /* The standard deviation, in Lab units, of the white noise that would be as strong at that scale,
   * for L*, a* and b*. Zero where nothing could be measured. */
  float sigma[EW_NOISE_SCALES][3][EW_NOISE_TONES];
  /* The standard deviation of one pixel's L*, a* and b*: all scales together, at a typical tone. */
  float total[3];
} EwNoise;

/* The three totals together: how far noise typically moves a pixel in Lab. */
static inline float
ew_noise_size (const EwNoise *noise)
{
  return hypotf (noise->total[0], hypotf (noise->total[1], noise->total[2]));
}

/* What one scale adds to a pixel's variance. Each holds three quarters of its white noise, and
 * passes the rest on to the next. */
static inline float
ew_noise_variance (const EwNoise *noise, const int scale, const int channel, const int tone)
{
  const float sigma = noise->sigma[scale][channel][tone];

  return (scale + 1 < EW_NOISE_SCALES ? 0.75f : 1) * sigma * sigma;
}
