/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/kernels.h"

#include "core/simd/vector.h"

/* Whether any pixel is wild or has a weight other than 1: in most photos none is. */
static bool
needs_taming (const EwPlanes *planes, const int y)
{
  const int width = planes->rect.width, last = planes->channels - 1;
  const float *weights = ew_planes_row (planes, last, y);
  EwVec size = ew_splat (0);

  for (int c = 0; c < last; c++)
    {
      const float *row = ew_planes_row (planes, c, y);
      EwVec sum = ew_splat (0);

      for (int x = 0; x < width; x += EW_LANES)
        sum += ew_vabs (ew_load_n (row + x, width - x));
      size += sum;
    }

  EwVec off = ew_splat (0);

  for (int x = 0; x < width; x += EW_LANES)
    off += ew_select (ew_less (ew_lanes (), ew_splat ((float)(width - x))),
                      ew_vabs (ew_load_n (weights + x, width - x) - 1.0f), ew_splat (0));
  return !ew_all (ew_less (size, ew_splat (EW_WILD)) & ew_less (off, ew_splat (1e-30f)));
}

static void
tame_row (const EwPlanes *planes, const int y, const int guides, EwEngineInput *in)
{
  const int width = planes->rect.width, last = planes->channels - 1;

  for (int x = 0; x < width; x += EW_LANES)
    {
      const int count = width - x;
      const EwMask present = ew_less (ew_lanes (), ew_splat ((float)count));
      float *weights = ew_planes_row (planes, last, y) + x;
      const EwVec weight = ew_load_n (weights, count);
      EwMask tame = ew_less (ew_vabs (weight), ew_splat (EW_WILD));

      for (int c = 0; c < last; c++)
        tame &= ew_less (ew_vabs (ew_load_n (ew_planes_row (planes, c, y) + x, count)),
                         ew_splat (EW_WILD));
      in->weighted |= ew_any (present & tame & ew_less (ew_splat (0), ew_vabs (weight - 1.0f)));
      ew_store_n (weights, ew_select (tame, ew_vmax (weight, ew_splat (0)), ew_splat (0)), count);
      if (ew_all (tame))
        continue;
      in->wild = true;
      for (int c = 0; c < last; c++)
        {
          float *at = ew_planes_row (planes, c, y) + x;

          ew_store_n (at,
                      ew_select (tame, ew_load_n (at, count), ew_splat (c < guides ? EW_FAR : 0)),
                      count);
        }
    }
}

static void
tame (const EwPlanes *planes, const int guides, EwEngineInput *in)
{
  for (int y = planes->rect.y; y < ew_rect_bottom (planes->rect); y++)
    if (needs_taming (planes, y))
      tame_row (planes, y, guides, in);
}

const EwEngineKernels EW_SIMD_NAME (ew_engine_kernels) = { tame };
