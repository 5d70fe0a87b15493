/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/noise/evidence.h"

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/noise/by-lightness.h"
#include "core/noise/floor.h"

#include <stdlib.h>
#include <string.h>

/* In Lab units: keeps the logarithms of what is all but zero in bounds. */
#define NOTHING 0.02f
#define QUIET_SHARE 0.25f

enum
{
  BAND_FEATURES = 5,
  PICTURE_FEATURES = 12,
};

typedef struct
{
  const EwNoiseBlock *block;
  float floor;
  bool quiet;
} Entry;

/* The blocks that are of the photo. */
typedef struct
{
  Entry *entries;
  int count;
  float *values; /* room for one per block */
} Sample;

/* Five features, each the logarithm of a ratio of sigmas. Returns the quiet sigma. */
static float
describe_band (const Sample *sample, const int channel, const int band,
               float features[BAND_FEATURES])
{
  float *values = sample->values;
  int quiet = 0;

  /* The quiet blocks go to the front. */
  for (int i = 0, last = sample->count; i < sample->count; i++)
    {
      const Entry *entry = &sample->entries[i];

      values[entry->quiet ? quiet++ : --last]
          = (sqrtf (entry->block->power[channel][band]) + NOTHING) / entry->floor;
    }

  const float sigma = ew_quantile (values, quiet, 0.5f);
  const float upper = ew_quantile (values, quiet, 0.8f);

  features[0] = 0.5f * logf (sigma);
  features[1] = logf (upper / ew_quantile (values, quiet, 0.2f));
  features[2] = logf (ew_quantile (values, sample->count, 0.04f) / sigma);
  features[3] = logf (ew_quantile (values, sample->count, 0.3f) / sigma);
  features[4] = logf (ew_quantile (values, sample->count, 0.65f) / sigma);
  return sigma;
}

static float
quiet_median (const Sample *sample, const bool of_kurtosis)
{
  int count = 0;

  for (const Entry *entry = sample->entries; entry < sample->entries + sample->count; entry++)
    if (entry->quiet)
      sample->values[count++] = of_kurtosis ? entry->block->kurtosis : entry->block->direction;
  return ew_quantile (sample->values, count, 0.5f);
}

/* Marks the quiet blocks on the way, and returns the typical floor. `flat` blocks were left out. */
static float
describe_picture (const Sample *sample, const int flat, float features[PICTURE_FEATURES])
{
  static const float ranks[] = { 0.01f, 0.05f, 0.5f, 0.8f };
  float *values = sample->values;
  const int count = sample->count;

  for (int i = 0; i < count; i++)
    values[i] = sample->entries[i].block->detail / sample->entries[i].floor;

  const float limit = ew_quantile (values, count, QUIET_SHARE);

  for (int i = 0; i < 4; i++)
    features[i] = 2 * logf (ew_quantile (values, count, ranks[i]) / limit);
  for (int i = 0; i < count; i++)
    {
      sample->entries[i].quiet
          = sample->entries[i].block->detail / sample->entries[i].floor <= limit;
      values[i] = sample->entries[i].floor;
    }

  const float typical = ew_quantile (values, count, 0.5f);

  features[4] = 2 * logf (limit);
  features[5] = 0.5f * logf (typical);
  features[6] = logf (ew_quantile (values, count, 0.95f) / typical);
  features[7] = logf (ew_quantile (values, count, 0.05f) / typical);
  features[8] = sqrtf ((float)flat / (float)(flat + count));
  features[9] = 8 / sqrtf ((float)count + 30);
  features[10] = 4 * logf (fmaxf (quiet_median (sample, true), 1) / 3);
  features[11] = 4 * quiet_median (sample, false);
  return typical;
}

/* To take a texture for noise is the one mistake that ruins a photo, so the MLP does not have the
 * last word on a floor that is high, has no color, and has blocks far below it. Few textures are as
 * fine as white noise, so a coarser floor needs fewer such blocks, and is doubted a little for many
 * alone. */
