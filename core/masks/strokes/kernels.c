/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/strokes/kernels.h"

#include "core/simd/vector.h"

/* Beyond any color that a picture shows, yet small enough to square and to sum. */
#define LAB_LIMIT 1000.0f
/* The lightness of transparent and wild pixels: an edge parts them from every real color. */
#define NO_COLOR (-300.0f)

/* Visits `rect` a vector at a time: `n` pixels are left in the row at `x`, `y`. */
#define FOR_VECTORS(rect)                                \
  for (int y = (rect).y; y < ew_rect_bottom (rect); y++) \
    for (int x = (rect).x, n = (rect).width; n > 0; x += EW_LANES, n -= EW_LANES)

EW_INLINE EwVec
get (const EwPlanes *planes, const int channel, const int x, const int y, const int n)
{
  return ew_load_n (ew_planes_at (planes, channel, x, y), n);
}

EW_INLINE void
put (const EwPlanes *planes, const int channel, const int x, const int y, const int n,
     const EwVec v)
{
  ew_store_n (ew_planes_at (planes, channel, x, y), v, n);
}

/* From 0 to 1 as `v` goes from 0 to 1, level at both ends. */
EW_INLINE EwVec
ease (const EwVec v)
{
  const EwVec t = ew_vclamp (v, 0, 1);

  return t * t * (3.0f - 2.0f * t);
}

static void
median (float *to, const float *from, const ptrdiff_t step, const int count)
{
  for (int x = 0, n = count; n > 0; x += EW_LANES, n -= EW_LANES)
    {
      const EwVec a = ew_load_n (from + x - 2 * step, n);
      const EwVec b = ew_load_n (from + x - step, n);
      const EwVec c = ew_load_n (from + x + step, n);
      const EwVec d = ew_load_n (from + x + 2 * step, n);
      /* Neither the least nor the greatest of these four can be the median of all five. */
      const EwVec e = ew_vmax (ew_vmin (a, b), ew_vmin (c, d));
      const EwVec f = ew_vmin (ew_vmax (a, b), ew_vmax (c, d));
      const EwVec center = ew_load_n (from + x, n);

      ew_store_n (to + x, ew_vmax (ew_vmin (e, f), ew_vmin (ew_vmax (e, f), center)), n);
    }
}

static void
tame (const EwPlanes *lab, const EwPlanes *out)
{
  FOR_VECTORS (out->rect)
  {
    EwMask real = ew_less (ew_splat (0), get (lab, 3, x, y, n));

    for (int c = 0; c < 3; c++)
      real = real & ew_less (ew_vabs (get (lab, c, x, y, n)), ew_splat (1e6f));
    for (int c = 0; c < 3; c++)
      put (out, c, x, y, n,
           ew_select (real, ew_vclamp (get (lab, c, x, y, n), -LAB_LIMIT, LAB_LIMIT),
                      ew_splat (c == 0 ? NO_COLOR : 0)));
  }
}

static void
distance (const EwPlanes *a, const EwPlanes *b, const EwPlanes *out)
{
  FOR_VECTORS (out->rect)
  {
    EwVec squared = ew_splat (0);

    for (int c = 0; c < 3; c++)
      {
        const EwVec step = get (a, c, x, y, n) - get (b, c, x, y, n);

        squared += step * step;
      }
    put (out, 0, x, y, n, ew_vsqrt (squared));
  }
}

static void
restore (const EwPlanes *lab, const EwPlanes *calm, const EwPlanes *stray, const EwPlanes *out)
{
  FOR_VECTORS (out->rect)
  {
    EwVec support = ew_splat (0);

    for (int i = 0; i < 9; i++)
      if (i != 4)
        support = ew_vmax (support, get (stray, 0, x + i % 3 - 1, y + i / 3 - 1, n));

    /* The grain is a median, at least two thirds of a standard deviation: noise all but never
     * reaches five times that in two pixels side by side. */
    const EwVec grain = get (calm, EW_GUIDE_GRAIN, x, y, n);
    const EwVec height = ew_vmin (get (stray, 0, x, y, n), support);
    const EwVec share = ease ((height - 5.0f * grain - 4.0f) / (2.0f * grain + 6.0f));

    for (int c = 0; c < 3; c++)
      {
        const EwVec color = get (calm, c, x, y, n);

        put (out, c, x, y, n, color + share * (get (lab, c, x, y, n) - color));
      }
    put (out, EW_GUIDE_GRAIN, x, y, n, grain);
  }
}

/* A pixel on an edge is like neither side. Left out of the mask for that, it would show as a
 * jagged, unadjusted seam. So it is placed on the line between the most different pair of opposite
 * neighbors, and that line's ends stand for it. Away from edges both ends are its own color. */
