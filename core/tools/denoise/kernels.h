/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of Denoise. Each covers the rectangle of the planes that it writes. */
#pragma once

#include "core/simd/level.h"
#include "core/tools/denoise/noise.h"

/* The filter's window is round, and reaches this far. */
#define EW_DENOISE_WINDOW 3

/* How one scale is filtered. Index 0 is for lightness, 1 for colour. */
typedef struct
{
  /* 1 / sigma, for L*, a* and b* at each tone; the last tone twice, for interpolation. */
  float precision[3][EW_NOISE_TONES + 1];
  /* The range weight is about exp (-range[i][0] dL^2 - range[i][1] (da^2 + db^2)), with the guide's
   * differences counted in sigmas. */
  float range[2][2];
  /* Where the mean square of what the filter took, in sigmas, is this much, half is given back. */
  float restore[2];
  /* The result is offset + keep * pixel + gain * change, and `absent` for pixels of no weight. */
  float offset[3], keep, gain[3], absent;
} EwDenoiseStep;

typedef struct
{
  /* The 3x3 binomial blur of each channel. */
  void (*blur) (const EwPlanes *in, const EwPlanes *out);

  /* Adds `lift`, which may be NULL, to L*, a*, b* and multiplies them by the weight, the fourth
   * channel. Wild pixels become zero in all four. */
  void (*weigh) (const EwPlanes *pixels, const EwPlanes *lift, const EwPlanes *weighted);

  /* Divides the other channels by the last, in place. */
  void (*unweigh) (const EwPlanes *planes);

  /* The bilateral filter. `change` is its result less the pixel; `energy` the square of that in
   * sigmas, for lightness and for colour, weighted, and then the weight. */
  void (*filter) (const EwPlanes *weighted, const EwPlanes *guide, const EwDenoiseStep *step,
                  const EwPlanes *change, const EwPlanes *energy);

  /* Keeps as much of `change` as noise explains, going by the local mean `energy`, adds `lift`,
   * which may be NULL, and writes the first three channels of the result. */
  void (*finish) (const EwPlanes *pixels, const EwPlanes *lift, const EwPlanes *change,
                  const EwPlanes *energy, const EwDenoiseStep *step, const EwPlanes *out);
} EwDenoiseKernels;

EW_SIMD_DECLARE (EwDenoiseKernels, ew_denoise_kernels);

/* Replaces `planes` by their 3x3 binomial blur, in scratch memory and a pixel smaller all round. */
static inline EwError
ew_denoise_blur (EwPlanes *planes, EwScratch *scratch)
{
  const EwPlanes in = *planes;

  EW_TRY (ew_planes_borrow (planes, ew_rect_grow (in.rect, -1), in.channels, scratch));
  EW_SIMD_PICK (ew_denoise_kernels)->blur (&in, planes);
  return NULL;
}
