/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The steps of Denoise, for denoise.py. Pictures come as linear RGBA, and leave as three planes. */
#include "core/noise/by-lightness.h"
#include "core/noise/evidence.h"
#include "core/noise/floor.h"
#include "core/noise/measure.h"
#include "core/tools/denoise/cascade.h"
#include "core/tools/denoise/kernels.h"
#include "core/tools/denoise/opponent.h"
#include "core/tools/denoise/shrink-kernels.h"
#include "core/tools/denoise/shrink.h"

#include <stdlib.h>
#include <string.h>

/* The script writes to these, which the linker takes in place of the core's own. */
EwNoiseMlp ew_fitted_noise_mlp;
EwDenoiseLimits ew_fitted_limits[EW_NOISE_SCALES];
EwShrinkage ew_fitted_shrinkage;

/* What the script needs to know of the core's types. */
const int fit_bands = EW_NOISE_BANDS, fit_tones = EW_NOISE_TONES;
const int fit_noise_features = EW_NOISE_FEATURES, fit_noise_units = EW_NOISE_MLP_UNITS;
const int fit_shrink_features = EW_SHRINK_FEATURES, fit_shrink_units = EW_SHRINK_UNITS;
const int fit_bytes_of_noise = sizeof (EwNoise),
          fit_bytes_of_noise_mlp = sizeof ew_fitted_noise_mlp;
const int fit_bytes_of_limits = sizeof ew_fitted_limits;
const int fit_bytes_of_shrinkage = sizeof ew_fitted_shrinkage;

typedef struct
{
  const float *rgba;
  int width, height;
} Picture;

static EwJob job;

static void
must (const EwError error)
{
  if (error)
    abort ();
}

static void
read_picture (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const Picture *picture = data;

  (void)encoding;
  for (ptrdiff_t y = 0; y < rect.height; y++)
    memcpy (rgba + 4 * y * rect.width, picture->rgba + 4 * ((rect.y + y) * picture->width + rect.x),
            rect.width * sizeof (float[4]));
}

static EwField *
open_picture (const Picture *picture, const bool lab)
{
  const EwSource source = { { 0, 0, picture->width, picture->height },
                            ew_space_srgb,
                            read_picture,
                            (void *)picture,
                            { 0, 0, 0 } };

  EwLayer layer = ew_layer_from_source (&source);
  EwField *field = lab ? ew_layer_field (&layer, layer.extent, EW_MODEL_LAB)
                       : ew_field_opponent (&layer, EW_USUAL_ENCODER, 0);

  ew_layer_clear (&layer);
  return field;
}

static EwNoiseBlock *
sample (const Picture *picture, const Picture *less, const bool lab, int *count)
{
  EwField *field = open_picture (picture, lab), *other = less ? open_picture (less, lab) : NULL;
  EwNoiseBlock *blocks = NULL;

  must (ew_noise_sample (field, other, &blocks, count, &job));
  ew_field_unref (field);
  ew_field_unref (other);
  return blocks;
}

/* Copies the evidence out, and returns its `typical`. `truth` is the noise's sigma in each band, in
 * the terms of the evidence. */
float
fit_evidence (const Picture *noisy, const Picture *clean, const bool lab, float *quiet,
              float *features, float truth[3][EW_NOISE_BANDS])
{
  int count = 0, used = 0;
  EwNoiseBlock *blocks = sample (noisy, NULL, lab, &count),
               *noise = sample (noisy, clean, lab, &count);

  EwEvidence evidence = { 0 };

  must (ew_evidence_gather (blocks, count, &evidence));
  memcpy (quiet, evidence.quiet, sizeof evidence.quiet);
  memcpy (features, evidence.features, sizeof evidence.features);
  memset (truth, 0, sizeof (float[3][EW_NOISE_BANDS]));
  for (int i = 0; evidence.typical > 0 && i < count; i++)
    if (ew_block_is_photo (&blocks[i]))
      {
        const float floor = ew_at_lightness (evidence.floor, blocks[i].lightness);

        used++;
        for (int c = 0; c < 3; c++)
          for (int b = 0; b < EW_NOISE_BANDS; b++)
            truth[c][b] += 2 * noise[i].power[c][b] / (floor * floor);
      }
  for (int c = 0; c < 3; c++)
    for (int b = 0; b < EW_NOISE_BANDS; b++)
      truth[c][b] = sqrtf (truth[c][b] / (float)ew_max (used, 1));
  free (blocks);
  free (noise);
  return evidence.typical;
}

/* The sigma of each DCT coefficient at level 1, and the level at each tone. */
void
fit_spectrum (const EwNoise *noise, float sigma[3][EW_DCT][EW_DCT], float *level)
{
  for (int c = 0; c < 3; c++)
    for (int v = 0; v < EW_DCT; v++)
      for (int u = 0; u < EW_DCT; u++)
        sigma[c][v][u] = ew_noise_spectrum_at (noise, c, hypotf ((float)u, (float)v));
  memcpy (level, noise->level, sizeof noise->level);
}

void
fit_measure (const Picture *picture, EwNoise *noise)
{
  EwField *field = open_picture (picture, false);

  must (ew_noise_measure (field, noise, &job));
  ew_field_unref (field);
}

/* In opponent colors: the picture itself, or with `noise`, the first stage's result, or with a
 * `margin` too, the second's. Up to four planes. */
void
fit_render (const Picture *picture, const EwNoise *noise, const float margin, float *out)
{
  EwPlanes planes = { { 0, 0, picture->width, picture->height }, 4, picture->width, { 0 } };
  EwHalvings halvings;

  for (int c = 0; c < 4; c++)
    planes.plane[c] = out + c * ew_rect_area (planes.rect);
  must (ew_halvings_init (&halvings, open_picture (picture, false), false));

  const EwDenoise denoise = { { margin > 0 ? ew_noise_margin (noise, margin) : 1, 1 }, 1, 0 };
  EwField *field
      = noise ? ew_field_denoise (&halvings, noise, &denoise) : ew_field_ref (halvings.copy[0]);

  if (margin > 0)
    {
      field = ew_field_shrink (ew_field_ref (halvings.copy[0]), field, noise, &denoise);
      planes.channels = 3;
    }

  must (ew_field_fetch (field, &planes, &job));
  ew_field_unref (field);
  ew_halvings_clear (&halvings);
}
