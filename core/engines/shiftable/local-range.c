/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/shiftable/local-range.h"

#include <math.h>

#include "core/engines/shiftable/kernels.h"
#include "core/fields/fold.h"

EwError
ew_local_range (const EwPlanes *around, const int reach, float *range, EwScratch *scratch)
{
  const EwShiftableKernels *kernels = EW_SIMD_PICK (ew_shiftable_kernels);
  const EwPlanes middle = ew_planes_crop (around, ew_rect_grow (around->rect, -reach));
  EwPlanes values;

  EW_TRY (ew_planes_borrow (&values, around->rect, 1, scratch));
  *range = 0;
  /* The minimum is the maximum of the negated values. */
  for (int sign = -1; sign <= 1; sign += 2)
    {
      kernels->with_sign (around, (float)sign, &values);

      const EwPlanes peaks = ew_fold_around (values, reach, EW_FOLD_MAX);

      *range = fmaxf (*range, kernels->largest_rise (&middle, (float)sign, &peaks));
    }
  return NULL;
}
