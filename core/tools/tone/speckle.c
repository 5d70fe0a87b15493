/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/speckle.h"

#include "core/base/ramp.h"
#include "core/fields/store.h"

#define STOPS (EW_BRIGHTEST_STOP - EW_DARKEST_STOP + 1)
/* A pixel is a speck if its color departs this far from its neighbors', as a share of its light. */
#define SPECK 0.9f
/* Reducing lowers noise, and so the limit, until it would be that of a colorful texture. */
#define MOST_REDUCTION 9.0f

static float
light_at (const EwPlanes *planes, const EwLuminance *luminance, const int x, const int y)
{
  float light = 0;

  for (int c = 0; c < 3; c++)
    light += luminance->share[c] * *ew_planes_at (planes, c, x, y);
  return *ew_planes_at (planes, 3, x, y) > 0.5f ? light : 0;
}

EwError
ew_speckle_measure (EwSpeckle *speckle, EwField *thumbnail, const EwLuminance luminance,
                    const float reduction, EwJob *job)
{
  const float limit = SPECK / fminf (reduction, MOST_REDUCTION);
  float specks[STOPS] = { 0 }, pixels[STOPS] = { 0 };
  EwPlanes planes;

  EW_TRY (ew_field_compute (ew_field_ref (thumbnail), &planes, job));
  for (int y = 0; y < planes.rect.height; y++)
    for (int x = 1; x + 1 < planes.rect.width; x++)
      {
        const float light[3]
            = { light_at (&planes, &luminance, x - 1, y), light_at (&planes, &luminance, x, y),
                light_at (&planes, &luminance, x + 1, y) };
        float departure = 0;

        if (!(light[0] > 0 && light[1] > 0 && light[2] > 0))
          continue;
        for (int c = 0; c < 3; c++)
          {
            const float *at = ew_planes_at (&planes, c, x, y);

            departure += fabsf (at[-1] / light[0] - 2 * at[0] / light[1] + at[1] / light[2]);
          }

        const long stop = lroundf (ew_stops_to_steps (log2f (light[1])) / EW_STEPS_PER_STOP);

        pixels[stop]++;
        specks[stop] += departure > limit ? 1 : 0;
      }
  ew_planes_free (&planes);
  for (int stop = 0; stop < STOPS; stop++)
    speckle->clean[stop] = ew_ramp (specks[stop] / pixels[stop], 0.6f, 0.35f);
  return NULL;
}

float
ew_speckle_clean_at (const EwSpeckle *speckle, const float stops)
{
  const float position = ew_stops_to_steps (stops) / EW_STEPS_PER_STOP;
  const int below = ew_min ((int)position, STOPS - 2);

  return speckle->clean[below]
         + (position - (float)below) * (speckle->clean[below + 1] - speckle->clean[below]);
}
