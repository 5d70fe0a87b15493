/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/denoise/kernels.h"

#include "core/simd/vector.h"

/* Weights below this count as none, so that dividing by one is safe. */
#define LEAST_WEIGHT 1e-12f

EW_INLINE EwVec
load (const EwPlanes *planes, const int channel, const int x, const int y)
{
  return ew_load (ew_planes_at (planes, channel, x, y));
}

EW_INLINE void
store (const EwPlanes *planes, const int channel, const int x, const int y, const EwVec v)
{
  ew_store_n (ew_planes_at (planes, channel, x, y), v, ew_rect_right (planes->rect) - x);
}

EW_INLINE EwVec
reciprocal (const EwVec weight)
{
  return 1.0f / ew_vmax (weight, ew_splat (LEAST_WEIGHT));
}

EW_INLINE EwVec
blur_across (const float *at)
{
  return (ew_load (at - 1) + ew_load (at + 1)) + 2.0f * ew_load (at);
}

static void
blur (const EwPlanes *in, const EwPlanes *out)
{
  const EwRect rect = out->rect;
  const ptrdiff_t stride = in->stride;

  for (int c = 0; c < out->channels; c++)
    for (int y = rect.y; y < ew_rect_bottom (rect); y++)
      {
        const float *from = ew_planes_at (in, c, rect.x, y);
        float *to = ew_planes_row (out, c, y);

        for (int x = 0; x < rect.width; x += EW_LANES)
          {
            const EwVec sides = blur_across (from + x - stride) + blur_across (from + x + stride);

            ew_store_n (to + x, (sides + 2.0f * blur_across (from + x)) * 0.0625f, rect.width - x);
          }
      }
}

/* Loads a pixel's four channels, and tells whether it has any weight. */
EW_INLINE EwMask
load_pixel (const EwPlanes *pixels, const int x, const int y, EwVec pixel[4])
{
  for (int c = 0; c < 4; c++)
    pixel[c] = load (pixels, c, x, y);

  EwMask present = ew_less (ew_splat (LEAST_WEIGHT), pixel[3]);

  for (int c = 0; c < 4; c++)
    present &= ew_less (ew_vabs (pixel[c]), ew_splat (EW_WILD));
  return present;
}

static void
weigh (const EwPlanes *pixels, const EwPlanes *lift, const EwPlanes *weighted)
{
  const EwRect rect = weighted->rect;
  const EwVec zero = ew_splat (0);

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        EwVec pixel[4];
        const EwMask present = load_pixel (pixels, x, y, pixel);

        for (int c = 0; c < 3; c++)
          {
            const EwVec value = lift ? pixel[c] + load (lift, c, x, y) : pixel[c];

            store (weighted, c, x, y, ew_select (present, value * pixel[3], zero));
          }
        store (weighted, 3, x, y, ew_select (present, pixel[3], zero));
      }
}

static void
unweigh (const EwPlanes *planes)
{
  const EwRect rect = planes->rect;
  const int last = planes->channels - 1;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        const EwVec scale = reciprocal (load (planes, last, x, y));

        for (int c = 0; c < last; c++)
          store (planes, c, x, y, load (planes, c, x, y) * scale);
      }
}

static void
precision_at (const EwDenoiseStep *step, const EwVec lightness, EwVec precision[3])
{
  const EwVec tone = ew_vclamp (lightness * ((EW_NOISE_TONES - 1) / 100.0f), 0, EW_NOISE_TONES - 1);
  const EwInts index = ew_to_ints (tone);
  const EwVec share = tone - ew_to_floats (index);

  for (int c = 0; c < 3; c++)
    {
      const EwVec below = ew_gather (step->precision[c], index);

      precision[c] = below + share * (ew_gather (step->precision[c] + 1, index) - below);
    }
}

/* (1 - x)^4 is close to exp (-4 x) for a third of the work, and it ends: nothing at all leaks
 * across a strong edge. */
EW_INLINE EwVec
bell (const EwVec one_less_x)
{
  const EwVec base = ew_vmax (one_less_x, ew_splat (0));
  const EwVec square = base * base;

  return square * square;
}

