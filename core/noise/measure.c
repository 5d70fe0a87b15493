/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Detail is noise plus texture, so the noise is the floor under the detail of many small blocks.
 * That floor is found for each tone, in fine lightness detail. The blocks that lie on it hold
 * nothing but noise, and show how strong it is at the other scales and in color. */
#include "core/noise/measure.h"

#include <math.h>
#include <stdlib.h>

#include "core/noise/blocks.h"

/* Less detail than 8-bit rounding leaves: the block is clipped or drawn, and tells nothing. */
#define FLAT 0.03f
/* A block is on the floor up to this multiple of it. */
#define ON_FLOOR 1.3f
/* The lowest cluster ends at this multiple of the fifth percentile. */
#define CLUSTER 1.5f
/* With this share of the blocks on it, the floor is surely noise. */
#define TRUSTED_SHARE 0.2f
/* The fewest blocks that a tone's floor is taken from. */
#define FEWEST 4

typedef struct
{
  const EwNoiseBlock *blocks;
  int count;
  float *values; /* room for one per block */
  float floor[EW_NOISE_TONES];
} Evidence;

static float
fine_detail (const EwNoiseBlock *block)
{
  return hypotf (block->detail[0][0], block->detail[1][0]);
}

static float
tone_of (const EwNoiseBlock *block)
{
  return fminf (fmaxf (block->lightness / 100, 0), 1) * (EW_NOISE_TONES - 1);
}

static bool
is_usable (const EwNoiseBlock *block)
{
  return isfinite (block->lightness) && fine_detail (block) > FLAT;
}

/* Rules out edges, specks, stripes, regular patterns and larger shapes. The limits are wide because
 * a camera's own processing leaves noise that is not quite Gaussian. */
static bool
looks_like_noise (const EwNoiseBlock *block)
{
  return is_usable (block) && block->kurtosis > 2 && block->kurtosis < 9 && block->direction < 0.5f
         && block->detail[2][0] < 1.2f * fine_detail (block);
}

static float
floor_under (const Evidence *evidence, const EwNoiseBlock *block)
{
  const float tone = tone_of (block);
  const int below = ew_min ((int)tone, EW_NOISE_TONES - 2);
  const float *floor = evidence->floor + below;

  return floor[0] + (tone - (float)below) * (floor[1] - floor[0]);
}

static bool
is_noise (const Evidence *evidence, const EwNoiseBlock *block)
{
  return looks_like_noise (block) && fine_detail (block) < ON_FLOOR * floor_under (evidence, block);
}

static int
compare (const void *a, const void *b)
{
  const float first = *(const float *)a, second = *(const float *)b;

  return (first > second) - (first < second);
}

/* The median of the lowest cluster of blocks at `tone`; infinite if there are too few. */
static float
find_floor (const Evidence *evidence, const int tone)
{
  float *values = evidence->values;
  int count = 0, cluster = 0;

  for (const EwNoiseBlock *block = evidence->blocks; block < evidence->blocks + evidence->count;
       block++)
    if (looks_like_noise (block) && lroundf (tone_of (block)) == tone)
      values[count++] = fine_detail (block);
  if (count < FEWEST)
    return INFINITY;
  qsort (values, count, sizeof *values, compare);
  while (cluster < count && values[cluster] < CLUSTER * values[(count + 10) / 20])
    cluster++;
  return values[cluster / 2];
}

/* A tone that is all texture has a floor far above its neighbors', which noise cannot have: in L*
 * it climbs steeply out of the blacks, levels off, and falls toward white. Then tones without a
 * floor get their neighbors'. Returns false if no tone has one. */
static bool
settle_floors (float floor[EW_NOISE_TONES])
{
  static const float most_rise[EW_NOISE_TONES - 1]
      = { 3.5f, 1.7f, 1.35f, 1.15f, 1.1f, 1.1f, 1.1f, 1.1f };
  static const float most_fall[EW_NOISE_TONES - 1]
      = { 1.8f, 1.8f, 1.8f, 1.8f, 1.8f, 1.8f, 2.5f, 2.5f };
  float limit[EW_NOISE_TONES] = { floor[0] };
  int last = -1;

  for (int t = 1; t < EW_NOISE_TONES; t++)
    limit[t] = fminf (floor[t], limit[t - 1] * most_rise[t - 1]);
  for (int t = EW_NOISE_TONES - 2; t >= 0; t--)
    limit[t] = fminf (limit[t], limit[t + 1] * most_fall[t]);

  for (int t = 0; t < EW_NOISE_TONES; t++)
    if (isfinite (floor[t]))
      {
        const float before = limit[last < 0 ? t : last];

        for (int gap = last + 1; gap <= t; gap++)
          floor[gap] = before + (limit[t] - before) * (float)(gap - last) / (float)(t - last);
        last = t;
      }
  if (last < 0)
    return false;
  for (int t = last + 1; t < EW_NOISE_TONES; t++)
    floor[t] = floor[last];
  return true;
}

