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

/* Bands of frequency, from coarse to fine. */
#define EW_NOISE_BANDS 8

typedef struct
{
  /* In a band and at a tone, the noise is as strong as white noise of sigma spectrum x level. */
  float spectrum[3][EW_NOISE_BANDS], level[EW_NOISE_TONES];

  /* The standard deviation, in Lab units, of the white noise that would be as strong at that scale,
   * for L*, a* and b*. Zero where nothing could be measured. */
  float sigma[EW_NOISE_SCALES][3][EW_NOISE_TONES];
  /* The standard deviation of one pixel's L*, a* and b*: all scales together, at a typical tone. */
  float total[3];
  /* From 0 to 1: how surely the picture's floor is all noise, and noise that has been through a
   * camera, which takes the finest out and leaves the rest uneven. */
  float certainty;
  /* The share of the floor that was left out, because it may be texture. */
  float doubt;
} EwNoise;

/* The factor by which to overstate the noise. A camera's noise is uneven, and patches of it are
 * left unless it is taken to be `margin` times as strong as measured. Where it may be texture
 * instead, the factor falls to 1. */
static inline float
ew_noise_margin (const EwNoise *noise, const float margin)
{
  return 1 + noise->certainty * (margin - 1);
}

/* The spectrum between the bands. `frequency` is as a DCT of 16 pixels counts it. */
float ew_noise_spectrum_at (const EwNoise *noise, int channel, float frequency);

/* Works out `sigma` and `total` from the spectrum and the levels, of which `typical` is a usual
 * one. */
void ew_noise_sum_up (EwNoise *noise, float typical);

/* Noise below this size is no more than rounding to 8 bits. */
#define EW_NOISE_NEGLIGIBLE 0.3f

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
