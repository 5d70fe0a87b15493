/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Removing noise of a known strength, scale by scale. */
#pragma once

#include "core/noise/noise.h"

/* A picture in Lab with alpha, and its halvings. */
typedef struct
{
  EwField *copy[EW_NOISE_SCALES];
  bool local;
} EwHalvings;

/* Takes over the reference. After an error, `halvings` is zeroed.
 *
 * Halvings keep their pixels, in tiles that each stand for a wide area of `lab`. Where `lab` is
 * costly and cached, ask for `local` ones: they keep nothing and leave out the coarsest scale, and
 * so read no more than 64 pixels around what is rendered. */
EwError ew_halvings_init (EwHalvings *halvings, EwField *lab, bool local);
void ew_halvings_clear (EwHalvings *halvings);

typedef struct
{
  float strength[2]; /* for lightness and for color; 1 is what the noise calls for */
  double scale;      /* as in EwRecipe */
  float own_mean;    /* for the second stage: the least share of a square's mean color that is the
                        photo's */
} EwDenoise;

/* Lab with alpha; NaN for pixels that are wild or transparent. */
EwField *ew_field_denoise (const EwHalvings *halvings, const EwNoise *noise,
                           const EwDenoise *denoise);
