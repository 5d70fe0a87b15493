/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The statistics of small squares of a picture, from which its noise is judged. */
#pragma once

#include "core/noise/noise.h"

/* Blocks are sampled in square patches, and those of a patch, this many, follow each other. */
#define EW_BLOCKS_PER_PATCH 16

typedef struct
{
  /* The mean L*. NaN where the square is near a transparent or wild pixel, or the field's edge. */
  float lightness;
  /* For each channel and band, the variance of white noise that would have as much in it. */
  float power[3][EW_NOISE_BANDS];
  /* The root of the mean power of L*, but for the two coarsest bands. */
  float detail;
  /* Of the finest detail of L*: 3 for Gaussian noise, more for lines and specks. */
  float kurtosis;
  /* Of that detail: 0 if it points every way alike, 1 for upright or level stripes. */
  float direction;
} EwNoiseBlock;

/* Samples at most a few thousand squares, spread evenly over `lab`. With `other`, which may be
 * NULL, their detail is that of the difference, scaled to the noise of one picture. The caller
 * frees `*blocks`, after an error too. */
EwError ew_noise_sample (EwField *lab, EwField *other, EwNoiseBlock **blocks, int *count,
                         EwJob *job);
