/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/histogram.h"

#include <math.h>
#include <stdatomic.h>
#include <stdint.h>

/* Weights are counted as integers, whose sum does not depend on the order of the threads. */
#define FULL_WEIGHT 4096

typedef struct
{
  _Atomic uint64_t count[EW_STEPS];
} Counts;

static EwError
count_tile (const EwPlanes *tile, EwScratch *scratch, void *data)
{
  Counts *const total = data;
  uint64_t count[EW_STEPS] = { 0 };

  (void)scratch;
  for (int y = tile->rect.y; y < ew_rect_bottom (tile->rect); y++)
    {
      const float *const stops = ew_planes_row (tile, 0, y);
      const float *const weight = ew_planes_row (tile, tile->channels - 1, y);

      for (int x = 0; x < tile->rect.width; x++)
        if (stops[x] > EW_DARKEST_STOP + 1 && weight[x] > 0)
          count[(int)(ew_stops_to_steps (stops[x]) + 0.5f)]
              += weight[x] < 1 ? (uint32_t)(weight[x] * FULL_WEIGHT) : FULL_WEIGHT;
    }
  for (int step = 0; step < EW_STEPS; step++)
    if (count[step])
      atomic_fetch_add (&total->count[step], count[step]);
  return NULL;
}

EwError
ew_histogram_measure (EwHistogram *histogram, EwField *field, EwJob *job)
{
  Counts counts = { 0 };
  uint64_t total = 0;

  EW_TRY (ew_field_scan (field, ew_field_extent (field), count_tile, &counts, job));

  for (int step = 0; step < EW_STEPS; step++)
    total += counts.count[step];
  for (int step = 0; step < EW_STEPS; step++)
    histogram->share[step] = total ? (float)((double)counts.count[step] / (double)total) : 0;
  return NULL;
}

bool
ew_histogram_is_empty (const EwHistogram *histogram)
{
  for (int step = 0; step < EW_STEPS; step++)
    if (histogram->share[step] > 0)
      return false;
  return true;
}

float
ew_histogram_quantile (const EwHistogram *histogram, const float fraction)
{
  float last = EW_MIDDLE_GRAY;
  float below = 0;

  for (int step = 0; step < EW_STEPS; step++)
    {
      const float share = histogram->share[step];

      if (share <= 0)
        continue;
      last = ew_stops_at_step (step);
      /* A step's pixels are taken to be spread evenly over its width. */
      if (below + share >= fraction)
        return last + ((fraction - below) / share - 0.5f) / EW_STEPS_PER_STOP;
      below += share;
    }
  return last;
}

float
ew_histogram_mean (const EwHistogram *histogram, const float from, const float to)
{
  const int samples = 64;
  float sum = 0;

  for (int i = 0; i < samples; i++)
    sum += ew_histogram_quantile (histogram,
                                  from + (to - from) * ((float)i + 0.5f) / (float)samples);
  return sum / (float)samples;
}
