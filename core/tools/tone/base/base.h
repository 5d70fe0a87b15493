/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The base of a picture, on a dense bilateral grid (Paris and Durand 2006).
 *
 * Each cell of the picture keeps a histogram of its stops. Blurred across cells, these give a node
 * at each cell's centre; weighted by the range kernel around each level, a node's histogram gives
 * the base of a pixel at that level. Pixels interpolate between nodes and levels.
 *
 * The filter's engines give only means, and cut off the range kernel's tails. The base needs the
 * third moment too, which lies in those tails, and must be smooth enough to bear magnifying. */
#pragma once

#include "core/fields/field.h"

/* The shares of R, G and B in the luminance. */
typedef struct
{
  float share[3];
} EwLuminance;

/* What the base depends on. */
typedef struct
{
  float radius;    /* as a share of the longer side */
  float threshold; /* in stops */
} EwToneSplit;

/* The field's channels after R, G and B. The stops and the base of a wild pixel are NaN. */
enum
{
  EW_CHANNEL_ALPHA = 3,
  EW_CHANNEL_STOPS,
  EW_CHANNEL_BASE,
  EW_CHANNEL_VARIANCE, /* of the neighbors' stops, as the filter weighs them */
  EW_TONE_CHANNELS,
};

/* `picture` is R G B alpha, linear. The field keeps the histograms, and nothing per pixel. */
EwField *ew_field_tone_base (EwField *picture, EwLuminance luminance, EwToneSplit split);

/* In pixels, for a picture of this size: the filter's radius, and how far a change can show. */
float ew_tone_radius (EwToneSplit split, int width, int height);
int ew_tone_reach (EwToneSplit split, int width, int height);
