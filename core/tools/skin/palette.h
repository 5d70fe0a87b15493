/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which colors are skin, where there is no face to tell. */
#pragma once

#include "core/base/ramp.h"
#include "core/base/rect.h"
#include "core/masks/faces/tint.h"

#define EW_PALETTE_SIDE 96
/* The table spans tints from minus this to twice this. */
#define EW_PALETTE_REACH 0.4f

typedef struct
{
  float likeness[EW_PALETTE_SIDE + 1][EW_PALETTE_SIDE + 1];
} EwPalette;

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

/* 1 near the tints of `skin`, -1 near those of `other`, and else 0. */
void ew_palette_of_marks (EwPalette *palette, const EwTint *skin, int n_skin, const EwTint *other,
                          int n_other);
