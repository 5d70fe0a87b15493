/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/balance.h"

#include "core/fields/cones.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/tools/tone/params.h"

#include <math.h>

/* In stops, for a setting of 1. Warmth follows the colors of a glowing body, and goes as far as
 * Brush's: from shade to sunset. */
#define LONG_PER_WARMTH 0.18
#define SHORT_PER_WARMTH (-0.6)
#define MIDDLE_PER_TINT (-0.12)
/* A click takes the mean of a square that is this share of the longer side. */
#define SPOT 0.006
#define TOO_DARK 0.003f

void
ew_balance_matrix (const EwSpace *space, const double warmth, const double tint, float matrix[9])
{
  const float gains[3]
      = { (float)exp2 (LONG_PER_WARMTH * warmth), (float)exp2 (MIDDLE_PER_TINT * tint),
          (float)exp2 (SHORT_PER_WARMTH * warmth) };
  const EwSpace cones = ew_cones_space ();
  float in[9], out[9];

  ew_space_convert (space, &cones, 1 / ew_cones_luminance (gains), in);
  ew_space_convert (&cones, space, 1, out);
  for (int i = 0; i < 9; i++)
    {
      matrix[i] = 0;
      for (int k = 0; k < 3; k++)
        matrix[i] += out[i / 3 * 3 + k] * gains[k] * in[3 * k + i % 3];
    }
}

static void
neutralize (const EwSpace *space, const float rgba[4], EwGrayReading *reading)
{
  const EwSpace cones = ew_cones_space ();
  float matrix[9], light[3];
  bool clips = false;

  ew_space_convert (space, &cones, 1, matrix);
  for (ptrdiff_t c = 0; c < 3; c++)
    {
      light[c]
          = matrix[3 * c] * rgba[0] + matrix[3 * c + 1] * rgba[1] + matrix[3 * c + 2] * rgba[2];
      clips |= fabsf (rgba[c] - 1) < 0.01f;
    }
  if (clips || !(rgba[3] > 0.1f && fminf (light[0], fminf (light[1], light[2])) > TOO_DARK))
    {
      reading->problem
          = N_ ("That spot is too dark, too bright or transparent to tell the light’s color.");
      return;
    }
  reading->warmth = log2f (light[2] / light[0]) / (LONG_PER_WARMTH - SHORT_PER_WARMTH);
  reading->tint
      = (log2f (light[0] / light[1]) + LONG_PER_WARMTH * reading->warmth) / MIDDLE_PER_TINT;
  if (!ew_param_accepts (&ew_tone_params[EW_TONE_WARMTH], reading->warmth)
      || !ew_param_accepts (&ew_tone_params[EW_TONE_TINT], reading->tint))
    reading->problem = N_ ("That spot is too colorful to be gray.");
}

EwError
ew_balance_read (const EwLayer *layer, const EwGrayPlace place, EwGrayReading *reading, EwJob *job)
{
  const EwRect extent = layer->extent;
  const int radius = (int)(SPOT / 2 * ew_max (extent.width, extent.height) + 0.5);
  const EwRect spot = ew_rect_grow (
      (EwRect){ (int)(place.x * extent.width), (int)(place.y * extent.height), 1, 1 }, radius);
  EwPlanes mean;
  float rgba[4];

  EW_TRY (ew_field_compute (
      ew_field_reduce (ew_layer_field (layer, spot, EW_MODEL_LINEAR), spot.width), &mean, job));
  for (int c = 0; c < 4; c++)
    rgba[c] = mean.plane[c][0];
  ew_planes_free (&mean);
  *reading = (EwGrayReading){ .place = place };
  neutralize (&layer->space, rgba, reading);
  return NULL;
}
