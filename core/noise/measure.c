/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Detail is noise plus texture, so the noise is at most the floor under the detail of many small
 * blocks. That floor is found for each tone. The quietest blocks show its spectrum and its color,
 * and a fitted MLP tells how much of that is noise. */
#include "core/noise/measure.h"

#include "core/base/ramp.h"
#include "core/noise/fitted.h"

#include <stdlib.h>
#include <string.h>

static EwError
measure (EwField *lab, EwField *other, EwNoise *noise, EwJob *job)
{
  EwNoiseBlock *blocks = NULL;
  EwEvidence evidence;
  int count = 0;
  EwError error = ew_noise_sample (lab, other, &blocks, &count, job);

  *noise = (EwNoise){ 0 };
  if (!error)
    error = ew_evidence_gather (blocks, count, &evidence);
  free (blocks);
  if (error || evidence.typical == 0)
    return error;
  memcpy (noise->level, evidence.floor, sizeof noise->level);
  for (int c = 0; c < 3; c++)
    for (int b = 0; b < EW_NOISE_BANDS; b++)
      noise->spectrum[c][b] = (1 - evidence.doubt) * evidence.quiet[c][b]
                              * ew_noise_mlp_share (&ew_fitted_noise_mlp, evidence.features[c][b]);
  /* Camera noise is strongest in the middle bands, and so is a texture that passes for it. */
  for (int b = 3; b < 6; b++)
    noise->certainty += ew_ramp (noise->spectrum[0][b] / evidence.quiet[0][b], 0.55f, 0.85f) / 3;
  noise->certainty *= ew_ramp (noise->spectrum[0][7] / noise->spectrum[0][4], 0.75f, 0.45f);
  ew_noise_sum_up (noise, evidence.typical);
  return NULL;
}

EwError
ew_noise_measure (EwField *lab, EwNoise *noise, EwJob *job)
{
  return lab ? measure (lab, NULL, noise, job) : ew_error_memory;
}

EwError
ew_noise_measure_between (EwField *lab, EwField *other, EwNoise *noise, EwJob *job)
{
  return lab && other ? measure (lab, other, noise, job) : ew_error_memory;
}
