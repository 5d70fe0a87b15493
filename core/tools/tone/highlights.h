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
fit_screen (const EwLuminance *luminance, const Color light)
{
  const Color tame = clamp_color (light, -EW_WILD, EW_WILD);
  const EwVec y = ew_vmax (luminance_of (luminance, tame), ew_splat (0));
  const EwVec least = ew_vmin (smallest (tame), ew_splat (0));
  const Color c = recolor (tame, y, y, y / (y - least + 1e-20f));

  return clamp_color (compress (luminance, c, roll_off (largest (c)), roll_off (y)), 0, 1);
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
