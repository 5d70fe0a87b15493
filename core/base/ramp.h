/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Going from one value to another. */
#pragma once

/* Straight from 0 at `zero` to 1 at `one`, and level beyond. 0 for NaN. */
static inline float
ew_ramp (const float value, const float zero, const float one)
{
  const float t = (value - zero) / (one - zero);

  return t > 1 ? 1 : t > 0 ? t : 0;
}

/* The same with no kinks. */
static inline float
ew_smooth_ramp (const float value, const float zero, const float one)
{
  const float t = ew_ramp (value, zero, one);

  return t * t * (3 - 2 * t);
}