static void
unmix (const EwPlanes *guide, const EwPlanes *out)
{
  static const int ways[4][2] = { { EW_MIX_REACH, 0 }, { 0, EW_MIX_REACH }, { 2, 2 }, { 2, -2 } };

  FOR_VECTORS (out->rect)
  {
    EwVec line[3] = { ew_splat (0), ew_splat (0), ew_splat (0) };
    EwVec length2 = ew_splat (1e-6f);
    EwVec along = ew_splat (0);

    for (int k = 0; k < 4; k++)
      {
        EwVec step[3];
        EwVec squared = ew_splat (0);
        EwVec dot = ew_splat (0);

        for (int c = 0; c < 3; c++)
          {
            const EwVec from = get (guide, c, x - ways[k][0], y - ways[k][1], n);

            step[c] = get (guide, c, x + ways[k][0], y + ways[k][1], n) - from;
            squared += step[c] * step[c];
            dot += step[c] * (get (guide, c, x, y, n) - from);
          }

        const EwMask wider = ew_less (length2, squared);

        for (int c = 0; c < 3; c++)
          line[c] = ew_select (wider, step[c], line[c]);
        length2 = ew_select (wider, squared, length2);
        along = ew_select (wider, dot, along);
      }

    const EwVec place = ew_vclamp (along / length2, 0, 1);
    const EwVec nearer = ew_select (ew_less (place, ew_splat (0.5f)), ew_splat (0), ew_splat (1));

    for (int c = 0; c < 3; c++)
      {
        const EwVec color = get (guide, c, x, y, n);

        put (out, c, x, y, n, color + (nearer - place) * line[c]);
        put (out, EW_MIX_OTHER + c, x, y, n, color + (1.0f - nearer - place) * line[c]);
      }
    put (out, EW_GUIDE_GRAIN, x, y, n, get (guide, EW_GUIDE_GRAIN, x, y, n));
    /* A small share is what is left of the noise. */
    put (out, EW_MIX_SHARE, x, y, n, ew_vclamp (1.25f * ew_vabs (nearer - place) - 0.125f, 0, 1));
  }
}

/* It is 1 up to three quarters of the tolerance, and 0 from 1.75 times it. Unlike a Gaussian it has
 * a flat top, which leaves no mottle, and no tail for strokes to build up on. */
EW_INLINE EwVec
likeness (const EwPlanes *mix, const int first, const int x, const int y, const int n,
          const float color[3], const float strictness)
{
  EwVec squared = ew_splat (0);

  for (int c = 0; c < 3; c++)
    {
      const EwVec step = get (mix, first + c, x, y, n) - color[c];

      squared += step * step;
    }
  return ease (1.75f - ew_vsqrt (squared) * strictness);
}

static void
dab (const EwDab *dab, const float color[3], const float tolerance, const EwPlanes *mix,
     const EwPlanes *out)
{
  const EwDab shape = *dab;
  const float steepness = 1 / fmaxf (shape.feather * shape.radius, fminf (shape.radius / 2, 1));
  const float strictness = shape.flags & EW_DAB_PLAIN ? 0 : 1 / tolerance;

  FOR_VECTORS (out->rect)
  {
    const EwVec dx = ew_lanes () + (float)x + (0.5f - shape.x);
    const float dy = (float)y + (0.5f - shape.y);
    const EwVec strength
        = shape.flow * ease ((shape.radius - ew_vsqrt (dx * dx + dy * dy)) * steepness);

    for (int side = 0; side < 2; side++)
      {
        const EwVec before = get (out, side, x, y, n);

        if (ew_any (ew_less (before, strength)))
          put (
              out, side, x, y, n,
              ew_vmax (before,
                       strength * likeness (mix, side * EW_MIX_OTHER, x, y, n, color, strictness)));
      }
  }
}

/* One channel of a sheet with its last stroke laid over it, for one side. */
EW_INLINE EwVec
laid (const EwPlanes *sheet, const int channel, const int side, const float value, const int x,
      const int y, const int n)
{
  const EwVec opacity = get (sheet, EW_SHEET_STROKE + side, x, y, n);

  return get (sheet, channel + side, x, y, n) * (1.0f - opacity) + opacity * value;
}

static void
lay (const EwPlanes *sheet, const float value)
{
  for (int side = 0; side < 2; side++)
    FOR_VECTORS (sheet->rect)
    {
      put (sheet, EW_SHEET_INCLUDED + side, x, y, n,
           laid (sheet, EW_SHEET_INCLUDED, side, value, x, y, n));
      put (sheet, EW_SHEET_COVERED + side, x, y, n,
           laid (sheet, EW_SHEET_COVERED, side, 1, x, y, n));
      put (sheet, EW_SHEET_STROKE + side, x, y, n, ew_splat (0));
    }
}

static void
remix (const EwPlanes *sheet, const float value, const EwPlanes *out)
{
  for (int c = 0; c < 2; c++)
    FOR_VECTORS (out->rect)
    {
      const int channel = c == 0 ? EW_SHEET_INCLUDED : EW_SHEET_COVERED;
      const EwVec most = laid (sheet, channel, 0, c == 0 ? value : 1, x, y, n);
      const EwVec other = laid (sheet, channel, 1, c == 0 ? value : 1, x, y, n);

      put (out, c, x, y, n, most + get (sheet, EW_SHEET_SHARE, x, y, n) * (other - most));
    }
}

static void
matte (const EwPlanes *model, const EwPlanes *lab, const EwPlanes *out)
{
  FOR_VECTORS (out->rect)
  {
    const EwVec prior = get (model, EW_MATTE_PRIOR, x, y, n);
    EwVec share = get (model, EW_MATTE_OFFSET, x, y, n);

    for (int c = 0; c < 3; c++)
      share += get (model, EW_MATTE_SLOPE + c, x, y, n) * get (lab, c, x, y, n);
    share = prior + get (model, EW_MATTE_TRUST, x, y, n) * (ew_vclamp (share, 0, 1) - prior);
    /* A little contrast takes what is nearly in or out all the way. */
    put (out, 0, x, y, n, ew_vclamp (0.5f + 1.2f * (share - 0.5f), 0, 1));
  }
}

const EwMaskKernels EW_SIMD_NAME (ew_mask_kernels)
    = { median, tame, distance, restore, unmix, dab, lay, remix, matte };
