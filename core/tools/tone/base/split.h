/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What Tone's base is made from, and what it holds. */
#pragma once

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
