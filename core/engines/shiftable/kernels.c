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

/* After van Herk, and Gil and Werman: cut into blocks as long as the window, each window is the
 * end of one block and the start of the next, and both are running maxima. */
static void
running_max (const EwPlanes *in, const EwPlanes *out, const int width, const int rows,
             const int window)
{
  const ptrdiff_t in_stride = in->stride, out_stride = out->stride;

  for (int block = 0; block < rows; block += window)
    for (int x = 0; x < width; x += EW_LANES)
      {
        const float *from = in->plane[0] + x;
        float *to = out->plane[0] + x;
        EwVec end = ew_splat (-EW_FAR), start = end;

        for (int y = block + window - 1; y >= block; y--)
          {
            end = ew_vmax (end, ew_load (from + y * in_stride));
            ew_store (to + y * out_stride, end);
          }
        for (int y = block + 1; y < ew_min (block + window, rows); y++)
          {
            start = ew_vmax (start, ew_load (from + (y + window - 1) * in_stride));
            ew_store (to + y * out_stride, ew_vmax (start, ew_load (to + y * out_stride)));
          }
      }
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

const EwShiftableKernels EW_SIMD_NAME (ew_shiftable_kernels)
    = { with_sign, running_max, largest_rise };
