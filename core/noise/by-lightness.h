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