/* The detail at one scale and channel, relative to the floor: the median over the blocks on it. */
static float
find_ratio (const Evidence *evidence, const int scale, const int channel)
{
  int count = 0;

  for (const EwNoiseBlock *block = evidence->blocks; block < evidence->blocks + evidence->count;
       block++)
    if (is_noise (evidence, block))
      evidence->values[count++] = block->detail[scale][channel] / floor_under (evidence, block);
  if (count == 0)
    return 0;
  qsort (evidence->values, count, sizeof *evidence->values, compare);
  return evidence->values[count / 2];
}

/* Noise is everywhere, so in a noisy photo much of the picture lies on the floor. Where little
 * does, the floor is more likely the faintest texture, and only a part of it is taken for noise.
 * Also gives the typical height of the floor. */
static float
find_trust (const Evidence *evidence, float *typical)
{
  int usable = 0, on_floor = 0;
  float sum = 0;

  for (const EwNoiseBlock *block = evidence->blocks; block < evidence->blocks + evidence->count;
       block++)
    if (is_usable (block))
      {
        usable++;
        on_floor += is_noise (evidence, block);
        sum += floor_under (evidence, block);
      }
  *typical = sum / (float)ew_max (usable, 1);
  return fminf ((float)on_floor / (float)ew_max (usable, 1) / TRUSTED_SHARE, 1);
}

/* Noise can grow only so much from one scale to the next; more than that is the picture. Cameras
 * smooth color more than lightness, so where color noise is fine-grained, lightness noise is too.
 */
static void
limit_growth (float ratio[EW_NOISE_SCALES][3])
{
  static const float most[EW_NOISE_SCALES - 1][2]
      = { { 1.4f, 1.8f }, { 0.75f, 1.8f }, { 0.6f, 1.3f } };

  for (int s = 1; s < EW_NOISE_SCALES; s++)
    {
      const float finer = ratio[s - 1][1] + ratio[s - 1][2];
      const bool gray = finer < 0.05f * ratio[s - 1][0];
      const float growth
          = gray ? INFINITY : fmaxf (1.1f * (ratio[s][1] + ratio[s][2]) / finer, 0.5f);

      ratio[s][0] = fminf (ratio[s][0], ratio[s - 1][0] * fminf (most[s - 1][0], growth));
      for (int c = 1; c < 3; c++)
        ratio[s][c] = fminf (ratio[s][c], ratio[s - 1][c] * most[s - 1][1]);
    }
}

static void
judge (Evidence *evidence, EwNoise *noise)
{
  float ratio[EW_NOISE_SCALES][3], typical;

  for (int t = 0; t < EW_NOISE_TONES; t++)
    evidence->floor[t] = find_floor (evidence, t);
  if (!settle_floors (evidence->floor))
    return;

  const float trust = find_trust (evidence, &typical);

  for (int s = 0; s < EW_NOISE_SCALES; s++)
    for (int c = 0; c < 3; c++)
      ratio[s][c] = trust * find_ratio (evidence, s, c);
  limit_growth (ratio);

  for (int c = 0; c < 3; c++)
    {
      float variance = 0;

      for (int s = 0; s < EW_NOISE_SCALES; s++)
        {
          for (int t = 0; t < EW_NOISE_TONES; t++)
            noise->sigma[s][c][t] = ratio[s][c] * evidence->floor[t];
          variance += ew_noise_variance (noise, s, c, 0);
        }
      noise->total[c] = sqrtf (variance) * typical / evidence->floor[0];
    }
}

static EwError
measure (EwField *lab, EwField *other, EwNoise *noise, EwJob *job)
{
  EwNoiseBlock *blocks = NULL;
  Evidence evidence = { 0 };
  EwError error = ew_noise_sample (lab, other, &blocks, &evidence.count, job);

  *noise = (EwNoise){ 0 };
  if (!error)
    {
      evidence.blocks = blocks;
      evidence.values = calloc (evidence.count, sizeof *evidence.values);
      if (evidence.values)
        judge (&evidence, noise);
      else
        error = ew_error_memory;
    }
  free (evidence.values);
  free (blocks);
  return error;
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
