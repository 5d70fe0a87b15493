/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which colors are skin. A tint is a* and b* over L* + 16: it does not change with the exposure,
 * little from light skin to dark, and by about the same step for all things under a colored light.
 */
#pragma once

#include "core/base/ramp.h"
#include "core/base/rect.h"

#define EW_PALETTE_SIDE 96
/* The table spans tints from minus this to twice this. */
#define EW_PALETTE_REACH 0.4f

typedef struct
{
  float a, b;
} EwTint;

typedef struct
{
  float likeness[EW_PALETTE_SIDE + 1][EW_PALETTE_SIDE + 1];
} EwPalette;

static inline EwTint
ew_tint (const float lightness, const float a, const float b)
{
  const float scale = 1 / (lightness > 0 ? lightness + 16 : 16);

  return (EwTint){ a * scale, b * scale };
}

/* From 0 to 1. */
static inline float
ew_palette_at (const EwPalette *palette, const EwTint tint)
{
  const float x
      = (EW_PALETTE_SIDE - 0.01f) * ew_ramp (tint.a, -EW_PALETTE_REACH, 2 * EW_PALETTE_REACH);
  const float y
      = (EW_PALETTE_SIDE - 0.01f) * ew_ramp (tint.b, -EW_PALETTE_REACH, 2 * EW_PALETTE_REACH);
  const float *above = &palette->likeness[(int)y][(int)x],
              *below = &palette->likeness[(int)y + 1][(int)x];
  const float across = x - (float)(int)x, down = y - (float)(int)y;
  const float upper = above[0] + across * (above[1] - above[0]);

  return upper + down * (below[0] + across * (below[1] - below[0]) - upper);
}

/* Skin under white light, and under light that is up to `warmth` yellower, or bluer if negative. */
void ew_palette_init (EwPalette *palette, float warmth);

void ew_palette_fill (EwPalette *palette, float likeness);

/* The marked tints are skin, and those far from all of them are not. */
void ew_palette_learn (EwPalette *palette, const EwTint *marks, int count);

/* This tint is not skin, though those nearer to one of `skin` may be. */
void ew_palette_exclude (EwPalette *palette, EwTint mark, const EwTint *skin, int count);
