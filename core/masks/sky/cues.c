/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/sky/cues.h"

#include "core/base/ramp.h"
#include "core/fields/blur.h"

/* Half the length over which a step must be level to be a horizon. */
#define LEVEL_REACH 7
/* A cloud's edge is still a slope when measured over this reach, and a roof's has faded. */
#define BROAD_REACH 5
/* The radius within which the edges of a building agree: a few windows. */
#define BUILT_REACH 10

typedef struct
{
  float x, y;
} Slope;

static Slope
slope_at (const EwPlanes *planes, const int channel, const int x, const int y, const int reach)
{
  return (Slope){
    (ew_sky_near (planes, channel, x + reach, y) - ew_sky_near (planes, channel, x - reach, y))
        / (float)(2 * reach),
    (ew_sky_near (planes, channel, x, y + reach) - ew_sky_near (planes, channel, x, y - reach))
        / (float)(2 * reach)
  };
}

static float
squared (const Slope slope)
{
  return slope.x * slope.x + slope.y * slope.y;
}

/* Sets EW_CUE_EDGE and EW_CUE_SHARP. */
static void
find_edge (const EwPlanes *cues, const int x, const int y)
{
  const Slope light = slope_at (cues, EW_CUE_L, x, y, 1), b = slope_at (cues, EW_CUE_B, x, y, 1);
  const Slope blue = { ew_sky_blue_light (light.x, b.x), ew_sky_blue_light (light.y, b.y) };
  const float green = squared (slope_at (cues, EW_CUE_A, x, y, 1));
  const float all = sqrtf (squared (light) + green + squared (b));
  const float broad = sqrtf (squared (slope_at (cues, EW_CUE_L, x, y, BROAD_REACH)));
  float level = 0;

  /* A long, level step down to something darker counts three times, as a horizon may be faint. */
  for (int u = x - LEVEL_REACH; u <= x + LEVEL_REACH; u++)
    level += ew_sky_near (cues, EW_CUE_L, u, y - 1) - ew_sky_near (cues, EW_CUE_L, u, y + 1);
  *ew_planes_at (cues, EW_CUE_EDGE, x, y) = all + fmaxf (level, 0) / (2 * LEVEL_REACH + 1);
  /* A cloud changes red and green much more than blue, and does so gradually. */
  *ew_planes_at (cues, EW_CUE_SHARP, x, y)
      = sqrtf (squared (blue) + green + 0.1f * all * all) - 0.5f * fminf (broad, 2);
}

/* The mean of the slopes with their angles taken four times, over their mean length. */
static EwError
find_built (const EwPlanes *lab, const EwPlanes *cues, EwScratch *scratch)
{
  EwPlanes sums;

  EW_TRY (ew_planes_borrow (&sums, lab->rect, 3, scratch));
  for (int y = 0; y < lab->rect.height; y++)
    for (int x = 0; x < lab->rect.width; x++)
      {
        const Slope slope = slope_at (cues, EW_CUE_L, x, y, 1);
        const float square = squared (slope) + 1e-6f, length = sqrtf (square);
        const float sine = 2 * slope.x * slope.y / square;
        const float cosine = (slope.x * slope.x - slope.y * slope.y) / square;

        *ew_planes_at (&sums, 0, x, y) = length * (cosine * cosine - sine * sine);
        *ew_planes_at (&sums, 1, x, y) = length * 2 * sine * cosine;
        *ew_planes_at (&sums, 2, x, y) = length;
      }
  EW_TRY (ew_box_blur (&sums, BUILT_REACH, scratch));
  for (int i = 0; i < (int)ew_rect_area (lab->rect); i++)
    *ew_sky_at (cues, EW_CUE_BUILT, i) = hypotf (*ew_sky_at (&sums, 0, i), *ew_sky_at (&sums, 1, i))
                                         / (*ew_sky_at (&sums, 2, i) + 0.1f);
  return NULL;
}

/* Blue, or else pale and not the color of sand or leaves. Teal passes: film gives it to skies. */
static float
color_cue (const float light, const float a, const float b)
{
  const float blue = ew_ramp (-b, 2, 12) * ew_ramp (light, 10, 25) * ew_ramp (a + 0.5f * b, 8, 0)
                     * ew_ramp (a + 22 - 0.7f * b, 0, 8);
  const float pale = ew_ramp (light - 0.6f * fmaxf (b - 4, 0), 35, 70)
                     * ew_ramp (a + fmaxf (8 - b, 0) - fminf (b, 0), -16, -8)
                     * ew_ramp (b - fmaxf (a, 0), 40, 25) * ew_ramp (a, 30, 15);

  return fmaxf (blue, pale);
}

EwError
ew_sky_cues (const EwSkyPhoto *photo, EwPlanes *cues, EwScratch *scratch)
{
  const EwRect rect = photo->lab.rect;

  EW_TRY (ew_planes_borrow (cues, rect, EW_CUES, scratch));

  const EwPlanes soft = ew_planes_select (cues, EW_CUE_L, 3);
  const EwPlanes rough = ew_planes_select (cues, EW_CUE_ROUGH, 1);

  ew_planes_copy (&soft, &photo->lab);
  EW_TRY (ew_box_blur (&soft, 1, scratch));
  for (int x = 0; x < rect.width; x++)
    for (int y = 0, top = 0; y < rect.height; y++)
      {
        const float light = *ew_planes_at (cues, EW_CUE_L, x, y);
        const bool is_hole = *ew_planes_at (&photo->small, 3, x, y) == 0;

        top += top == y && is_hole;
        find_edge (cues, x, y);
        *ew_planes_at (&rough, 0, x, y) = fabsf (*ew_planes_at (&photo->lab, 0, x, y) - light);
        *ew_planes_at (cues, EW_CUE_COLOR, x, y) = color_cue (
            light, *ew_planes_at (cues, EW_CUE_A, x, y), *ew_planes_at (cues, EW_CUE_B, x, y));
        *ew_planes_at (cues, EW_CUE_DOWN, x, y)
            = is_hole ? -1 : (float)(y - top) / (float)rect.height;
      }
  EW_TRY (find_built (&photo->lab, cues, scratch));
  EW_TRY (ew_box_blur (&rough, 2, scratch));
  return ew_box_blur (&rough, 1, scratch);
}
