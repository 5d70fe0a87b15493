/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/sharpen/kernels.h"

#include "core/fields/rows.h"

EW_INLINE EwVec
load_luma (const Row *row, const int x, EwVec pixel[4])
{
  const EwMask present = load_pixel (row, x, pixel);
  const EwVec zero = ew_splat (0);
  /* Below 0 the curve is so steep that a wide color would pass for far darker than black.
   * A pixel that is far below in all three is a fault. */
  const EwVec luma = 0.2225f * ew_vmax (pixel[0], zero) + 0.7169f * ew_vmax (pixel[1], zero)
                     + 0.0606f * ew_vmax (pixel[2], zero);
  const EwMask is_light
      = ew_less (ew_splat (-0.25f), ew_vmax (pixel[0], ew_vmax (pixel[1], pixel[2])));

  return ew_select (present & is_light, luma, ew_splat (NAN));
}

EW_INLINE EwVec
zero_for_nan (const EwVec v)
{
  return ew_select (ew_less (ew_vabs (v), ew_splat (INFINITY)), v, ew_splat (0));
}

/* A bound that is NaN holds nothing back. */
EW_INLINE EwVec
bounded (const EwVec v, const Row *bounds, const int x)
{
  return ew_vmin (load (bounds, 1, x), ew_vmax (load (bounds, 0, x), v));
}

static void
to_luma (const EwPlanes *pixels, const EwPlanes *luma)
{
  const EwRect rect = luma->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row from = row_of (pixels, 4, rect, y), to = row_of (luma, 1, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          EwVec pixel[4];

          store (&to, 0, x, load_luma (&from, x, pixel));
        }
    }
}

/* Two vectors at a time, since each sum is a chain that leaves the processor waiting. */
EW_INLINE void
convolve (const float *from, const ptrdiff_t step, const float *weight, const int radius, float *to,
          const int width)
{
  for (int x = 0; x < width; x += 2 * EW_LANES)
    {
      const float *before = from + x, *after = before;
      EwVec first = weight[0] * ew_load (before), second = weight[0] * ew_load (before + EW_LANES);

      for (int i = 1; i <= radius; i++)
        {
          before -= step;
          after += step;
          first += weight[i] * (ew_load (before) + ew_load (after));
          second += weight[i] * (ew_load (before + EW_LANES) + ew_load (after + EW_LANES));
        }
      ew_store_n (to + x, first, width - x);
      if (width - x > EW_LANES)
        ew_store_n (to + x + EW_LANES, second, width - x - EW_LANES);
    }
}

static void
blur (const EwPlanes *in, const float *weight, const int radius, float *row, const EwPlanes *out)
{
  const EwRect rect = out->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      convolve (ew_planes_at (in, 0, rect.x - radius, y), in->stride, weight, radius, row,
                rect.width + 2 * radius);
      convolve (row + radius, 1, weight, radius, ew_planes_row (out, 0, y), rect.width);
    }
}

static void
slope (const EwPlanes *in, const EwPlanes *out)
{
  const EwRect rect = out->rect;
  const ptrdiff_t stride = in->stride;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row from = row_of (in, 1, rect, y), to = row_of (out, 1, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          const EwVec across = load (&from, 0, x + 1) - load (&from, 0, x - 1);
          const EwVec down = load (&from, 0, x + stride) - load (&from, 0, x - stride);

          store (&to, 0, x, 0.5f * ew_vsqrt (across * across + down * down));
        }
    }
}

static void
differences (const EwPlanes *luma, const EwRect rect, float powers[2])
{
  const ptrdiff_t steps[2] = { 1, luma->stride };
  EwVec firsts = ew_splat (0), fourths = ew_splat (0);

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = 0; x < rect.width; x += EW_LANES)
      for (int axis = 0; axis < 2; axis++)
        {
          const float *at = ew_planes_at (luma, 0, rect.x + x, y);
          const ptrdiff_t step = steps[axis];
          const EwVec first = 0.5f * (ew_load (at + step) - ew_load (at));
          const EwVec fourth = 0.375f * ew_load (at)
                               - 0.25f * (ew_load (at - step) + ew_load (at + step))
                               + 0.0625f * (ew_load (at - 2 * step) + ew_load (at + 2 * step));
          const EwMask counts = ew_less (ew_lanes (), ew_splat ((float)(rect.width - x)))
                                & ew_less (ew_vabs (fourth), ew_splat (INFINITY));

          firsts = ew_add_where (counts, firsts, first * first);
          fourths = ew_add_where (counts, fourths, fourth * fourth);
        }
  powers[0] = ew_sum (firsts) / (2 * (float)ew_rect_area (rect));
  powers[1] = ew_sum (fourths) / (2 * (float)ew_rect_area (rect));
}

