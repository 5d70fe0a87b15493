/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/sky/verdict.h"

#include "core/base/ramp.h"
#include "core/masks/strokes/marks.h"

/* How far beyond the outline the ground is looked at. */
#define BEYOND 8
/* More than one full sign of a wall, since missing a sky is worse than marking a wall. */
#define TOO_DOUBTFUL 1.4f

typedef struct
{
  float sum, count;
} Mean;

static void
add (Mean *mean, const float value)
{
  mean->sum += value;
  mean->count++;
}

static float
ramp (const Mean mean, const float zero, const float one)
{
  return ew_ramp (mean.sum / fmaxf (mean.count, 1), zero, one);
}

/* Like paint: without texture, and no silhouette either. */
static bool
is_plain (const EwPlanes *cues, const int x, const int y)
{
  return ew_sky_near (cues, EW_CUE_ROUGH, x, y) < 0.5f && ew_sky_near (cues, EW_CUE_L, x, y) > 15;
}

bool
ew_sky_is_likely (const EwPlanes *cues, const uint8_t *sides)
{
  const int width = cues->rect.width, pixels = (int)ew_rect_area (cues->rect);
  Mean light = { 0 }, b = { 0 }, down = { 0 }, area = { 0 }, top = { 0 };
  Mean plain = { 0 }, plain_beside = { 0 };

  for (int i = 0; i < pixels; i++)
    {
      const int x = i % width, y = i / width;
      const float depth = *ew_sky_at (cues, EW_CUE_DOWN, i);
      const bool is_in = sides[i] == EW_SIDE_IN;

      if (depth < 0)
        continue;
      add (&area, is_in);
      if (depth < EW_SKY_TOP)
        add (&top, is_in);
      if (!is_in)
        {
          add (&plain, is_plain (cues, x, y));
          continue;
        }
      add (&light, *ew_sky_at (cues, EW_CUE_L, i));
      add (&b, *ew_sky_at (cues, EW_CUE_B, i));
      add (&down, depth);
      if (i + width < pixels && sides[i + width] != EW_SIDE_IN)
        add (&plain_beside, is_plain (cues, x, y + BEYOND));
      for (int dx = -1; dx <= 1; dx += 2)
        if (x + dx >= 0 && x + dx < width && sides[i + dx] != EW_SIDE_IN)
          add (&plain_beside, is_plain (cues, x + dx * BEYOND, y));
    }

  /* A wall has other plain things beside it, reaches low, and is dim or warm. Each of these is true
   * of some sky, so one alone decides nothing. */
  const float against = ramp (plain_beside, 0.1f, 0.3f) + ramp (plain, 0.15f, 0.4f)
                        + ramp (down, 0.28f, 0.42f) + ramp (light, 90, 65) * ramp (b, -12, -4)
                        + 0.6f * ramp (b, 2, 15) + 0.6f * ramp (top, 0.5f, 0.1f)
                        + ramp (area, 0.02f, 0.005f);
  const float in_favor = ramp (b, -6, -22) + ramp (top, 0.85f, 0.98f);

  return against - in_favor < TOO_DOUBTFUL;
}
