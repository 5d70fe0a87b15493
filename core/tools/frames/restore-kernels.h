/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of restoring detail. */
#pragma once

#include "core/noise/dct.h"
#include "core/noise/noise.h"
#include "core/simd/level.h"

/* The pictures that are compared. Each has a lightness and two colors; the first also has alpha. */
enum
{
  EW_RESTORE_MERGED,
  EW_RESTORE_CLEANED, /* that, denoised */
  EW_RESTORE_CURRENT,
  EW_RESTORE_ALONE, /* that, denoised */
  EW_RESTORE_PICTURES,
};

typedef struct
{
  EwDct dct;
  EwDct windowed; /* the way back, faded so that squares half a side apart add up to 1 */
  EwDct nearby;   /* no transform: it takes the mean of the frequencies around each */
  float variance[3][EW_DCT_AREA]; /* of the current frame's noise in each coefficient, at level 1 */
  float level[EW_NOISE_TONES];
  float left;
} EwRestorePlan;

typedef struct
{
  /* Adds to `sums` what the square with its corner at `x`, `y` gets back. */
  void (*restore) (const EwRestorePlan *plan, const EwPlanes pictures[EW_RESTORE_PICTURES], int x,
                   int y, const EwPlanes *sums);
} EwRestoreKernels;

EW_SIMD_DECLARE (EwRestoreKernels, ew_restore_kernels);
