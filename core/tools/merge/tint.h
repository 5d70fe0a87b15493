/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How the white balance differs between two shots, from places that both show well. */
#pragma once

#include "core/tools/merge/response.h"

#define EW_TINT_SAMPLES 500

typedef struct
{
  int count;
  float colors[EW_TINT_SAMPLES][2][3]; /* in the darker shot and in the brighter */
} EwTintSamples;

/* The shots are as for ew_matches_find(). */
void ew_tint_sample (EwTintSamples *samples, const EwPlanes shots[2], float white);

/* By how many stops more than green a channel rises from the darker shot to the brighter. */
float ew_tint_between (const EwTintSamples *samples, const EwResponse *response, int channel);