static float
doubt_of (const EwEvidence *evidence)
{
  const float color = hypotf (evidence->quiet[1][3], evidence->quiet[2][3]) / evidence->quiet[0][3];
  const float coarse = ew_ramp (evidence->quiet[0][7] / evidence->quiet[0][4], 0.7f, 0.55f);
  const float high = ew_ramp (evidence->typical, 2, 3.5f), below = evidence->spread;

  return fmaxf (
      fmaxf (high * ew_ramp (color, 0.6f, 0.4f) * ew_ramp (below, 0.4f, 0.8f),
             high * ew_ramp (color, 0.75f, 0.45f) * ew_ramp (below, 0.22f, 0.4f) * coarse),
      0.35f * ew_ramp (below, 0.55f, 1) * coarse);
}

/* A band's features are the picture's, its own, and those of the bands that tell most about it. */
static void
describe (const Sample *sample, const int flat, EwEvidence *evidence)
{
  float picture[PICTURE_FEATURES], bands[3][EW_NOISE_BANDS][BAND_FEATURES];

  evidence->typical = describe_picture (sample, flat, picture);
  for (int c = 0; c < 3; c++)
    for (int b = 0; b < EW_NOISE_BANDS; b++)
      evidence->quiet[c][b] = describe_band (sample, c, b, bands[c][b]);
  evidence->spread = -picture[1];
  evidence->has_fine_color
      = evidence->quiet[1][7] > fmaxf (0.75f * evidence->quiet[1][4], evidence->quiet[0][7]);
  evidence->doubt = evidence->has_fine_color ? 0 : doubt_of (evidence);
  for (int c = 0; c < 3; c++)
    for (int b = 0; b < EW_NOISE_BANDS; b++)
      {
        const float *related[] = { bands[c][b], bands[c][ew_max (b - 1, 0)],
                                   bands[c][b < 6 ? b + 2 : 7], bands[c ? 0 : 1][b], bands[c][5] };
        float *features = evidence->features[c][b];

        memcpy (features, picture, sizeof picture);
        features += PICTURE_FEATURES;
        for (int i = 0; i < 5; i++, features += BAND_FEATURES)
          memcpy (features, related[i], sizeof (float[BAND_FEATURES]));
        features[0] = c > 0;
        features[1] = (float)b / 3.5f - 1;
      }
}

EwError
ew_evidence_gather (const EwNoiseBlock *blocks, const int count, EwEvidence *evidence)
{
  Sample sample
      = { calloc (count, sizeof *sample.entries), 0, calloc (count, sizeof *sample.values) };
  const EwError error = sample.entries && sample.values ? NULL : ew_error_memory;
  int flat = 0;

  evidence->typical = 0;
  if (!error && ew_floor_find (blocks, count, sample.values, evidence->floor))
    {
      for (const EwNoiseBlock *block = blocks; block < blocks + count; block++)
        if (ew_block_is_photo (block))
          sample.entries[sample.count++]
              = (Entry){ block, ew_at_lightness (evidence->floor, block->lightness), false };
        else
          flat += isfinite (block->lightness) != 0;
      describe (&sample, flat, evidence);
    }
  free (sample.entries);
  free (sample.values);
  return error;
}

static float
fire (const float *weights, const float *inputs, const int count)
{
  float sum = weights[count];

  for (int i = 0; i < count; i++)
    sum += weights[i] * inputs[i];
  return fmaxf (sum, 0);
}

float
ew_noise_mlp_share (const EwNoiseMlp *mlp, const float features[EW_NOISE_FEATURES])
{
  /* The quiet blocks were chosen for being quiet, so the noise may be a little stronger. */
  const float most = 1.5f;
  float first[EW_NOISE_MLP_UNITS], second[EW_NOISE_MLP_UNITS];

  for (int i = 0; i < EW_NOISE_MLP_UNITS; i++)
    first[i] = fire (mlp->first[i], features, EW_NOISE_FEATURES);
  for (int i = 0; i < EW_NOISE_MLP_UNITS; i++)
    second[i] = fire (mlp->second[i], first, EW_NOISE_MLP_UNITS);
  return fminf (fire (mlp->last[0], second, EW_NOISE_MLP_UNITS), most);
}
