/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/align/warp-kernels.h"

#include "core/fields/field.h"
#include "core/simd/vector.h"

#define MAX_CHANNELS 4

/* With less weight than this, dividing it out would blow up the cubic's ripples. */
#define FAINT (1.0f / 64)

EW_INLINE void
weigh_channels (const EwPlanes planes, const int channels)
{
  const int width = planes.rect.width, last = channels - 1;

  for (ptrdiff_t y = 0; y < planes.rect.height; y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        const ptrdiff_t at = y * planes.stride + x;
        const EwVec weight = ew_vclamp (ew_load (planes.plane[last] + at), 0, 1);
        EwMask counts = ew_less (ew_splat (0), weight);
        EwVec v[MAX_CHANNELS];

        for (int c = 0; c < last; c++)
          {
            v[c] = ew_load (planes.plane[c] + at);
            counts &= ew_less (ew_vabs (v[c]), ew_splat (EW_WILD));
          }
        v[last] = ew_splat (1);
        for (int c = 0; c < channels; c++)
          ew_store_n (planes.plane[c] + at, ew_select (counts, v[c] * weight, ew_splat (0)),
                      width - x);
      }
}

static void
weigh (const EwPlanes *planes)
{
  if (planes->channels == MAX_CHANNELS)
    weigh_channels (*planes, MAX_CHANNELS);
  else
    weigh_channels (*planes, planes->channels);
}

/* Catmull-Rom weights of the pixels at -1, 0, 1 and 2, for a position `t` from 0 to 1. */
EW_INLINE void
cubic (const EwVec t, EwVec weight[4])
{
  const EwVec u = 1.0f - t;

  weight[0] = -0.5f * t * u * u;
  weight[1] = 1.0f + t * t * (1.5f * t - 2.5f);
  weight[2] = 1.0f + u * u * (1.5f * u - 2.5f);
  weight[3] = -0.5f * u * t * t;
}

EW_INLINE EwVec
interpolate (const float *corner, const ptrdiff_t stride, const EwVec across[4],
             const EwVec down[4])
{
  EwVec sum = ew_splat (0);

  for (int j = 0; j < 4; j++, corner += stride)
    sum += down[j]
           * (across[0] * ew_load (corner) + across[1] * ew_load (corner + 1)
              + across[2] * ew_load (corner + 2) + across[3] * ew_load (corner + 3));
  return sum;
}

EW_INLINE float
first_lane (const EwVec v)
{
  float lanes[EW_LANES];

  ew_store (lanes, v);
  return lanes[0];
}

/* The whole part of the displacement rarely changes along a row. So each step takes the lanes that
 * share it with the first, for which plain loads do the work of gathers. */
static void
sample (const EwPlanes *in, const EwWarpSpan *span, const EwPlanes *out)
{
  const int last = in->channels - 1, end = span->x + span->count;

  for (int x = span->x; x < end;)
    {
      const EwVec along = ew_lanes () + (float)(x - span->origin);
      EwVec taps[2][4];
      int whole[2];
      unsigned others = 1u << EW_LANES;

      for (int axis = 0; axis < 2; axis++)
        {
          const EwVec shift = span->start[axis] + span->slope[axis] * along;
          const EwVec floor = ew_vfloor (shift);

          whole[axis] = (int)first_lane (floor);
          others |= ew_mask_bits (ew_less (ew_splat (0), ew_vabs (floor - (float)whole[axis])));
          cubic (shift - floor, taps[axis]);
        }

      const int count = ew_min (__builtin_ctz (others), end - x);
      const int left = x + whole[0] - 1, top = span->y + whole[1] - 1;
      const EwVec weight
          = interpolate (ew_planes_at (in, last, left, top), in->stride, taps[0], taps[1]);
      const EwMask counts = ew_less (ew_splat (FAINT), weight);
      const EwVec scale = ew_select (counts, 1.0f / weight, ew_splat (0));

      for (int c = 0; c < last; c++)
        ew_store_n (
            ew_planes_at (out, c, x, span->y),
            scale * interpolate (ew_planes_at (in, c, left, top), in->stride, taps[0], taps[1]),
            count);
      ew_store_n (ew_planes_at (out, last, x, span->y),
                  ew_select (counts, ew_vmin (weight, ew_splat (1)), ew_splat (0)), count);
      x += count;
    }
}

const EwWarpKernels EW_SIMD_NAME (ew_warp_kernels) = { weigh, sample };
