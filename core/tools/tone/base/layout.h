/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How the base's grid divides the picture into cells, and the axis of stops into levels. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/tone/base/split.h"

#define EW_LEVELS_PER_THRESHOLD 3

/* Levels are stored and computed in whole groups, each a whole number of vectors. */
#define EW_LEVEL_GROUP 16

/* The range kernel reaches this many levels each way: five thresholds, and less than a group. */
#define EW_RANGE_TAPS 15

#define EW_MOST_CELL_REACH 10

typedef struct
{
  EwLuminance luminance;
  float threshold;
  int levels; /* the second lies at EW_DARKEST_STOP */
  int cell;   /* the side, in pixels */
  int reach;  /* of the blur, in cells */
  /* Both kernels, by distance. */
  float cell_taps[EW_MOST_CELL_REACH + 1], range_taps[EW_RANGE_TAPS + 1];
  /* The threshold's square over the range kernel's variance. */
  float widening;
} EwBaseLayout;

/* Levels from `first` up to `end`. */
typedef struct
{
  int first, end;
} EwLevels;

EwBaseLayout ew_base_layout (EwLuminance luminance, EwToneSplit split, int width, int height);

/* In pixels, for a picture of this size: the filter's radius, and how far a change can show. */
float ew_tone_radius (EwToneSplit split, int width, int height);
int ew_tone_reach (EwToneSplit split, int width, int height);

/* The whole groups that hold `levels`. */
static inline EwLevels
ew_levels_to_groups (const EwLevels levels)
{
  return (EwLevels){ ew_floor_div (levels.first, EW_LEVEL_GROUP) * EW_LEVEL_GROUP,
                     ew_ceil_div (levels.end, EW_LEVEL_GROUP) * EW_LEVEL_GROUP };
}
