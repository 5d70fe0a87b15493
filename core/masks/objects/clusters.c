/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/objects/clusters.h"

#include <math.h>
#include <stdlib.h>

#include "core/masks/per-pixel.h"

/* A sample vouches for the colors about it by (1 + (d / WIDTH)^2)^-3. That is narrow enough to
 * tell close colors apart, and its long tail still ranks those that no stroke has touched. */
#define WIDTH 3.0f
/* The density at which a color counts as unseen: that of samples some 11 units away. */
#define UNSEEN 3e-4f

typedef struct
{
  float color[3];
  int pixel;
} Sample;

typedef struct
{
  int first, end;
  float mean[3];
  int axis; /* that of the greatest variance */
  float spread;
} Cluster;

static Cluster
measure (const Sample *samples, const int first, const int end)
{
  Cluster cluster = { .first = first, .end = end };
  const double count = end - first;
  double sum[3] = { 0 };
  double squares[3] = { 0 };
  double widest = 0;

  for (int i = first; i < end; i++)
    for (int c = 0; c < 3; c++)
      {
        sum[c] += samples[i].color[c];
        squares[c] += (double)samples[i].color[c] * samples[i].color[c];
      }
  for (int c = 0; c < 3; c++)
    {
      const double variance = squares[c] / count - (sum[c] / count) * (sum[c] / count);

      cluster.mean[c] = (float)(sum[c] / count);
      /* By the root of the count, not the count, so that small objects get clusters too. */
      cluster.spread += (float)(variance * sqrt (count));
      if (variance > widest)
        {
          widest = variance;
          cluster.axis = c;
        }
    }
  return cluster;
}

/* Moves the samples below the cluster's mean to its front, and returns where the others start. */
static int
partition (Sample *samples, const Cluster *cluster)
{
  int middle = cluster->first;

  for (int i = cluster->first; i < cluster->end; i++)
    if (samples[i].color[cluster->axis] < cluster->mean[cluster->axis])
      {
        const Sample sample = samples[i];

        samples[i] = samples[middle];
        samples[middle++] = sample;
      }
  return middle;
}

/* Halves the most varied cluster again and again. Returns how many there are. */
static int
split (Sample *samples, const int n_samples, Cluster clusters[EW_CLUSTERS])
{
  int count = 1;

  clusters[0] = measure (samples, 0, n_samples);
  while (count < EW_CLUSTERS)
    {
      Cluster *widest = clusters;

      for (int i = 1; i < count; i++)
        if (clusters[i].spread > widest->spread)
          widest = &clusters[i];
      if (widest->spread < 1e-2f)
        break;
      const int middle = partition (samples, widest);
      if (middle == widest->first || middle == widest->end)
        {
          widest->spread = 0;
          continue;
        }
      clusters[count++] = measure (samples, middle, widest->end);
      *widest = measure (samples, widest->first, middle);
    }
  return count;
}

EwClusters *
ew_clusters_new (const EwPlanes *colors)
{
  const int width = colors->rect.width;
  const int pixels = (int)ew_rect_area (colors->rect);
  EwClusters *self = malloc (sizeof *self + pixels);
  Sample *samples = ew_per_pixel_alloc (colors->rect, sizeof *samples);
  Cluster clusters[EW_CLUSTERS];

  if (!self || !samples)
    {
      free (self);
      free (samples);
      return NULL;
    }
  for (int i = 0; i < pixels; i++)
    {
      samples[i].pixel = i;
      for (int c = 0; c < 3; c++)
        samples[i].color[c] = *ew_planes_at (colors, c, i % width, i / width);
    }
  self->count = split (samples, pixels, clusters);

  for (int a = 0; a < self->count; a++)
    {
      for (int i = clusters[a].first; i < clusters[a].end; i++)
        self->entries[samples[i].pixel] = (uint8_t)a;
      for (int b = 0; b < self->count; b++)
        {
          float base = 1;

          for (int c = 0; c < 3; c++)
            {
              const float step = (clusters[a].mean[c] - clusters[b].mean[c]) / WIDTH;

              base += step * step;
            }
          self->likeness[a][b] = 1 / (base * base * base);
        }
    }
  free (samples);
  return self;
}

static float
density (const EwClusters *clusters, const float histogram[EW_CLUSTERS], const int entry)
{
  float near = 0;
  float all = 0;

  for (int i = 0; i < clusters->count; i++)
    {
      near += histogram[i] * clusters->likeness[entry][i];
      all += histogram[i];
    }
  return UNSEEN + (all > 0 ? near / all : 0);
}

void
ew_clusters_odds (const EwClusters *clusters, const float inside[EW_CLUSTERS],
                  const float outside[EW_CLUSTERS], float odds[EW_CLUSTERS])
{
  for (int i = 0; i < clusters->count; i++)
    odds[i] = logf (density (clusters, inside, i) / density (clusters, outside, i));
}
