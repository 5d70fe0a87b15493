/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/base/layout.h"

#include <math.h>

#include "core/tools/tone/stops.h"

#define SMALLEST_RADIUS 0.3f

/* A cell is half a radius wide; or up to a whole one, to stay within this many along a side. */
#define ENOUGH_CELLS 160

/* In levels squared: that of the cubic B-spline, by which a pixel is shared among four levels. */
#define SPLINE_VARIANCE (1.0f / 3)

float
ew_tone_radius (const EwToneSplit split, const int width, const int height)
{
  return fmaxf (split.radius * (float)ew_max (width, height), SMALLEST_RADIUS);
}

static void
fill_gaussian (float *taps, const int reach, const float variance)
{
  for (int distance = 0; distance <= reach; distance++)
    taps[distance] = expf (-0.5f * (float)(distance * distance) / variance);
}

EwBaseLayout
ew_base_layout (const EwLuminance luminance, const EwToneSplit split, const int width,
                const int height)
{
  const float radius = ew_tone_radius (split, width, height);
  const int cell = ew_max ((int)fmaxf (radius / 2 + 0.5f, 1),
                           ew_min ((int)radius, ew_max (width, height) / ENOUGH_CELLS));
  const float area = (float)cell * (float)cell;
  /* Summing over a cell, interpolating between nodes and the spline each blur too, so the kernels
   * are narrower by their variance. */
  const float cell_variance = (radius * radius - (area - 1) / 4) / area;
  const float threshold_squared = EW_LEVELS_PER_THRESHOLD * EW_LEVELS_PER_THRESHOLD;
  const float thresholds = (EW_BRIGHTEST_STOP - EW_DARKEST_STOP) / split.threshold;
  EwBaseLayout layout = {
    .luminance = luminance,
    .threshold = split.threshold,
    .levels
    = ew_levels_to_groups ((EwLevels){ 0, (int)(thresholds * EW_LEVELS_PER_THRESHOLD) + 4 }).end,
    .cell = cell,
    .reach = ew_min ((int)ceilf (3 * sqrtf (cell_variance)), EW_MOST_CELL_REACH),
    .widening = threshold_squared / (threshold_squared - SPLINE_VARIANCE),
  };

  fill_gaussian (layout.cell_taps, layout.reach, cell_variance);
  fill_gaussian (layout.range_taps, EW_RANGE_TAPS, threshold_squared - SPLINE_VARIANCE);
  return layout;
}

int
ew_tone_reach (const EwToneSplit split, const int width, const int height)
{
  const EwBaseLayout layout = ew_base_layout ((EwLuminance){ 0 }, split, width, height);

  return (layout.reach + 2) * layout.cell;
}
