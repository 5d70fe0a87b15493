/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/fold.h"

#include "core/fields/kernels.h"

EwPlanes
ew_fold_around (EwPlanes planes, const int radius, const EwFold how)
{
  const EwFieldKernels *kernels = EW_SIMD_PICK (ew_field_kernels);
  void (*const fold) (const EwPlanes *, int, int) = how == EW_FOLD_MEAN  ? kernels->fold_mean
                                                    : how == EW_FOLD_MIN ? kernels->fold_min
                                                                         : kernels->fold_max;
  const EwRect result = ew_rect_grow (planes.rect, -radius);

  for (int done = 0; done < 2 * radius;)
    {
      /* The least or most of a window and of one that overlaps it is that of their union. */
      const int step = how == EW_FOLD_MEAN ? 1 : ew_min (done + 1, 2 * radius - done);

      fold (&planes, step, 0);
      planes.rect.width -= step;
      fold (&planes, 0, step);
      planes.rect.height -= step;
      done += step;
    }
  planes.rect = result;
  return planes;
}

EwError
ew_fold_copy (const EwPlanes *from, const EwRect rect, const int radius, const EwFold how,
              EwPlanes *out, EwScratch *scratch)
{
  EW_TRY (ew_planes_borrow (out, ew_rect_grow (rect, radius), from->channels, scratch));
  ew_planes_copy (out, from);
  *out = ew_fold_around (*out, radius, how);
  return NULL;
}
