/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A quantity that varies with a pixel's lightness, as noise does. */
#pragma once

#include "core/tools/denoise/noise.h"

/* Kept as steps, because summing ramps is faster in vectors than looking values up. */
typedef struct
{
  float black;
  float step[EW_NOISE_TONES - 1];
} EwToneCurve;

/* Straight between the tones' values, and level beyond black and white. */
static inline EwToneCurve
ew_tone_curve (const float values[EW_NOISE_TONES])
{
  EwToneCurve curve = { .black = values[0] };

  for (int t = 1; t < EW_NOISE_TONES; t++)
    curve.step[t - 1] = values[t] - values[t - 1];
  return curve;
}
