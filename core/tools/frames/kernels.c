/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/kernels.h"

#include "core/fields/rows.h"
#include "core/noise/vectors.h"

/* A frame counts half where one of three signs of motion reaches its limit. Each is a mean square
 * that is 1 for noise alone, and the limit is where noise seldom gets. */
/* One pixel's difference: sparks, rain, thin lines. */
#define PIXEL_LIMIT 7.0f
/* The window's differences: texture that has moved. */
#define ENERGY_LIMIT 2.2f
/* The window's mean difference: a faint thing, which no single pixel would give away. */
#define MEAN_LIMIT 4.0f

static void
survey (const EwPlanes *current, const EwFramesNoise *noise, const EwPlanes *tolerance)
{
  const EwRect rect = tolerance->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row from = row_of (current, 4, rect, y), to = row_of (tolerance, 4, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          EwVec pixel[4], precision[3];
          const EwMask present = load_pixel (&from, x, pixel);

          read_by_lightness (noise->precision, pixel[0], precision);
          for (int c = 0; c < 3; c++)
            store (&to, c, x, precision[c]);
          store (&to, 3, x, ew_select (present, pixel[3], ew_splat (0)));
        }
    }
}

static void
compare (const EwPlanes *current, const EwPlanes *tolerance, const EwPlanes *other,
         const EwPlanes *difference)
{
  const EwRect rect = difference->rect;
  const EwVec zero = ew_splat (0);

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row own = row_of (current, 3, rect, y), others = row_of (other, 4, rect, y);
      const Row tolerances = row_of (tolerance, 4, rect, y);
      const Row to = row_of (difference, EW_DIFFERENCE_CHANNELS, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          const EwVec own_weight = load (&tolerances, 3, x);
          EwVec pixel[4], squares = zero;
          const EwMask both = load_pixel (&others, x, pixel) & ew_less (zero, own_weight);
          const EwVec weight = ew_select (both, ew_vmin (own_weight, pixel[3]), zero);

#pragma GCC unroll 3
          for (int c = 0; c < 3; c++)
            {
              const EwVec sigmas = ew_select (
                  both, (pixel[c] - load (&own, c, x)) * load (&tolerances, c, x), zero);

              store (&to, c, x, weight * sigmas);
              squares += sigmas * sigmas;
            }
          store (&to, EW_DIFFERENCE_WEIGHT, x, weight);
          store (&to, EW_DIFFERENCE_ENERGY, x, weight * squares * (1.0f / 3));
        }
    }
}

/* No running sum: its rounding would depend on where the rectangle starts. */
EW_INLINE EwVec
sum_window (const float *center, const ptrdiff_t step)
{
  EwVec sum = ew_load (center);

#pragma GCC unroll 4
  for (int i = 1; i <= EW_FRAMES_WINDOW; i++)
    sum += ew_load (center - i * step) + ew_load (center + i * step);
  return sum;
}

static void
sum_down (const EwPlanes *in, const EwPlanes *out)
{
  const EwRect rect = out->rect;
  const ptrdiff_t stride = in->stride;

  for (int c = 0; c < out->channels; c++)
    for (int y = rect.y; y < ew_rect_bottom (rect); y++)
      {
        const float *from = ew_planes_at (in, c, rect.x, y);
        float *to = ew_planes_row (out, c, y);

        for (int x = 0; x < rect.width; x += EW_LANES)
          ew_store_n (to + x, sum_window (from + x, stride), rect.width - x);
      }
}

/* The strongest of the three signs, over its limit. */
EW_INLINE EwVec
motion_at (const Row *difference, const Row *columns, const EwFramesNoise *noise, const int x)
{
  EwVec sum[EW_DIFFERENCE_CHANNELS], shift = ew_splat (0);

#pragma GCC unroll 5
  for (int c = 0; c < EW_DIFFERENCE_CHANNELS; c++)
    sum[c] = sum_window (columns->at[c] + x, 1);
#pragma GCC unroll 3
  for (int c = 0; c < 3; c++)
    shift += sum[c] * sum[c] * noise->window_gain[c];

  /* Divided by the weight only once, the mean's sign allows for the noise of a part of a window. */
  const EwVec window = ew_vmax (shift * (1 / (3 * MEAN_LIMIT * EW_FRAMES_WINDOW_AREA)),
                                sum[EW_DIFFERENCE_ENERGY] * (1 / ENERGY_LIMIT));
  const EwVec pixel = load (difference, EW_DIFFERENCE_ENERGY, x) * (1 / PIXEL_LIMIT);

  return ew_vmax (window * reciprocal (sum[EW_DIFFERENCE_WEIGHT]),
                  pixel * reciprocal (load (difference, EW_DIFFERENCE_WEIGHT, x)));
}

static void
add (const EwPlanes *other, const EwPlanes *difference, const EwPlanes *columns,
     const EwPlanes *tolerance, const EwFramesNoise *noise, const float share, const EwPlanes *sums)
{
  const EwRect rect = sums->rect;
  const EwVec zero = ew_splat (0);

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row others = row_of (other, 3, rect, y), tolerances = row_of (tolerance, 4, rect, y);
      const Row differences = row_of (difference, EW_DIFFERENCE_CHANNELS, rect, y);
      const Row summed = row_of (columns, EW_DIFFERENCE_CHANNELS, rect, y);
      const Row to = row_of (sums, 4, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          /* Falls smoothly from 1 at half the limit to nothing at one and a half times. */
          const EwVec calm = ew_vclamp (1.5f - motion_at (&differences, &summed, noise, x), 0, 1);
          const EwVec cover = load (&differences, EW_DIFFERENCE_WEIGHT, x)
                              * reciprocal (load (&tolerances, 3, x));
          const EwVec taken = share * cover * calm * calm * (3.0f - 2.0f * calm);
          const EwMask any = ew_less (zero, taken);

#pragma GCC unroll 3
          for (int c = 0; c < 3; c++)
            store (&to, c, x,
                   load (&to, c, x) + taken * ew_select (any, load (&others, c, x), zero));
          store (&to, 3, x, load (&to, 3, x) + taken);
        }
    }
}

static void
finish (const EwPlanes *current, const EwPlanes *stand_in, const float own_share,
        const EwPlanes *sums)
{
  const EwRect rect = sums->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row own = row_of (current, 4, rect, y), stand_ins = row_of (stand_in, 3, rect, y);
      const Row to = row_of (sums, 4, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          const EwVec missing = (1 - own_share) - load (&to, 3, x);
          EwVec pixel[4];
          const EwMask present = load_pixel (&own, x, pixel);

#pragma GCC unroll 3
          for (int c = 0; c < 3; c++)
            {
              const EwVec mean
                  = load (&to, c, x) + own_share * pixel[c] + missing * load (&stand_ins, c, x);

              store (&to, c, x, ew_select (present, mean, ew_splat (NAN)));
            }
          store (&to, 3, x, pixel[3]);
        }
    }
}

const EwFramesKernels EW_SIMD_NAME (ew_frames_kernels) = {
  .survey = survey,
  .compare = compare,
  .sum_down = sum_down,
  .add = add,
  .finish = finish,
};
