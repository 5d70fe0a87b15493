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

/* Patches are judged by themselves if their floor is this many times the quietest, and they are
 * this many. */
#define LOUDER 1.8f
#define STEPS 4
#define FEWEST_PATCHES 12
/* Their noise counts if it is this many times that of the whole, and this share of their floor. */
#define STRONGER 1.25f
#define MOSTLY_NOISE 0.7f

/* Patches that were picked for their detail are often a texture. That is coarse and has little
 * color, or is uneven. */
static bool
is_plainly_noise (const EwNoise *noise, const EwEvidence *evidence)
{
  const float color = hypotf (noise->spectrum[1][2], noise->spectrum[2][2]) / noise->spectrum[0][2];
  const bool is_white = evidence->quiet[0][7] > 0.75f * evidence->quiet[0][4];

  if (evidence->has_fine_color)
    return true;
  return noise->spectrum[0][5] > MOSTLY_NOISE * evidence->quiet[0][5] && evidence->doubt < 0.1f
         && (is_white || (color > 1 && evidence->spread < 0.62f));
}

static EwError
judge (const EwNoiseBlock *blocks, const int count, EwNoise *noise, bool *is_plain)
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
  *is_plain = is_plainly_noise (noise, &evidence);
  return NULL;
}

/* The detail of its quietest block; 0 if one is not of the photo. */
static float
floor_of_patch (const EwNoiseBlock *blocks)
{
  float least = INFINITY;

  for (int i = 0; i < EW_BLOCKS_PER_PATCH; i++)
    least = fminf (least, ew_block_is_photo (&blocks[i]) ? blocks[i].detail : 0);
  return least;
}

/* Whether `part` is well above `whole` for half of its `blocks`, in lightness or in color. */
static bool
stands_out (const EwNoise *part, const EwNoise *whole, const EwNoiseBlock *blocks, const int count)
{
  int louder = 0;

  for (const EwNoiseBlock *block = blocks; block < blocks + count; block++)
    {
      const int tone = ew_block_is_photo (block)
                           ? ew_clamp ((int)lroundf (block->lightness * (EW_NOISE_TONES - 1) / 100),
                                       0, EW_NOISE_TONES - 1)
                           : 0;
      float ratio = 0;

      for (int c = 0; c < 2; c++)
        ratio = fmaxf (ratio, part->sigma[1][c][tone] / (whole->sigma[1][c][tone] + 0.02f));
      louder += ratio > STRONGER;
    }
  return 2 * louder > count;
}

/* Whether a tenth of the photo has nothing like the noise of `part`: else it only has more texture.
 */
static bool
has_ground (const EwNoise *part, const EwNoiseBlock *blocks, const int count)
{
  /* The part may have nothing as light as a page. */
  const float least
      = 0.7f * fmaxf (part->level[EW_NOISE_TONES / 4], part->level[EW_NOISE_TONES / 2]);
  int clean = 0, all = 0;

  for (const EwNoiseBlock *block = blocks; block < blocks + count; block++)
    if (ew_block_is_photo (block))
      {
        clean += block->detail
                 < 0.45f * fmaxf (ew_at_lightness (part->level, block->lightness), least);
        all++;
      }
  return 10 * clean > all;
}

/* Moves the patches with a floor above `least` to the front, and returns the count of their blocks.
 */
static int
keep_louder (EwNoiseBlock *blocks, const int count, const float least)
{
  int kept = 0;

  for (int i = 0; i < count; i += EW_BLOCKS_PER_PATCH)
    if (floor_of_patch (blocks + i) > least)
      {
        for (int k = 0; k < EW_BLOCKS_PER_PATCH; k++)
          {
            const EwNoiseBlock other = blocks[kept + k];

            blocks[kept + k] = blocks[i + k];
            blocks[i + k] = other;
          }
        kept += EW_BLOCKS_PER_PATCH;
      }
  return kept;
}

/* Judges the patches that lie far above the quietest by themselves. It reorders `blocks`. */
static EwError
judge_loud_part (EwNoiseBlock *blocks, const int count, const EwNoise *whole, EwNoise *part)
{
  float *floors = calloc (count, sizeof *floors);
  int found = 0;

  *part = (EwNoise){ 0 };
  if (!floors)
    return ew_error_memory;
  for (int i = 0; i < count; i += EW_BLOCKS_PER_PATCH)
    {
      floors[found] = floor_of_patch (blocks + i);
      found += floors[found] > 0;
    }

  const float quietest = found > 0 ? ew_quantile (floors, found, 0.04f) : INFINITY;

  free (floors);
  /* The ground may have details of its own, so the bar rises. */
  for (int step = 1, loud = count; step <= STEPS; step++)
    {
      EwNoise noise;
      bool is_plain = false;

      loud = keep_louder (blocks, loud, quietest * powf (LOUDER, (float)step));
      if (loud < FEWEST_PATCHES * EW_BLOCKS_PER_PATCH)
        break;
      EW_TRY (judge (blocks, loud, &noise, &is_plain));
      if (is_plain && stands_out (&noise, whole, blocks, loud)
          && has_ground (&noise, blocks, count))
        {
          *part = noise;
          break;
        }
    }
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
    error = judge (blocks, count, noise, &(bool){ false });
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
