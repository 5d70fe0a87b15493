/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/align/exposure.h"

#include "core/base/quantile.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

#include <math.h>
#include <stdlib.h>

/* Shots are compared in squares of this side, which hide noise and small shifts. */
#define SQUARE 8
/* Darker values are mostly noise, and those near white may be clipped. */
#define DARKEST 1e-4f
#define NEAR_WHITE 0.85f
/* In stops. The middle half of the squares agree this well, or something else has changed. */
#define MOST_SPREAD 0.35f
#define LEAST_CHANGE 0.01f
#define FEWEST 8

static bool
is_telling (const float value)
{
  return value > DARKEST && value < EW_WILD && (value < NEAR_WHITE || value > 1.01f);
}

/* `both` has the four channels of each shot. */
static float
gain_of (const EwPlanes *both, const int channel, float *stops)
{
  size_t count = 0;

  for (int y = 0; y < both->rect.height; y++)
    for (int x = 0; x < both->rect.width; x++)
      {
        const float first = *ew_planes_at (both, channel, x, y),
                    second = *ew_planes_at (both, 4 + channel, x, y);

        if (*ew_planes_at (both, 3, x, y) > 0.5f && *ew_planes_at (both, 7, x, y) > 0.5f
            && is_telling (first) && is_telling (second))
          stops[count++] = log2f (first / second);
      }
  if (count < FEWEST)
    return 1;

  const float low = ew_quantile (stops, count, 0.25f), high = ew_quantile (stops, count, 0.75f);
  const float median = ew_quantile (stops, count, 0.5f);

  return high - low > MOST_SPREAD || fabsf (median) < LEAST_CHANGE ? 1 : exp2f (median);
}

EwError
ew_exposure_match (EwField *first, EwField *second, float gain[3], EwJob *job)
{
  EwPlanes both;

  EW_TRY (ew_field_compute (ew_field_join (ew_field_reduce (ew_field_ref (first), SQUARE),
                                           ew_field_reduce (ew_field_ref (second), SQUARE)),
                            &both, job));

  float *stops = malloc ((ew_rect_area (both.rect) + 1) * sizeof *stops);
  const EwError error = stops ? NULL : ew_error_memory;

  for (int c = 0; stops && c < 3; c++)
    gain[c] = gain_of (&both, c, stops);
  free (stops);
  ew_planes_free (&both);
  return error;
}

static EwError
expose (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)scratch;
  for (int c = 0; c < out->channels; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float gain = c < 3 ? ((const float *)args)[c] : 1;
        const float *restrict from = ew_planes_row (in, c, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = gain * from[x];
      }
  return NULL;
}

EwField *
ew_field_expose (EwField *linear, const float gain[3])
{
  return ew_field_map (&(EwMap){ expose, 4, 0, gain, sizeof (float[3]) }, &linear, 1);
}
