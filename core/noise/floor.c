/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/noise/floor.h"

#include "core/base/quantile.h"

/* Rounding to 8 bits leaves a detail of 0.11 in a gray ramp. */
#define FLAT 0.14f
/* The lowest cluster ends at this multiple of the tenth percentile. */
#define CLUSTER 1.5f
/* The fewest blocks that a tone's floor is taken from. */
#define FEWEST 4

bool
ew_block_is_photo (const EwNoiseBlock *block)
{
  return isfinite (block->lightness) && block->detail > FLAT;
}

static float
tone_of (const EwNoiseBlock *block)
{
  return fminf (fmaxf (block->lightness / 100, 0), 1) * (EW_NOISE_TONES - 1);
}

/* Rules out edges, specks, stripes and regular patterns. The limits are wide because a camera's own
 * processing leaves noise that is not quite Gaussian. */
static bool
may_be_noise (const EwNoiseBlock *block)
{
  return ew_block_is_photo (block) && block->kurtosis > 2 && block->kurtosis < 8
         && block->direction < 0.6f;
}

/* The median of the lowest cluster of blocks at `tone`; infinite if there are too few. */
static float
floor_at (const EwNoiseBlock *blocks, const int count, float *values, const int tone)
{
  int found = 0, cluster = 0;

  for (const EwNoiseBlock *block = blocks; block < blocks + count; block++)
    if (may_be_noise (block) && lroundf (tone_of (block)) == tone)
      values[found++] = block->detail;
  if (found < FEWEST)
    return INFINITY;

  const float end = CLUSTER * ew_quantile (values, found, 0.1f);

  for (int i = 0; i < found; i++)
    if (values[i] < end)
      values[cluster++] = values[i];
  return ew_quantile (values, cluster, 0.5f);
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

bool
ew_floor_find (const EwNoiseBlock *blocks, const int count, float *values,
               float floor[EW_NOISE_TONES])
{
  for (int t = 0; t < EW_NOISE_TONES; t++)
    floor[t] = floor_at (blocks, count, values, t);
  return settle_floors (floor);
}