/* The spatial weight is flat: within so small a window a Gaussian only averages fewer pixels. */
static void
filter (const EwPlanes *weighted, const EwPlanes *guide, const EwDenoiseStep *step,
        const EwPlanes *change, const EwPlanes *energy)
{
  static const int half_widths[2 * EW_DENOISE_WINDOW + 1] = { 1, 2, 3, 3, 3, 2, 1 };
  const EwRect rect = change->rect;
  const float range[2][2] = { { step->range[0][0] / 4, step->range[0][1] / 4 },
                              { step->range[1][0] / 4, step->range[1][1] / 4 } };

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        const EwVec zero = ew_splat (0);
        EwVec centre[3], precision[3], sum[3] = { zero, zero, zero }, total[2] = { zero, zero };

        for (int c = 0; c < 3; c++)
          centre[c] = load (guide, c, x, y);
        precision_at (step, centre[0], precision);

        for (int dy = -EW_DENOISE_WINDOW; dy <= EW_DENOISE_WINDOW; dy++)
          {
            const int half = half_widths[dy + EW_DENOISE_WINDOW];

            for (int dx = -half; dx <= half; dx++)
              {
                const EwVec l = (load (guide, 0, x + dx, y + dy) - centre[0]) * precision[0];
                const EwVec a = (load (guide, 1, x + dx, y + dy) - centre[1]) * precision[1];
                const EwVec b = (load (guide, 2, x + dx, y + dy) - centre[2]) * precision[2];
                const EwVec light = l * l;
                const EwVec colour = a * a + b * b;
                const EwVec for_light = bell (1.0f - range[0][0] * light - range[0][1] * colour);
                const EwVec for_colour = bell (1.0f - range[1][0] * light - range[1][1] * colour);
                const EwVec weight = load (weighted, 3, x + dx, y + dy);

                sum[0] += for_light * load (weighted, 0, x + dx, y + dy);
                sum[1] += for_colour * load (weighted, 1, x + dx, y + dy);
                sum[2] += for_colour * load (weighted, 2, x + dx, y + dy);
                total[0] += for_light * weight;
                total[1] += for_colour * weight;
              }
          }

        const EwVec weight = load (weighted, 3, x, y);
        const EwVec own = reciprocal (weight);
        const EwVec scale[2] = { reciprocal (total[0]), reciprocal (total[1]) };
        EwVec square[3];

        for (int c = 0; c < 3; c++)
          {
            const EwVec step_c = sum[c] * scale[c > 0] - load (weighted, c, x, y) * own;

            store (change, c, x, y, step_c);
            square[c] = (step_c * precision[c]) * (step_c * precision[c]);
          }
        store (energy, 0, x, y, weight * square[0]);
        store (energy, 1, x, y, weight * 0.5f * (square[1] + square[2]));
        store (energy, 2, x, y, weight);
      }
}

static void
finish (const EwPlanes *pixels, const EwPlanes *lift, const EwPlanes *change,
        const EwPlanes *energy, const EwDenoiseStep *step, const EwPlanes *out)
{
  const EwRect rect = out->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        EwVec pixel[4], noise[2];
        const EwMask present = load_pixel (pixels, x, y, pixel);

        /* A Wiener gain, made steeper by the square: noise alone goes, and texture stays whole. */
        for (int i = 0; i < 2; i++)
          {
            const EwVec excess = load (energy, i, x, y) * (1 / step->restore[i]);

            noise[i] = 1.0f / (1.0f + excess * excess);
          }
        for (int c = 0; c < 3; c++)
          {
            const EwVec own = noise[c > 0] * load (change, c, x, y);
            const EwVec all = lift ? own + load (lift, c, x, y) : own;
            const EwVec value = step->offset[c] + step->keep * pixel[c] + step->gain[c] * all;

            store (out, c, x, y, ew_select (present, value, ew_splat (step->absent)));
          }
      }
}

const EwDenoiseKernels EW_SIMD_NAME (ew_denoise_kernels) = {
  .blur = blur,
  .weigh = weigh,
  .unweigh = unweigh,
  .filter = filter,
  .finish = finish,
};
