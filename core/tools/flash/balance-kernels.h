/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of white balance. Their planes may be read past a row's end. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

/* A sample counts for pixels up to this many of its sides away. */
#define EW_SAMPLE_REACH 11

/* What is averaged over a sample's square. */
enum
{
  EW_MEAN_BLUE = 6, /* before it come the cones of both shots; the last one's share with flash */
  EW_MEAN_BLUE_SQUARED,
  EW_MEAN_WEIGHT,
  EW_MEAN_CHANNELS,
};

/* The channels of a sample, which stands for the trusted pixels of a square. */
enum
{
  EW_SAMPLE_AMBIENT = 0, /* three numbers for how it looks without flash */
  EW_SAMPLE_FLASH = 3,   /* and with it */
  EW_SAMPLE_WEIGHT = 6,
  EW_SAMPLE_COLOR, /* the first and the last cone with flash, at a luminance of 1 */
  EW_SAMPLE_CHANNELS = EW_SAMPLE_COLOR + 2,
};

typedef struct
{
  float amount;
  float matrix[3][3]; /* balances the cones of a pixel that no sample is like */
  float light[2];     /* the mean luminance without flash, and with it */
  int side;           /* of a sample's square, in the layer's pixels */
} EwBalance;

typedef struct
{
  void (*describe) (const EwPlanes *means, const EwBalance *how, const EwPlanes *samples);
  /* `shots` has the cones of both shots, of which those without flash are changed. */
  void (*balance) (const EwPlanes *shots, const EwPlanes *trust, const EwPlanes *samples,
                   const EwBalance *how);
} EwBalanceKernels;

EW_SIMD_DECLARE (EwBalanceKernels, ew_balance_kernels);
