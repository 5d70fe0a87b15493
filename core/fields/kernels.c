/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/kernels.h"

#include "core/fields/field.h"
#include "core/simd/vector.h"

/* CIE's constants: below KNEE^3, Lab's cube root gives way to a straight line. */
#define KNEE (6.0f / 29)
#define SLOPE (841.0f / 108)
#define OFFSET (4.0f / 29)

/* Each row of `m` sums to 1. Taking the middle channel out first therefore changes nothing but the
 * rounding, which then leaves a gray exactly gray. */
EW_INLINE void
transform (const float *m, EwVec v[3])
{
  const EwVec middle = v[1], first = v[0] - middle, last = v[2] - middle;

  v[0] = middle + (m[0] * first + m[2] * last);
  v[1] = middle + (m[3] * first + m[5] * last);
  v[2] = middle + (m[6] * first + m[8] * last);
}

/* `count` vectors of pixels, one or two. */
EW_INLINE void
lab_from_rgb (const float *matrix, const int count, EwVec (*pixels)[4])
{
  EwVec v[6], f[6];

  for (int i = 0; i < count; i++)
    {
      transform (matrix, pixels[i]);
      for (int c = 0; c < 3; c++)
        v[3 * i + c] = pixels[i][c];
    }
  ew_cbrts (3 * count, v, f);
  for (int c = 0; c < 3 * count; c++)
    f[c] = ew_select (ew_less (ew_splat (KNEE * KNEE * KNEE), v[c]), f[c], v[c] * SLOPE + OFFSET);
  for (ptrdiff_t i = 0; i < count; i++)
    {
      pixels[i][0] = 116.0f * (f[3 * i + 1] - OFFSET);
      pixels[i][1] = 500.0f * (f[3 * i] - f[3 * i + 1]);
      pixels[i][2] = 200.0f * (f[3 * i + 1] - f[3 * i + 2]);
    }
}

EW_INLINE void
rgb_from_lab (const float *matrix, EwVec v[3])
{
  const EwVec y = v[0] * (1.0f / 116);
  const EwVec above[3] = { y + v[1] * (1.0f / 500), y, y - v[2] * (1.0f / 200) };

  for (int c = 0; c < 3; c++)
    {
      const EwVec f = above[c] + OFFSET;

      v[c] = ew_select (ew_less (ew_splat (KNEE), f), f * f * f, above[c] * (1 / SLOPE));
    }
  transform (matrix, v);
}

static void
unpack (const float *rgba, const float *matrix, const EwPlanes *planes)
{
  const EwPlanes out = *planes;
  const int width = out.rect.width;

  for (ptrdiff_t y = 0; y < out.rect.height; y++)
    for (int x = 0; x < width; x += 2 * EW_LANES)
      {
        const int left[2] = { width - x, ew_max (width - x - EW_LANES, 0) };
        EwVec v[2][4];

#pragma GCC unroll 2
        for (int i = 0; i < 2; i++)
          ew_load_pixels (rgba + 4 * (y * width + width - left[i]), left[i], v[i]);
        if (matrix)
          lab_from_rgb (matrix, 2, v);
#pragma GCC unroll 2
        for (int i = 0; i < 2; i++)
#pragma GCC unroll 4
          for (int c = 0; c < 4; c++)
            ew_store_n (out.plane[c] + y * out.stride + width - left[i], v[i][c], left[i]);
      }
}

static bool
pack (const EwPlanes *planes, const float *matrix, float *rgba)
{
  const EwPlanes in = *planes;
  const int width = in.rect.width;
  EwVec zero_if_finite = ew_splat (0);

  for (ptrdiff_t y = 0; y < in.rect.height; y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        EwVec v[4];

#pragma GCC unroll 4
        for (int c = 0; c < 4; c++)
          v[c] = ew_load_n (in.plane[c] + y * in.stride + x, width - x);
        if (matrix)
          rgb_from_lab (matrix, v);
        zero_if_finite += (v[0] + v[1] + v[2] + v[3]) * 0.0f;
        ew_store_pixels (rgba + 4 * (y * width + x), width - x, v);
      }
  return ew_sum (zero_if_finite) == 0;
}

EW_INLINE void
convert (const EwPlanes planes, const float *matrix, const bool into_lab)
{
  const int width = planes.rect.width;

  for (ptrdiff_t y = 0; y < planes.rect.height; y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        EwVec v[4];

        for (int c = 0; c < 3; c++)
          v[c] = ew_load_n (planes.plane[c] + y * planes.stride + x, width - x);
        if (into_lab)
          lab_from_rgb (matrix, 1, &v);
        else
          rgb_from_lab (matrix, v);
        for (int c = 0; c < 3; c++)
          ew_store_n (planes.plane[c] + y * planes.stride + x, v[c], width - x);
      }
}

