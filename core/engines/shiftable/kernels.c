/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/shiftable/kernels.h"

#include "core/simd/vector.h"

EW_INLINE EwMask
has_weight (const EwPlanes *in, const int x, const int y)
{
  return ew_less (ew_splat (0),
                  ew_load_n (in->plane[in->channels - 1] + y * in->stride + x, in->rect.width - x));
}

static void
with_sign (const EwPlanes *in, const float sign, const EwPlanes *out)
{
  for (int y = 0; y < in->rect.height; y++)
    for (int x = 0; x < in->rect.width; x += EW_LANES)
      ew_store (out->plane[0] + y * out->stride + x,
                ew_select (has_weight (in, x, y),
                           sign * ew_load (in->plane[0] + y * in->stride + x), ew_splat (-EW_FAR)));
}

static float
largest_rise (const EwPlanes *in, const float sign, const EwPlanes *peaks)
{
  EwVec largest = ew_splat (0);

  for (int y = 0; y < in->rect.height; y++)
    for (int x = 0; x < in->rect.width; x += EW_LANES)
      {
        const EwVec rise = ew_load (peaks->plane[0] + y * peaks->stride + x)
                           - sign * ew_load (in->plane[0] + y * in->stride + x);

        largest = ew_select (has_weight (in, x, y), ew_vmax (largest, rise), largest);
      }
  return ew_highest (largest);
}

const EwShiftableKernels EW_SIMD_NAME (ew_shiftable_kernels) = { with_sign, largest_rise };
