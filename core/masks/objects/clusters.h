/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A picture's colors as a few hundred clusters, over which color models are histograms. */
#pragma once

#include <stdint.h>

#include "core/base/planes.h"

#define EW_CLUSTERS 256

typedef struct
{
  int count;
  float likeness[EW_CLUSTERS][EW_CLUSTERS];
  uint8_t entries[]; /* each pixel's cluster, row after row */
} EwClusters;

/* Release it with free(). NULL when out of memory. */
EwClusters *ew_clusters_new (const EwPlanes *colors);

/* For each cluster, the logarithm of how much likelier its color is among the samples counted in
 * `inside` than among those in `outside`. It is 0 for a color that is like neither. */
void ew_clusters_odds (const EwClusters *clusters, const float inside[EW_CLUSTERS],
                       const float outside[EW_CLUSTERS], float odds[EW_CLUSTERS]);
