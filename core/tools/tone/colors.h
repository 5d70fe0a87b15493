/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For Tone's kernels: the settings that change hues and their strength. */
#pragma once

#include "core/tools/tone/pixels.h"

/* Skin gets this share of what Vibrance adds. */
#define SKIN_SHARE 0.35f

EW_INLINE Color
transform (const float m[9], const Color c)
{
  return (Color){ m[0] * c.r + m[1] * c.g + m[2] * c.b, m[3] * c.r + m[4] * c.g + m[5] * c.b,
                  m[6] * c.r + m[7] * c.g + m[8] * c.b };
}

/* With `keeps_white`, what was blown in `original` stays white: its color was never recorded. */
EW_INLINE Color
balance (const float matrix[9], const bool keeps_white, const Color original, const Color c)
{
  const Color moved = transform (matrix, c);
  const EwVec share = keeps_white ? ew_vramp (smallest (original), 1, 0.7f) : ew_splat (1);

  return (Color){ c.r + share * (moved.r - c.r), c.g + share * (moved.g - c.g),
                  c.b + share * (moved.b - c.b) };
}

/* Dull colors gain most, and those of skin little. It works on the channels' roots, where a change
 * of strength keeps the hue to the eye; the luminance stays. */
EW_INLINE Color
enliven (const EwLuminance *luminance, const float vibrance, const Color c)
{
  const EwVec tiny = ew_splat (1e-12f);
  const Color roots = { ew_vsqrt (ew_vmax (c.r, tiny)), ew_vsqrt (ew_vmax (c.g, tiny)),
                        ew_vsqrt (ew_vmax (c.b, tiny)) };
  const EwVec top = largest (roots), dullness = smallest (roots) / top;
  const EwVec orange = (roots.g - roots.b) / ew_vmax (roots.r - roots.b, tiny);
  const EwVec skin
      = ew_vramp (ew_vabs (orange - 0.4f), 0.55f, 0.25f) * ew_vramp (roots.r / top, 0.95f, 1);
  const EwVec strength
      = 1.0f
        + vibrance
              * (vibrance > 0 ? dullness * dullness * (1.0f - (1 - SKIN_SHARE) * skin)
                              : 0.5f + 0.5f * dullness);
  const Color wider = recolor (roots, top, top, strength);
  /* What is beyond the primaries stays so. */
  const Color squares
      = { wider.r * wider.r + ew_vmin (c.r, tiny), wider.g * wider.g + ew_vmin (c.g, tiny),
          wider.b * wider.b + ew_vmin (c.b, tiny) };
  const EwVec gain
      = ew_vclamp (luminance_of (luminance, c) / luminance_of (luminance, squares), 0, 4);

  return (Color){ squares.r * gain, squares.g * gain, squares.b * gain };
}
