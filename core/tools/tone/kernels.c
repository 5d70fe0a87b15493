/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/kernels.h"

#include "core/tools/tone/colors.h"
#include "core/tools/tone/highlights.h"
#include "core/tools/tone/pixels.h"
#include "core/tools/tone/shape-vectors.h"

/* In stops. Flat areas all count as having this much texture, whatever their noise. */
#define FAINTEST_TEXTURE 0.01f

/* The hardest that detail is held back at an edge: see combine(). */
#define MOST_DAMPING 8.0f

/* What blown areas get back from lowered highlights halves this many times for each stop below
 * white. Such a fade is steepest at white itself, where the photo ends anyway, and so draws no rim.
 */
#define WHITE_FADE 1.73f

/* The clipping view marks what rounds to 255 or to 0 in 8 bits. */
#define BLOWN 0.9955f
#define BLOCKED 0.00015f

EW_INLINE Color
gray (const EwVec level)
{
  return (Color){ level, level, level };
}

static void
to_contrast (const EwPlanes *in, const EwPlanes *out)
{
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x += EW_LANES)
      {
        const EwVec stops = load_at (in, EW_CHANNEL_STOPS, x, y);

        store_at (out, 0, x, y, stops * EW_GUIDE_PER_STOP);
        store_at (out, 1, x, y, ew_vabs (stops - load_at (in, EW_CHANNEL_BASE, x, y)));
        store_at (out, 2, x, y, load_at (in, EW_CHANNEL_ALPHA, x, y));
      }
}

static void
to_texture (const EwPlanes *contrast, const EwPlanes *out)
{
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x += EW_LANES)
      {
        const EwVec size = load_at (contrast, 0, x, y);

        store_at (out, 0, x, y, 0.5f * ew_log2 (size * size + FAINTEST_TEXTURE * FAINTEST_TEXTURE));
      }
}

typedef struct
{
  EwVec gain;  /* as ew_curve_gain() */
  EwVec slope; /* stops out for each stop in */
} CurvePoint;

EW_INLINE CurvePoint
curve_at (const EwCurve *curve, const EwVec stops)
{
  const EwVec position
      = ew_vclamp ((stops - (float)EW_DARKEST_STOP) * (float)EW_STEPS_PER_STOP, 0, EW_STEPS - 1);
  const EwInts step = ew_to_ints (position);
  const EwVec below = ew_gather (curve->gain, step);
  const EwVec rise = ew_gather (curve->gain + 1, step) - below;

  return (CurvePoint){ below + (position - ew_to_floats (step)) * rise,
                       1.0f + rise * (float)EW_STEPS_PER_STOP };
}

typedef struct
{
  EwVec gain;   /* for the pixel */
  EwVec detail; /* the part of the result that is detail */
} Stops;

/* With L the pixel, B its base, D = L - B, f the curve and k the gain for detail, the plain recipe
 * is f(B) + k D. That equals f(L) + (k - c) D, where c is the slope of f between B and L.
 *
 * Across a soft edge B jumps from one side's level to the other's faster than L does, so D falls
 * while L rises, and for k > c the result can fall too: a fringe. Let m be the mean of (L - L')^2
 * over the neighbors L' as the filter weighs them, in units of threshold^2. It is small in texture,
 * and large exactly where the filter is torn between two sides. There D / (1 + a m) falls by at
 * most about 1 / a for each stop that L rises, so a = (k - c) / f' keeps the result rising, and no
 * more detail is given up than these settings need.
 *
 * For k < c the same jump would make the edge steep and jagged. The term b m^2 prevents that, and
 * is too small in texture to keep it from being smoothed away. */
EW_INLINE Stops
combine (const EwToneShape *shape, const EwVec stops, const EwVec base, const EwVec variance,
         const EwVec k)
{
  const EwVec d = stops - base;
  const EwVec m = (variance + d * d) * (1 / (shape->threshold * shape->threshold));
  const CurvePoint f = curve_at (&shape->base, stops);
  /* The slope hardly matters where D is next to nothing, and goes to 1 there. */
  const EwVec c = 1.0f + (f.gain - curve_at (&shape->base, base).gain) * d / (d * d + 1e-8f);
  const EwVec a
      = ew_vclamp ((k - c) / ew_vmax (ew_vmin (c, f.slope), ew_splat (1e-3f)), 0, MOST_DAMPING);
  const EwVec b = 2.0f * ew_vclamp (c - k, 0, 1);
  const EwVec damped = d / (1.0f + (a + b * m) * m);

  return (Stops){ f.gain + (k - c) * damped, k * damped };
}

/* What the shapes add to a pixel's gain. `plain` is that gain without them, at a detail of 1. */
EW_INLINE EwVec
gain_by_shapes (const EwToneShape *shape, const Shapes shapes, const EwVec stops, const EwVec plain)
{
  const EwVec texture
      = shape->keep_texture * shapes.textured * (curve_at (&shape->base, shapes.base).gain - plain);

  if (shape->white_gain == 0 && shape->sun_gain == 0)
    return texture;
  return texture
         + (shape->white_gain * shapes.near_white + shape->sun_gain * shapes.near_sun)
               * ew_exp2 (WHITE_FADE * ew_vmin (stops, ew_splat (0)));
}

