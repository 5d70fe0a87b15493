/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/input.h"

#include <math.h>

#include "core/engines/kernels.h"

EwError
ew_engine_read (const EwField *input, const EwFilter *filter, const EwRect rect, EwEngineInput *in,
                EwScratch *scratch)
{
  const EwRect inside = ew_rect_intersect (rect, ew_field_extent (input));

  *in = (EwEngineInput){ 0 };
  EW_TRY (ew_field_borrow (input, rect, &in->planes, scratch));

  const EwPlanes guide = ew_planes_select (&in->planes, 0, filter->guides);

  ew_planes_fill_around (&guide, inside, EW_FAR);
  if (!ew_rect_is_empty (inside))
    {
      const EwPlanes part = ew_planes_crop (&in->planes, inside);

      EW_SIMD_PICK (ew_engine_kernels)->tame (&part, filter->guides, in);
    }
  return NULL;
}

void
ew_engine_finish (const EwEngineInput *in, const EwPlanes *out)
{
  const int last = out->channels - 1;
  const EwPlanes from = ew_planes_select (&in->planes, in->planes.channels - 1, 1);
  const EwPlanes to = ew_planes_select (out, last, 1);

  ew_planes_copy (&to, &from);
  if (!in->wild)
    return;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      if (*ew_planes_at (&in->planes, 0, x, y) == EW_FAR)
        for (int c = 0; c < last; c++)
          *ew_planes_at (out, c, x, y) = NAN;
}