static void
to_lab (const EwPlanes *planes, const float *matrix)
{
  convert (*planes, matrix, true);
}

static void
from_lab (const EwPlanes *planes, const float *matrix)
{
  convert (*planes, matrix, false);
}

static void
sum_columns (const EwPlanes *rows, const EwPlanes *sums)
{
  const int width = rows->rect.width, last = rows->channels - 1;

  for (int x = 0; x < width; x += EW_LANES)
    {
      EwVec sum[EW_MAX_CHANNELS], v[EW_MAX_CHANNELS];

      for (int c = 0; c <= last; c++)
        sum[c] = ew_splat (0);
      for (ptrdiff_t y = 0; y < rows->rect.height; y++)
        {
          const EwVec weight = ew_load_n (rows->plane[last] + y * rows->stride + x, width - x);
          EwMask counts = ew_less (ew_splat (0), weight) & ew_less (weight, ew_splat (EW_WILD));

          for (int c = 0; c < last; c++)
            {
              v[c] = ew_load_n (rows->plane[c] + y * rows->stride + x, width - x);
              counts &= ew_less (ew_vabs (v[c]), ew_splat (EW_WILD));
            }
          for (int c = 0; c < last; c++)
            sum[c] += ew_select (counts, v[c] * weight, ew_splat (0));
          sum[last] += ew_select (counts, weight, ew_splat (0));
        }
      for (int c = 0; c <= last; c++)
        ew_store_n (sums->plane[c] + x, sum[c], width - x);
    }
}

static void
mix (const float *a, const float *b, const float share, float *out, const int count)
{
  for (int x = 0; x < count; x += EW_LANES)
    {
      const EwVec from = ew_load_n (a + x, count - x);

      ew_store_n (out + x, from + share * (ew_load_n (b + x, count - x) - from), count - x);
    }
}

static inline EwVec
mean_of (const EwVec a, const EwVec b)
{
  return 0.5f * (a + b);
}

static inline EwVec
min_of (const EwVec a, const EwVec b)
{
  return ew_vmin (a, b);
}

static inline EwVec
max_of (const EwVec a, const EwVec b)
{
  return ew_vmax (a, b);
}

EW_INLINE void
fold (const EwPlanes planes, const int dx, const int dy, EwVec (*combine) (EwVec, EwVec))
{
  const int width = planes.rect.width - dx;
  const ptrdiff_t other = dy * planes.stride + dx;

  for (int c = 0; c < planes.channels; c++)
    for (ptrdiff_t y = 0; y < planes.rect.height - dy; y++)
      for (int x = 0; x < width; x += EW_LANES)
        {
          float *at = planes.plane[c] + y * planes.stride + x;

          ew_store_n (at, combine (ew_load (at), ew_load (at + other)), width - x);
        }
}

static void
fold_mean (const EwPlanes *planes, const int dx, const int dy)
{
  fold (*planes, dx, dy, mean_of);
}

static void
fold_min (const EwPlanes *planes, const int dx, const int dy)
{
  fold (*planes, dx, dy, min_of);
}

static void
fold_max (const EwPlanes *planes, const int dx, const int dy)
{
  fold (*planes, dx, dy, max_of);
}

/* The pattern is the fraction of x and y times two irrational numbers (Roberts' R2 sequence), which
 * has no clumps. The power is rough, as a float's bits give it, so the size keeps clear of a half.
 */
static void
dither (const EwRect rect, const EwSteps steps, float *rgba)
{
  const float offset = (1 - steps.power) * (127 - 0.045f) * (1 << 23);

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x += EW_LANES)
      {
        float *at = rgba + 4 * ((ptrdiff_t)y * rect.width + x);
        const int start
            = (int)(((unsigned)(rect.x + x) * 49471u + (unsigned)(rect.y + y) * 37345u) & 0xffff);
        const EwInts phase = (ew_to_ints (ew_lanes ()) * 49471 + start) & 0xffff;
        const EwVec share = (ew_to_floats (phase) - 32767.5f) * (0.9f / 65536);
        EwVec pixel[4];

        ew_load_pixels (at, ew_min (rect.width - x, EW_LANES), pixel);
#pragma GCC unroll 3
        for (int c = 0; c < 3; c++)
          {
            const EwVec bits = ew_to_floats (ew_bits (ew_vclamp (pixel[c], 1e-9f, 1)));
            const EwVec step
                = steps.scale * ew_from_bits (ew_to_ints (bits * steps.power + offset));

            pixel[c] += share * ew_vmax (step, ew_splat (steps.least));
          }
        ew_store_pixels (at, ew_min (rect.width - x, EW_LANES), pixel);
      }
}

const EwFieldKernels EW_SIMD_NAME (ew_field_kernels)
    = { unpack, pack, dither, to_lab, from_lab, sum_columns, mix, fold_mean, fold_min, fold_max };
