/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Detail is noise plus texture, so the noise is at most the floor under the detail of many small
 * blocks. That floor is found for each tone. The quietest blocks show its spectrum and its color,
 * and a fitted MLP tells how much of that is noise. */
#include "core/noise/measure.h"

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/noise/by-lightness.h"
#include "core/noise/fitted.h"
#include "core/noise/floor.h"

#include <stdlib.h>
#include <string.h>

/* A part of a picture has noise of its own if that is this many times as strong as the rest's, over
 * at least this many patches, and has this much color for its lightness: fine texture has less. */
#define LOUDER 2.5f
#define FEWEST_PATCHES 6
#define LEAST_COLOR 0.8f

static EwError
judge (const EwNoiseBlock *blocks, const int count, EwNoise *noise)
{
  EwEvidence evidence;

  *noise = (EwNoise){ 0 };
  EW_TRY (ew_evidence_gather (blocks, count, &evidence));
  if (evidence.typical == 0)
    return NULL;
  noise->doubt = evidence.doubt;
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

/* The detail of nearly the quietest block; 0 if one is not of the photo. */
static float
floor_of_patch (const EwNoiseBlock *blocks)
{
  float details[EW_BLOCKS_PER_PATCH];

  for (int i = 0; i < EW_BLOCKS_PER_PATCH; i++)
    details[i] = ew_block_is_photo (&blocks[i]) ? blocks[i].detail : 0;
  return ew_quantile (details, EW_BLOCKS_PER_PATCH, 0.1f);
}

/* Whether `part` is plainly noise, and far above that of `whole` where its `blocks` are. */
static bool
stands_out (const EwNoise *part, const EwNoise *whole, const EwNoiseBlock *blocks, const int count)
{
  int louder = 0;
  float lightness = 0, color = 0;

  for (int b = 3; b < 6; b++)
    {
      lightness += part->spectrum[0][b];
      color += hypotf (part->spectrum[1][b], part->spectrum[2][b]);
    }
  for (const EwNoiseBlock *block = blocks; block < blocks + count; block++)
    if (ew_block_is_photo (block))
      {
        const float sigma = part->spectrum[0][4] * ew_at_lightness (part->level, block->lightness);

        louder += sigma > 0.8f * LOUDER * whole->spectrum[0][4]
                              * ew_at_lightness (whole->level, block->lightness)
                  && sigma > 0.6f * sqrtf (block->power[0][4]);
      }
  return 3 * louder > count && color > LEAST_COLOR * lightness && part->doubt < 0.1f;
}

/* Judges the patches that lie far above the quietest by themselves. It reorders `blocks`. */
static EwError
judge_loud_part (EwNoiseBlock *blocks, const int count, const EwNoise *whole, EwNoise *part)
{
  float *floors = calloc (count, sizeof *floors);
  int found = 0, loud = 0;

  *part = (EwNoise){ 0 };
  if (!floors)
    return ew_error_memory;
  for (int i = 0; i < count; i += EW_BLOCKS_PER_PATCH)
    {
      floors[found] = floor_of_patch (blocks + i);
      found += floors[found] > 0;
    }

  const float least = found > 0 ? LOUDER * ew_quantile (floors, found, 0.04f) : INFINITY;

  free (floors);
  for (int i = 0; i < count; i += EW_BLOCKS_PER_PATCH)
    if (floor_of_patch (blocks + i) > least)
      {
        memmove (blocks + loud, blocks + i, sizeof (EwNoiseBlock[EW_BLOCKS_PER_PATCH]));
        loud += EW_BLOCKS_PER_PATCH;
      }
  if (loud >= FEWEST_PATCHES * EW_BLOCKS_PER_PATCH)
    EW_TRY (judge (blocks, loud, part));
  if (!stands_out (part, whole, blocks, loud))
    *part = (EwNoise){ 0 };
  return NULL;
}

static EwError
measure (EwField *lab, EwField *other, EwNoise *noise, EwNoise *loud, EwJob *job)
{
  EwNoiseBlock *blocks = NULL;
  int count = 0;
  EwError error = ew_noise_sample (lab, other, &blocks, &count, job);

  *noise = (EwNoise){ 0 };
  if (!error)
    error = judge (blocks, count, noise);
  if (!error && loud)
    error = judge_loud_part (blocks, count, noise, loud);
  free (blocks);
  return error;
}

EwError
ew_noise_measure (EwField *lab, EwNoise *noise, EwJob *job)
{
  return ew_noise_measure_parts (lab, noise, NULL, job);
}

EwError
ew_noise_measure_parts (EwField *lab, EwNoise *noise, EwNoise *loud, EwJob *job)
{
  return lab ? measure (lab, NULL, noise, loud, job) : ew_error_memory;
}

EwError
ew_noise_measure_between (EwField *lab, EwField *other, EwNoise *noise, EwJob *job)
{
  return lab && other ? measure (lab, other, noise, NULL, job) : ew_error_memory;
}
