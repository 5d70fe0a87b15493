/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The faint offsets of whole rows and columns that a sensor's readout leaves. */
#pragma once

#include "core/noise/noise.h"

/* Zeroed is none. */
typedef struct
{
  /* Of the rows, then of the columns: a row of offsets for each of three channels; empty for none.
   */
  EwPlanes offsets[2];
  /* By how much they show at each tone. Added to the light, they fade toward white. */
  float gain[2][EW_NOISE_TONES];
} EwStripes;

/* `lab` is as for ew_noise_measure(), which gave `noise`. Without stripes it reads a bounded number
 * of pixels, and with them some hundred of each line. Starts new rounds. */
EwError ew_stripes_measure (EwField *lab, const EwNoise *noise, EwStripes *stripes, EwJob *job);
void ew_stripes_clear (EwStripes *stripes);

static inline bool
ew_stripes_exist (const EwStripes *stripes)
{
  return stripes->offsets[0].channels + stripes->offsets[1].channels > 0;
}

/* `lab` without them. The field borrows the offsets. */
EwField *ew_field_without_stripes (EwField *lab, const EwStripes *stripes);
