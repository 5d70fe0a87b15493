/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/survey-kernels.h"

#include "core/simd/vector.h"

EW_INLINE void
fold_planes (const EwPlanes planes, const int dx, const int dy, const EwFold how)
{
  const int width = planes.rect.width - dx;
  const ptrdiff_t other = dy * planes.stride + dx;

  for (int c = 0; c < planes.channels; c++)
    for (ptrdiff_t y = 0; y < planes.rect.height - dy; y++)
      for (int x = 0; x < width; x += EW_LANES)
        {
          float *at = planes.plane[c] + y * planes.stride + x;
          const EwVec a = ew_load (at), b = ew_load (at + other);

          ew_store_n (at,
                      how == EW_FOLD_MEAN  ? 0.5f * (a + b)
                      : how == EW_FOLD_MIN ? ew_vmin (a, b)
                                           : ew_vmax (a, b),
                      width - x);
        }
}

static void
fold (const EwPlanes *planes, const int dx, const int dy, const EwFold how)
{
  if (how == EW_FOLD_MEAN)
    fold_planes (*planes, dx, dy, EW_FOLD_MEAN);
  else if (how == EW_FOLD_MIN)
    fold_planes (*planes, dx, dy, EW_FOLD_MIN);
  else
    fold_planes (*planes, dx, dy, EW_FOLD_MAX);
}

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
sum_patch (const EwPlanes *ambient, const EwPlanes *flash, const EwRect patch)
{
  const EwVec zero = ew_splat (0);
  const ptrdiff_t down = flash->stride;
  EwVec count = zero, aa = zero, af = zero, ff = zero;
  EwVec hh[3] = { zero, zero, zero }, ha[2] = { zero, zero }, hf[2] = { zero, zero };

  for (int y = patch.y; y < ew_rect_bottom (patch); y++)
    for (int x = patch.x; x < ew_rect_right (patch); x += EW_LANES)
      {
        const float *a = ew_planes_at (ambient, 0, x, y), *f = ew_planes_at (flash, 0, x, y);
        const EwVec weight
            = ew_load (ew_planes_at (ambient, 1, x, y)) * ew_load (ew_planes_at (flash, 1, x, y));
        const EwMask counts
            = ew_less (ew_splat (0.01f), weight)
              & ew_less (ew_lanes (), ew_splat ((float)(ew_rect_right (patch) - x)));
        const EwVec ax = ew_select (counts, difference (a, 1), zero);
        const EwVec ay = ew_select (counts, difference (a, ambient->stride), zero);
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

static void
stops (const EwPlanes shots[2], const EwBrightness *brightness, const EwPlanes *out)
{
  const EwRect rect = out->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        /* Where either is missing both count as black, so that neither has an edge of its own. */
        const EwMask both
            = ew_less (ew_splat (0), ew_load (ew_planes_at (&shots[0], 3, x, y))
                                         * ew_load (ew_planes_at (&shots[1], 3, x, y)));

        for (int shot = 0; shot < 2; shot++)
          {
            EwVec light = ew_splat (0);

            for (int c = 0; c < 3; c++)
              light += brightness->weight[shot][c] * ew_load (ew_planes_at (&shots[shot], c, x, y));
            light = ew_select (both, ew_vclamp (light, 0, 1e9f), ew_splat (0));
            ew_store_n (ew_planes_at (out, shot, x, y), ew_log2 (light + brightness->black),
                        ew_rect_right (rect) - x);
          }
      }
}

const EwSurveyKernels EW_SIMD_NAME (ew_survey_kernels) = { fold, dot, sum_patch, stops };
