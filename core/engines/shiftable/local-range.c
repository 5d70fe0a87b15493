/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/shiftable/local-range.h"

#include <math.h>

#include "core/engines/expansion/kernels.h"
#include "core/engines/shiftable/kernels.h"

/* Down the columns of `planes[0]`, `size` large, and back into it transposed. */
static void
max_and_turn (const EwPlanes planes[2], const EwRect size, const int reach)
{
  const int rows = size.height - 2 * reach;

  EW_SIMD_PICK (ew_shiftable_kernels)
      ->running_max (&planes[0], &planes[1], size.width, rows, 2 * reach + 1);
  EW_SIMD_PICK (ew_expansion_kernels)
      ->transpose (planes[1].plane[0], planes[1].stride, planes[0].plane[0], planes[0].stride,
                   size.width, rows);
}

EwError
ew_local_range (const EwPlanes *around, const int reach, float *range, EwScratch *scratch)
{
  const EwShiftableKernels *kernels = EW_SIMD_PICK (ew_shiftable_kernels);
  const EwRect size = around->rect;
  const EwPlanes middle = ew_planes_crop (around, ew_rect_grow (size, -reach));
  const int side = ew_ceil_div (ew_max (size.width, size.height), EW_SQUARE) * EW_SQUARE;
  EwPlanes planes[2];

  for (int i = 0; i < 2; i++)
    EW_TRY (ew_planes_borrow (&planes[i], (EwRect){ 0, 0, side, side }, 1, scratch));
  *range = 0;
  /* The minimum is the maximum of the negated values. */
  for (int sign = -1; sign <= 1; sign += 2)
    {
      kernels->with_sign (around, (float)sign, &planes[0]);
      max_and_turn (planes, size, reach);
      max_and_turn (planes, (EwRect){ 0, 0, middle.rect.height, size.width }, reach);
      *range = fmaxf (*range, kernels->largest_rise (&middle, (float)sign, &planes[0]));
    }
  return NULL;
}
