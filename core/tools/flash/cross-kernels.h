/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the cross-bilateral filter. Their planes may be read past a row's end. */
#pragma once

#include "core/base/planes.h"
#include "core/noise/noise.h"
#include "core/simd/level.h"

#define EW_CROSS_MAX_TAPS 20

/* The planes that the passes work on. */
enum
{
  EW_CROSS_AMBIENT = 0, /* L*, a*, b* of the no-flash shot */
  EW_CROSS_FLASH = 3,   /* and of the flash shot */
  EW_CROSS_SMOOTHED = 6,
  EW_CROSS_ALPHA = EW_CROSS_SMOOTHED, /* of the no-flash shot */
  EW_CROSS_TRUST,                     /* in the flash shot, 0 to 1 */
  EW_CROSS_LAG,   /* the variance of the noise that is left, relative to that in a flat area */
  EW_CROSS_GUIDE, /* L* of the flash shot, never smoothed */
  EW_CROSS_PLANES,
};

typedef struct
{
  int dx, dy;
  float weight;
} EwCrossTap;

typedef struct
{
  int taps, reach;
  EwCrossTap tap[EW_CROSS_MAX_TAPS];
  float total_weight;
  /* Each is 1 / (2 threshold^2): of the flash shot's colors, and by tone of the no-flash shot's
   * lightness and color. */
  float flash_falloff, falloff[2][EW_NOISE_TONES];
  float base_share; /* of `flash_falloff`, for the flash shot's own base */
} EwCrossPass;

typedef struct
{
  float detail, mix;
  float exposure; /* a factor */
  bool gray;      /* the detail is to have no color */
} EwCrossBlend;

typedef struct
{
  /* Sets the trust and the lag, and takes wild pixels out of reach. The lag of a wild no-flash
   * pixel is NaN. `flash_alpha` becomes 0 where the flash shot is wild. */
  void (*start) (const EwPlanes *shots, const EwPlanes *flash_alpha);
  /* Fills `out->rect` of the smoothed planes of `out`. Updates the lag in place. */
  void (*smooth) (const EwPlanes *in, const EwCrossPass *pass, const EwPlanes *out);
  /* These two work in cones. `flash` has the unsmoothed flash shot, then how much of it there is.
   */
  void (*add_detail) (const EwPlanes *bases, const EwPlanes *flash, const EwCrossBlend *blend);
  void (*blend) (const EwPlanes *shots, const EwPlanes *flash, const EwCrossBlend *blend,
                 const EwPlanes *out);
} EwCrossKernels;

EW_SIMD_DECLARE (EwCrossKernels, ew_cross_kernels);