EW_INLINE Color
mark (const EwMask where, const Color c, const float r, const float g, const float b)
{
  return (Color){ ew_select (where, ew_splat (r), c.r), ew_select (where, ew_splat (g), c.g),
                  ew_select (where, ew_splat (b), c.b) };
}

EW_INLINE Color
mark_clipping (const Color c)
{
  const EwVec top = largest (c);

  return mark (ew_less (top, ew_splat (BLOCKED)),
               mark (ew_less (ew_splat (BLOWN), top), c, 1, 0, 0), 0, 0.05f, 1);
}

EW_INLINE Color
shape_color (const EwToneShape *shape, const Color c, const EwVec stops, const Stops combined)
{
  if (shape->show == EW_TONE_SHOW_DETAIL)
    return gray (ew_exp2 (combined.detail + EW_MIDDLE_GRAY));
  if (shape->show == EW_TONE_SHOW_BASE)
    return gray (ew_exp2 (stops + combined.gain - combined.detail));

  const EwVec gain = ew_exp2 (combined.gain);
  const EwVec y = luminance_of (&shape->luminance, c);

  if (shape->saturation == 1 && shape->murky == -INFINITY)
    return (Color){ c.r * gain, c.g * gain, c.b * gain };

  const EwVec lift = ew_vclamp (combined.gain - shape->exposure, 0, 4);
  const EwVec fading = ew_vramp (stops - fmaxf (shape->murky, -100), 2.5f, -0.5f) * lift;

  return recolor (c, y, y * gain, gain * shape->saturation / (1.0f + 0.5f * fading));
}

EW_INLINE Color
shape_pixels (const EwToneShape *shape, const EwPlanes *in, const ShapeRows *rows, const int x,
              const int y)
{
  const Color original = load_color (&in[0], x, y);
  const EwVec stops = load_at (&in[0], EW_CHANNEL_STOPS, x, y);
  EwVec k = ew_splat (shape->detail);

  if (shape->textured)
    k *= ew_exp2 (curve_at (&shape->texture, load_at (&in[1], 0, x, y)).gain);

  const EwVec excess = ew_select (ew_less (ew_splat (0), load_at (&in[0], EW_CHANNEL_ALPHA, x, y)),
                                  ew_splat (0), ew_splat (shape->hidden_excess));
  const EwVec base = load_at (&in[0], EW_CHANNEL_BASE, x, y) - excess,
              variance = load_at (&in[0], EW_CHANNEL_VARIANCE, x, y);
  Stops combined = combine (shape, stops - excess, base, variance, k);

  if (shape->shapes)
    {
      const EwVec plain = shape->detail == 1 && !shape->textured
                              ? combined.gain
                              : combine (shape, stops - excess, base, variance, ew_splat (1)).gain;

      combined.gain
          += gain_by_shapes (shape, shapes_at (rows, x, stops - excess), stops - excess, plain);
    }

  combined.gain -= excess;
  if (shape->has_ends)
    combined.gain += curve_at (&shape->ends, stops + combined.gain).gain;

  const bool has_color = shape->show != EW_TONE_SHOW_BASE && shape->show != EW_TONE_SHOW_DETAIL;
  Color shaped = shape_color (shape, original, stops, combined);

  if (shape->balances && has_color)
    shaped = balance (shape->balance, shape->keeps_white, original, shaped);
  if (shape->vibrance != 0 && has_color)
    shaped = enliven (&shape->luminance, shape->vibrance, shaped);

  /* A wild pixel is left as it is, unless the screen must be fitted: then infinity turns white. */
  const EwMask tame = ew_less (ew_vabs (combined.gain), ew_splat (INFINITY));
  Color c = { ew_select (tame, shaped.r, original.r), ew_select (tame, shaped.g, original.g),
              ew_select (tame, shaped.b, original.b) };

  if (shape->fit_screen && shape->show != EW_TONE_SHOW_DETAIL)
    c = shape->like_film ? fit_film (&shape->luminance, c) : fit_screen (&shape->luminance, c);
  else if (shape->rolls_off && shape->show != EW_TONE_SHOW_DETAIL)
    c = roll_highlights (&shape->luminance, original, c);
  return shape->show == EW_TONE_SHOW_CLIPPING ? mark_clipping (c) : c;
}

static void
shape_tile (const EwToneShape *shape, const EwPlanes *in, const EwPlanes *out)
{
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const ShapeRows rows = shape->shapes ? shape_rows (shape->shapes, y) : (ShapeRows){ 0 };

      for (int x = out->rect.x; x < ew_rect_right (out->rect); x += EW_LANES)
        {
          const Color c = shape_pixels (shape, in, &rows, x, y);

          store_at (out, 0, x, y, c.r);
          store_at (out, 1, x, y, c.g);
          store_at (out, 2, x, y, c.b);
          store_at (out, 3, x, y, load_at (&in[0], EW_CHANNEL_ALPHA, x, y));
        }
    }
}

const EwToneKernels EW_SIMD_NAME (ew_tone_kernels) = {
  .to_contrast = to_contrast,
  .to_texture = to_texture,
  .shape = shape_tile,
};
