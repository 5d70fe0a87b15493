/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops that compare two pictures. Their planes may be read past a row's end. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

/* Sums over a patch, in which a and f are the gradients of the first and the second picture, and H
 * is the matrix of the second one's second derivatives. */
typedef struct
{
  float count;
  float aa, af, ff;
  float hh[3]; /* H'H: xx, xy, yy */
  float ha[2], hf[2];
} EwPatchSums;

typedef struct
{
  /* The sum of products over the pixels that the two have in common. */
  float (*dot) (const EwPlanes *a, const EwPlanes *b);
  /* Each picture has lightness and weight, over `patch` and one pixel around it. */
  EwPatchSums (*sum_patch) (const EwPlanes *first, const EwPlanes *second, EwRect patch);
} EwAlignKernels;

EW_SIMD_DECLARE (EwAlignKernels, ew_align_kernels);
