/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A picture's colors as a few hundred clusters, over which color models are histograms. */
#pragma once

#include <stdint.h>

#include "core/base/planes.h"

#define EW_PALETTE_SIZE 256

typedef struct
{
  int count;
  float likeness[EW_PALETTE_SIZE][EW_PALETTE_SIZE];
  uint8_t entries[]; /* each pixel's cluster, row after row */
} EwPalette;

/* Release it with free(). NULL when out of memory. */
EwPalette *ew_palette_new (const EwPlanes *colors);

/* For each cluster, the logarithm of how much likelier its color is among the samples counted in
 * `inside` than among those in `outside`. It is 0 for a color that is like neither. */
void ew_palette_odds (const EwPalette *palette, const float inside[EW_PALETTE_SIZE],
                      const float outside[EW_PALETTE_SIZE], float odds[EW_PALETTE_SIZE]);