static void
widen (const EwPlanes *luma, const EwPlanes *opening, const EwPlanes *closing, const float leeway,
       const float bend, const EwPlanes *bounds)
{
  const EwRect rect = bounds->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row own = row_of (luma, 1, rect, y), to = row_of (bounds, 2, rect, y);
      const Row opened = row_of (opening, 1, rect, y), closed = row_of (closing, 1, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          const EwVec low = load (&to, 0, x), high = load (&to, 1, x);
          const EwVec least = bend * (high - low);
          const EwVec valley = load (&closed, 0, x) - load (&own, 0, x) - least;
          const EwVec ridge = load (&own, 0, x) - load (&opened, 0, x) - least;

          store (&to, 0, x, low - leeway / (1 - bend) * ew_vmax (valley, ew_splat (0)));
          store (&to, 1, x, high + leeway / (1 - bend) * ew_vmax (ridge, ew_splat (0)));
        }
    }
}

static void
correct (const EwPlanes *target, const EwPlanes *blurred, const EwPlanes *bounds, const float step,
         const EwPlanes *sharp)
{
  const EwRect rect = sharp->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row wanted = row_of (target, 1, rect, y), got = row_of (blurred, 1, rect, y);
      const Row limits = row_of (bounds, 2, rect, y), to = row_of (sharp, 1, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          /* Near a missing pixel nothing is known, and nothing moves. */
          const EwVec error = zero_for_nan (load (&wanted, 0, x) - load (&got, 0, x));

          store (&to, 0, x, bounded (load (&to, 0, x) + step * error, &limits, x));
        }
    }
}

static void
to_power (const EwPlanes *luma, const EwPlanes *sharp, const EwPlanes *out)
{
  const EwRect rect = out->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row before = row_of (luma, 1, rect, y), after = row_of (sharp, 1, rect, y);
      const Row to = row_of (out, 1, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          const EwVec change = zero_for_nan (load (&after, 0, x) - load (&before, 0, x));

          store (&to, 0, x, change * change);
        }
    }
}

EW_INLINE EwVec
at_tone (const float table[EW_NOISE_TONES], const EwVec luma)
{
  const EwVec tone = luma * (float)(EW_NOISE_TONES - 1);
  EwVec value = ew_splat (table[0]);

  for (int t = 0; t + 1 < EW_NOISE_TONES; t++)
    value += (table[t + 1] - table[t]) * ew_vclamp (tone - (float)t, 0, 1);
  return value;
}

static void
finish (const EwPlanes *pixels, const EwPlanes *sharp, const EwPlanes *bounds,
        const EwPlanes *power, const EwSharpenMix *shared, const EwPlanes *out)
{
  const EwRect rect = out->rect;
  const EwSharpenMix mix = *shared;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row from = row_of (pixels, 4, rect, y), to = row_of (out, 4, rect, y);
      const Row sharpened = row_of (sharp, 1, rect, y), limits = row_of (bounds, 2, rect, y);
      const Row around = row_of (power, 1, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          EwVec pixel[4];
          const EwVec luma = load_luma (&from, x, pixel);
          /* Wiener's gain: the share of the change around here that is not noise. */
          const EwVec share = ew_vclamp (
              1.0f - at_tone (mix.noise_power, luma) * reciprocal (load (&around, 0, x)), 0, 1);
          const EwVec wanted = luma + mix.strength * share * (load (&sharpened, 0, x) - luma);
          const EwVec change = zero_for_nan (bounded (wanted, &limits, x) - luma);

#pragma GCC unroll 3
          for (int c = 0; c < 3; c++)
            {
              /* A channel is not pushed past black, nor past white unless it is there already. */
              const EwVec least = ew_vmin (pixel[c], ew_splat (0));
              const EwVec most
                  = ew_select (ew_less (ew_splat (1), pixel[c]), 2.0f * pixel[c], ew_splat (1));

              store (&to, c, x,
                     mix.view_gain != 0 ? ew_vclamp (0.5f + mix.view_gain * change, 0, 1)
                                        : ew_vmin (most, ew_vmax (least, pixel[c] + change)));
            }
          store (&to, 3, x, pixel[3]);
        }
    }
}

const EwSharpenKernels EW_SIMD_NAME (ew_sharpen_kernels)
    = { to_luma, blur, slope, differences, widen, correct, to_power, finish };
