/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For Tone's kernels: bringing light that is too bright to the screen. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/tone/pixels.h"

/* Fitting the screen leaves everything below this as it is. */
#define SHOULDER 0.65f
/* The same for a brightened photo. */
#define KNEE 0.4f
/* Of the luminance that a bright color loses by keeping its saturation, this share is given back.
 */
#define BLEACH 0.35f
/* Film levels off a little above white, so that lamps reach it. */
#define FILM_KNEE 0.3f
#define FILM_SPAN 0.78f
/* The share of what is beyond white that spills into the weakest channel, so that a flame pales. */
#define FLARE 0.04f
#define HUE_SHIFT 0.35f

/* Rises from SHOULDER, with no kink, toward 1. */
EW_INLINE EwVec
roll_off (const EwVec light)
{
  const EwVec over = ew_vmax (light - SHOULDER, ew_splat (0));

  return ew_vmin (light, ew_splat (SHOULDER)) + over * (1 - SHOULDER) / (over + (1 - SHOULDER));
}

/* Brings the largest channel to `new_top`. Scaling all three alike would make bright colors dull,
 * and a luminance of `bleached` would wash them out, so this goes a part of each way. The hue is
 * kept among the channels' roots, as the eye sees it: white light added to orange gives pink. */
EW_INLINE Color
compress (const EwLuminance *luminance, const Color c, const EwVec new_top, const EwVec bleached)
{
  const EwVec tiny = ew_splat (1e-12f), zero = ew_splat (0);
  const EwVec top = ew_vmax (largest (c), tiny), y = luminance_of (luminance, c);
  const EwVec scale = new_top / top;
  const EwVec added
      = BLEACH * ew_vmax (bleached - y * scale, zero) / ew_vmax (new_top - y * scale, tiny);
  const Color scaled = { c.r * scale, c.g * scale, c.b * scale };

  if (!ew_any (ew_less (ew_splat (1e-5f), added)))
    return scaled;

  const EwVec share = ew_vclamp (added, 0, 1), root = ew_vsqrt (new_top);
  const Color roots = { ew_vsqrt (ew_vmax (scaled.r, zero)), ew_vsqrt (ew_vmax (scaled.g, zero)),
                        ew_vsqrt (ew_vmax (scaled.b, zero)) };
  const Color rise
      = { share * (root - roots.r), share * (root - roots.g), share * (root - roots.b) };
  const EwMask any = ew_less (ew_splat (1e-5f), added);

  return (Color){ ew_add_where (any, scaled.r, rise.r * (2.0f * roots.r + rise.r)),
                  ew_add_where (any, scaled.g, rise.g * (2.0f * roots.g + rise.g)),
                  ew_add_where (any, scaled.b, rise.b * (2.0f * roots.b + rise.b)) };
}

/* A color beyond the primaries goes toward gray until it is within them. */
EW_INLINE Color
within_primaries (const EwLuminance *luminance, const Color light)
{
  const Color tame = clamp_color (light, -EW_WILD, EW_WILD);
  const EwVec y = ew_vmax (luminance_of (luminance, tame), ew_splat (0));
  const EwVec least = ew_vmin (smallest (tame), ew_splat (0));

  return recolor (tame, y, y, y / (y - least + 1e-20f));
}

EW_INLINE Color
fit_screen (const EwLuminance *luminance, const Color light)
{
  const Color c = within_primaries (luminance, light);
  const EwVec y = ew_vmax (luminance_of (luminance, c), ew_splat (0));

  return clamp_color (compress (luminance, c, roll_off (largest (c)), roll_off (y)), 0, 1);
}

/* The root of a channel on film: it rises from FILM_KNEE, with no kink, by FILM_SPAN at most. */
EW_INLINE EwVec
expose_film (const EwVec light)
{
  const EwVec over = ew_vmax (light - FILM_KNEE, ew_splat (0));

  return ew_vsqrt (ew_vclamp (light, 0, FILM_KNEE)
                   + over / ew_vsqrt (1.0f + over * over * (1 / (FILM_SPAN * FILM_SPAN))));
}

/* The largest and the smallest channel each go through a film's curve, so a bright color pales and
 * keeps its drawing. The middle one keeps its place between their roots, and so the hue; but to
 * look the same, a brighter orange must be a little more yellow and a brighter blue more cyan (the
 * Bezold-Brücke shift), or they turn salmon and lavender. */
EW_INLINE Color
fit_film (const EwLuminance *luminance, const Color light)
{
  const Color c = clamp_color (within_primaries (luminance, light), 0, EW_WILD);
  const EwVec roots[3] = { ew_vsqrt (c.r), ew_vsqrt (c.g), ew_vsqrt (c.b) };
  const EwVec least = ew_vmin (ew_vmin (roots[0], roots[1]), roots[2]);
  const EwVec per_span = 1.0f / (ew_vmax (ew_vmax (roots[0], roots[1]), roots[2]) - least + 1e-12f);
  const EwVec high = ew_vclamp (expose_film (largest (c)), 0, 1);
  const EwVec low = ew_vclamp (
      expose_film (smallest (c) + FLARE * ew_vmax (largest (c) - 1.0f, ew_splat (0))), 0, 1);
  EwVec fitted[3];

#pragma GCC unroll 3
  for (int i = 0; i < 3; i++)
    {
      const EwVec place = (roots[i] - least) * per_span;
      const EwVec root
          = low + (high - low) * (place + HUE_SHIFT * high * high * place * (1.0f - place));

      fitted[i] = root * root;
    }
  return clamp_color ((Color){ fitted[0], fitted[1], fitted[2] }, 0, 1);
}

/* Rises from KNEE, with no kink, and reaches 1 at the light that white has become. */
EW_INLINE EwVec
shoulder (const EwVec light, const EwVec bend)
{
  const EwVec over = ew_vmax (light - KNEE, ew_splat (0));

  return ew_vmin (light, ew_splat (KNEE)) + over / (1.0f + over * bend);
}

/* Each pixel has the shoulder that its own gain calls for, so one that is not brightened has none.
 */
EW_INLINE Color
roll_highlights (const EwLuminance *luminance, const Color original, const Color c)
{
  const EwVec top = largest (c), before = ew_vmax (largest (original), ew_splat (1e-12f));
  const EwMask rolls
      = ew_less (ew_vmax (before, ew_splat (KNEE)), top) & ew_less (top, ew_splat (INFINITY));

  if (!ew_any (rolls))
    return c;

  const EwVec bend = 1 / (1 - KNEE) - 1.0f / (ew_vmax (top / before, ew_splat (1)) - KNEE);
  const Color rolled = compress (
      luminance, c, ew_vmax (shoulder (top, bend), before),
      ew_vmax (shoulder (luminance_of (luminance, c), bend), luminance_of (luminance, original)));

  return (Color){ ew_select (rolls, rolled.r, c.r), ew_select (rolls, rolled.g, c.g),
                  ew_select (rolls, rolled.b, c.b) };
}
