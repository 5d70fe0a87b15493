/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/align/kernels.h"

#include "core/simd/vector.h"

static float
dot (const EwPlanes *a, const EwPlanes *b)
{
  const EwRect common = ew_rect_intersect (a->rect, b->rect);
  EwVec sum = ew_splat (0);

  for (int c = 0; c < a->channels; c++)
    for (int y = common.y; y < ew_rect_bottom (common); y++)
      {
        const float *first = ew_planes_at (a, c, common.x, y);
        const float *second = ew_planes_at (b, c, common.x, y);

        for (int x = 0; x < common.width; x += EW_LANES)
          sum += ew_load_n (first + x, common.width - x) * ew_load_n (second + x, common.width - x);
      }
  return ew_sum (sum);
}

EW_INLINE EwVec
difference (const float *at, const ptrdiff_t step)
{
  return 0.5f * (ew_load (at + step) - ew_load (at - step));
}

EW_INLINE EwVec
curvature (const float *at, const ptrdiff_t step)
{
  return ew_load (at + step) + ew_load (at - step) - 2.0f * ew_load (at);
}

static EwPatchSums
sum_patch (const EwPlanes *first, const EwPlanes *second, const EwRect patch)
{
  const EwVec zero = ew_splat (0);
  const ptrdiff_t down = second->stride;
  EwVec count = zero, aa = zero, af = zero, ff = zero;
  EwVec hh[3] = { zero, zero, zero }, ha[2] = { zero, zero }, hf[2] = { zero, zero };

  for (int y = patch.y; y < ew_rect_bottom (patch); y++)
    for (int x = patch.x; x < ew_rect_right (patch); x += EW_LANES)
      {
        const float *a = ew_planes_at (first, 0, x, y), *f = ew_planes_at (second, 0, x, y);
        const EwVec weight
            = ew_load (ew_planes_at (first, 1, x, y)) * ew_load (ew_planes_at (second, 1, x, y));
        const EwMask counts
            = ew_less (ew_splat (0.01f), weight)
              & ew_less (ew_lanes (), ew_splat ((float)(ew_rect_right (patch) - x)));
        const EwVec ax = ew_select (counts, difference (a, 1), zero);
        const EwVec ay = ew_select (counts, difference (a, first->stride), zero);
        const EwVec fx = ew_select (counts, difference (f, 1), zero);
        const EwVec fy = ew_select (counts, difference (f, down), zero);
        const EwVec fxx = ew_select (counts, curvature (f, 1), zero);
        const EwVec fyy = ew_select (counts, curvature (f, down), zero);
        const EwVec fxy = ew_select (
            counts, 0.5f * (difference (f + down, 1) - difference (f - down, 1)), zero);

        count += ew_select (counts, ew_splat (1), zero);
        aa += ax * ax + ay * ay;
        af += ax * fx + ay * fy;
        ff += fx * fx + fy * fy;
        hh[0] += fxx * fxx + fxy * fxy;
        hh[1] += fxy * (fxx + fyy);
        hh[2] += fyy * fyy + fxy * fxy;
        ha[0] += fxx * ax + fxy * ay;
        ha[1] += fxy * ax + fyy * ay;
        hf[0] += fxx * fx + fxy * fy;
        hf[1] += fxy * fx + fyy * fy;
      }
  return (EwPatchSums){ ew_sum (count),
                        ew_sum (aa),
                        ew_sum (af),
                        ew_sum (ff),
                        { ew_sum (hh[0]), ew_sum (hh[1]), ew_sum (hh[2]) },
                        { ew_sum (ha[0]), ew_sum (ha[1]) },
                        { ew_sum (hf[0]), ew_sum (hf[1]) } };
}

const EwAlignKernels EW_SIMD_NAME (ew_align_kernels) = { dot, sum_patch };
