/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/merge/tint.h"

#include "core/base/quantile.h"
#include "core/base/ramp.h"

/* A camera strengthens colors, so a channel below this share of the strongest does not follow the
 * exposure. */
#define WEAK 0.15f
/* Shares of white between which a channel is neither noise nor on the camera's shoulder. */
#define LOWEST 0.004f
#define HIGHEST 0.8f
#define TRIES 20011
/* With fewer samples than this, only a part of what they say counts. */
#define ENOUGH 60

static bool
read_color (const EwPlanes *shot, const EwRect at, const float white, float color[3])
{
  for (int c = 0; c < 3; c++)
    color[c] = *ew_planes_at (shot, c, at.x, at.y);

  const float most = fmaxf (color[0], fmaxf (color[1], color[2]));

  return *ew_planes_at (shot, 3, at.x, at.y) > 0.9f && most < HIGHEST * white
         && color[1] > LOWEST * white && color[1] > WEAK * most;
}

void
ew_tint_sample (EwTintSamples *samples, const EwPlanes shots[2], const float white)
{
  const size_t area = ew_rect_area (shots->rect);

  samples->count = 0;
  /* The golden ratio spreads any number of first tries evenly. */
  for (size_t i = 0; i < TRIES && i < area && samples->count < EW_TINT_SAMPLES; i++)
    {
      const EwRect at
          = ew_rect_nth (shots->rect, (int)(fmod ((double)i * 0.6180339887, 1) * (double)area));
      float (*colors)[3] = samples->colors[samples->count];

      samples->count += read_color (&shots[0], at, white, colors[0])
                        && read_color (&shots[1], at, white, colors[1]);
    }
}

float
ew_tint_between (const EwTintSamples *samples, const EwResponse *response, const int channel)
{
  float tints[EW_TINT_SAMPLES];
  int count = 0;

  for (int i = 0; i < samples->count; i++)
    {
      float ratios[2];

      for (int side = 0; side < 2; side++)
        ratios[side] = ew_response_light (response, samples->colors[i][side][channel])
                       / ew_response_light (response, samples->colors[i][side][1]);
      if (ratios[0] > WEAK && ratios[1] > WEAK)
        tints[count++] = log2f (ratios[1] / ratios[0]);
    }
  return count > 0 ? ew_quantile (tints, count, 0.5f) * ew_ramp ((float)count, 0, ENOUGH) : 0;
}
