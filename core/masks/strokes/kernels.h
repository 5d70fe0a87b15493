/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The mask tool's inner loops. */
#pragma once

#include "core/base/planes.h"
#include "core/masks/strokes/strokes.h"
#include "core/simd/level.h"

/* The channels of a guide: L*, a* and b*, then how far noise and fine texture stray from them. */
#define EW_GUIDE_GRAIN 3
#define EW_GUIDE_CHANNELS 4

/* The channels of a guide whose pixels are each taken as a mix of the two sides of an edge: the
 * color that makes up most of the pixel, the grain, the other color, and that one's share. */
#define EW_MIX_OTHER 4
#define EW_MIX_SHARE 7
#define EW_MIX_CHANNELS 8
/* How far to either side the two colors are looked for. */
#define EW_MIX_REACH 3

/* The channels of a sheet that strokes are painted on. The two sides of a pixel are painted apart,
 * so that no seam is left where both have been taken: all but the share are pairs. */
enum
{
  EW_SHEET_INCLUDED = 0, /* by the finished strokes */
  EW_SHEET_COVERED = 2,
  EW_SHEET_STROKE = 4, /* the opacity of the last */
  EW_SHEET_SHARE = 6,
  EW_SHEET_CHANNELS,
};

/* The channels of an edge model. The mask is PRIOR + TRUST (clamp (SLOPE . Lab + OFFSET) - PRIOR).
 */
enum
{
  EW_MATTE_SLOPE,
  EW_MATTE_OFFSET = 3,
  EW_MATTE_PRIOR,
  EW_MATTE_TRUST,
  EW_MATTE_CHANNELS,
};

/* Each writes the whole of `out`, which its inputs cover. */
typedef struct
{
  /* The median of five values, `step` floats apart, about each of `count` in `from`. */
  void (*median) (float *to, const float *from, ptrdiff_t step, int count);
  /* Gives a color of their own to the pixels of `lab` that have none, and bounds the others. */
  void (*tame) (const EwPlanes *lab, const EwPlanes *out);
  /* The distances between the colors of `a` and `b`. */
  void (*distance) (const EwPlanes *a, const EwPlanes *b, const EwPlanes *out);
  /* `calm`, but `lab` where `stray`, their distance, stands out from the grain and has a neighbor
   * that does so too. */
  void (*restore) (const EwPlanes *lab, const EwPlanes *calm, const EwPlanes *stray,
                   const EwPlanes *out);
  void (*unmix) (const EwPlanes *guide, const EwPlanes *out);
  /* Raises the two sides in `out` to the dab's strength, times their likeness to `color`. */
  void (*dab) (const EwDab *dab, const float color[3], float tolerance, const EwPlanes *mix,
               const EwPlanes *out);
  /* Finishes the sheet's last stroke, which paints `value`. */
  void (*lay) (const EwPlanes *sheet, float value);
  /* What would then be included and covered of each whole pixel. */
  void (*remix) (const EwPlanes *sheet, float value, const EwPlanes *out);
  void (*matte) (const EwPlanes *model, const EwPlanes *lab, const EwPlanes *out);
} EwMaskKernels;

EW_SIMD_DECLARE (EwMaskKernels, ew_mask_kernels);
