/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/strokes/guide.h"

#include "core/fields/map.h"
#include "core/masks/strokes/kernels.h"

/* How far calm_plane() reaches. */
#define REACH 4

static EwError
tame (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args;
  (void)scratch;
  EW_SIMD_PICK (ew_mask_kernels)->tame (in, out);
  return NULL;
}

EwField *
ew_mask_colors (EwField *lab)
{
  return ew_field_map (&(EwMap){ .func = tame, .channels = 3 }, &lab, 1);
}

/* Medians of five along rows and then columns, twice. They cut noise to a fifth, and leave edges,
 * corners and ramps where they are, whatever their contrast. */
static EwError
calm_plane (const EwPlanes *from, const EwPlanes *to, EwScratch *scratch)
{
  const EwMaskKernels *kernels = EW_SIMD_PICK (ew_mask_kernels);
  const EwScratch mark = *scratch;
  EwPlanes last = *from;
  EwRect rect = ew_rect_grow (to->rect, REACH);

  for (int pass = 0; pass < 4; pass++)
    {
      const bool down = pass % 2;
      EwPlanes next = *to;

      rect = down ? (EwRect){ rect.x, rect.y + 2, rect.width, rect.height - 4 }
                  : (EwRect){ rect.x + 2, rect.y, rect.width - 4, rect.height };
      if (pass < 3)
        EW_TRY (ew_planes_borrow (&next, rect, 1, scratch));
      for (int y = rect.y; y < ew_rect_bottom (rect); y++)
        kernels->median (ew_planes_row (&next, 0, y), ew_planes_at (&last, 0, rect.x, y),
                         down ? last.stride : 1, rect.width);
      last = next;
    }
  ew_scratch_rewind (scratch, mark);
  return NULL;
}

static EwError
make_guide (const EwPlanes *in, const EwPlanes *out, const void *extent, EwScratch *scratch)
{
  const EwMaskKernels *kernels = EW_SIMD_PICK (ew_mask_kernels);
  EwPlanes calm;
  EwPlanes stray;

  ew_planes_mirror (in, *(const EwRect *)extent);
  EW_TRY (ew_planes_borrow (&calm, ew_rect_grow (out->rect, REACH), EW_GUIDE_CHANNELS, scratch));
  EW_TRY (ew_planes_borrow (&stray, calm.rect, 1, scratch));
  for (int c = 0; c < 3; c++)
    {
      const EwPlanes from = ew_planes_select (in, c, 1);
      const EwPlanes to = ew_planes_select (&calm, c, 1);

      EW_TRY (calm_plane (&from, &to, scratch));
    }
  kernels->distance (in, &calm, &stray);

  const EwPlanes middle = ew_planes_crop (&calm, out->rect);
  const EwPlanes grain = ew_planes_select (&middle, EW_GUIDE_GRAIN, 1);
  EW_TRY (calm_plane (&stray, &grain, scratch));
  kernels->restore (in, &calm, &stray, out);
  return NULL;
}

EwField *
ew_mask_guide (EwField *colors)
{
  if (!colors)
    return NULL;
  const EwRect extent = ew_field_extent (colors);
  const EwMap map = { make_guide, EW_GUIDE_CHANNELS, 2 * REACH, &extent, sizeof extent };
  return ew_field_map (&map, &colors, 1);
}

static EwError
unmix (const EwPlanes *in, const EwPlanes *out, const void *extent, EwScratch *scratch)
{
  (void)scratch;
  ew_planes_mirror (in, *(const EwRect *)extent);
  EW_SIMD_PICK (ew_mask_kernels)->unmix (in, out);
  return NULL;
}

EwField *
ew_mask_unmix (EwField *guide)
{
  if (!guide)
    return NULL;
  const EwRect extent = ew_field_extent (guide);
  const EwMap map = { unmix, EW_MIX_CHANNELS, EW_MIX_REACH, &extent, sizeof extent };
  return ew_field_map (&map, &guide, 1);
}
