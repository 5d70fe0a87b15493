/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops that look at the reduced shots. Their planes may be read past a row's end. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

typedef enum
{
  EW_FOLD_MEAN,
  EW_FOLD_MIN,
  EW_FOLD_MAX,
} EwFold;

/* Sums over a patch, in which a and f are the gradients of the no-flash and the flash shot, and H
 * is the matrix of the flash shot's second derivatives. */
typedef struct
{
  float count;
  float aa, af, ff;
  float hh[3]; /* H'H: xx, xy, yy */
  float ha[2], hf[2];
} EwPatchSums;

/* How to turn the two shots into brightnesses that can be compared. */
typedef struct
{
  float weight[2][3]; /* of each cone, for the no-flash and the flash shot */
  float black;        /* added before taking the logarithm */
} EwBrightness;

typedef struct
{
  /* In place: combines each pixel with the one `dx`, `dy` further on, where there is one. */
  void (*fold) (const EwPlanes *planes, int dx, int dy, EwFold how);
  /* The sum of products over the pixels that the two have in common. */
  float (*dot) (const EwPlanes *a, const EwPlanes *b);
  /* Each shot has lightness and weight, over `patch` and one pixel around it. */
  EwPatchSums (*sum_patch) (const EwPlanes *ambient, const EwPlanes *flash, EwRect patch);
  /* From two shots of cones and alpha, makes two planes of brightness in stops. */
  void (*stops) (const EwPlanes shots[2], const EwBrightness *brightness, const EwPlanes *out);
} EwSurveyKernels;

EW_SIMD_DECLARE (EwSurveyKernels, ew_survey_kernels);

/* Combines each pixel's square of side 2 radius + 1, in place; the mean is a binomial blur. The
 * result starts at the same address, so it comes back as a new view, smaller by `radius`. */
static inline EwPlanes
ew_fold_around (EwPlanes planes, const int radius, const EwFold how)
{
  const EwSurveyKernels *kernels = EW_SIMD_PICK (ew_survey_kernels);
  const EwRect result = ew_rect_grow (planes.rect, -radius);

  for (int done = 0; done < 2 * radius;)
    {
      /* The least or most of a window and of one that overlaps it is that of their union. */
      const int step = how == EW_FOLD_MEAN ? 1 : ew_min (done + 1, 2 * radius - done);

      kernels->fold (&planes, step, 0, how);
      planes.rect.width -= step;
      kernels->fold (&planes, 0, step, how);
      planes.rect.height -= step;
      done += step;
    }
  planes.rect = result;
  return planes;
}
