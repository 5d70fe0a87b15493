/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tint is a* and b* over L* + 16. It does not change with the exposure, little from light skin to
 * dark, and by about the same step for all things under a colored light. */
#pragma once

typedef struct
{
  float a, b;
} EwTint;

static inline EwTint
ew_tint (const float lightness, const float a, const float b)
{
  const float scale = 1 / (lightness > 0 ? lightness + 16 : 16);

  return (EwTint){ a * scale, b * scale };
}
