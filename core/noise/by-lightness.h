/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A quantity that varies with a pixel's lightness, as noise does. */
#pragma once

#include "core/noise/noise.h"

/* Kept as steps, because summing ramps is faster in vectors than looking values up. */
typedef struct
{
  float black;
  float step[EW_NOISE_TONES - 1];
} EwByLightness;

/* Straight between the tones' values, and level beyond black and white. */
static inline EwByLightness
ew_by_lightness (const float values[EW_NOISE_TONES])
{
  EwByLightness curve = { .black = values[0] };

  for (int t = 1; t < EW_NOISE_TONES; t++)
    curve.step[t - 1] = values[t] - values[t - 1];
  return curve;
}

/* The same for one lightness. */
static inline float
ew_at_lightness (const float values[EW_NOISE_TONES], const float lightness)
{
  const float tone = fminf (fmaxf (lightness / 100, 0), 1) * (EW_NOISE_TONES - 1);
  const int below = ew_min ((int)tone, EW_NOISE_TONES - 2);

  return values[below] + (tone - (float)below) * (values[below + 1] - values[below]);
}
