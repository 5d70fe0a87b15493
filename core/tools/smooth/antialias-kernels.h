/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loop of giving a filtered picture its soft edges back. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

#define EW_ANTIALIAS_MARGIN 2

typedef struct
{
  /* `original` and `filtered` are three colors and alpha, with one stride and the margin. The six
   * planes of `spare`, which are like theirs, are working memory. */
  void (*restore) (const EwPlanes *original, const EwPlanes *filtered, const EwPlanes *spare,
                   float amount, const EwPlanes *out);
} EwAntialiasKernels;

EW_SIMD_DECLARE (EwAntialiasKernels, ew_antialias_kernels);
