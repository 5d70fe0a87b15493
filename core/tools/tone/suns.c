/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/suns.h"

#include <string.h>

#include "core/base/ramp.h"
#include "core/masks/distance.h"
#include "core/masks/objects/islands.h"

/* In stops: where a pixel counts as blown, and how bright it stays further out if the
 * blown area fades into its surroundings. */
#define BLOWN (-0.06f)
#define AGLOW (-1.0f)
/* That far out, as a share of the area's radius. */
#define BESIDE 0.3f
/* A blown area is a sun if this much of its outline fades so; the first if it is as small as this
 * share of the picture, and the second if it is as large. */
#define SMALL_GLOW 0.3f
#define LARGE_GLOW 0.7f
#define SMALL 0.002f
#define LARGE 0.02f
/* The glow is as wide as this many radii of the largest sun, and at most this share of the side. */
#define RADII 2.5f
#define WIDEST 0.15f

typedef struct
{
  const EwPlanes *stops;
  uint8_t *blown;
  bool *seen;
  int *members;
} Search;

static float *
at_pixel (const EwPlanes *planes, const int index)
{
  return ew_planes_at (planes, 0, index % planes->rect.width, index / planes->rect.width);
}

static float
radius_of (const int pixels)
{
  return sqrtf ((float)pixels / 3.14f);
}

static bool
is_sun (const EwPlanes *stops, const uint8_t *blown, const int *members, const int count)
{
  static const int steps[4][2] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
  const EwRect rect = stops->rect;
  const int beside = 2 + (int)(BESIDE * radius_of (count));
  int outline = 0, glowing = 0;

  for (int i = 0; i < count; i++)
    for (int way = 0; way < 4; way++)
      {
        const int x = members[i] % rect.width, y = members[i] / rect.width;
        const int dx = steps[way][0], dy = steps[way][1];
        const int far_x = x + beside * dx, far_y = y + beside * dy;

        if (far_x < 0 || far_y < 0 || far_x >= rect.width || far_y >= rect.height
            || blown[members[i] + dy * rect.width + dx] || blown[far_y * rect.width + far_x])
          continue;
        outline++;
        glowing += *ew_planes_at (stops, 0, far_x, far_y) > AGLOW;
      }

  const float size = ew_ramp ((float)count / (float)ew_rect_area (rect), SMALL, LARGE);

  return (float)glowing > (SMALL_GLOW + size * (LARGE_GLOW - SMALL_GLOW)) * (float)outline;
}

/* Sets `ways` to the distance from the suns, or without `wanted` from the other blown areas that
 * are not small. Returns the largest one's size. Next to a white sky a gap in a tree is no sun, so
 * suns need the same of those `others`: their distance, and the size of the largest `rival`. */
static int
measure_ways (const Search *search, const bool wanted, const int rival, const EwPlanes *others,
              const EwPlanes *ways)
{
  const EwRect rect = ways->rect;
  const int pixels = (int)ew_rect_area (rect);
  const float reach = WIDEST * (float)ew_max (rect.width, rect.height);
  int largest = 0;

  memset (search->seen, 0, pixels * sizeof *search->seen);
  ew_planes_fill (ways, EW_NO_WAY);
  for (int start = 0; start < pixels; start++)
    {
      if (!search->blown[start] || search->seen[start])
        continue;

      const int count
          = ew_islands_flood (rect, search->blown, start, search->seen, search->members);

      if (is_sun (search->stops, search->blown, search->members, count) != wanted
          || (wanted ? count < rival && *at_pixel (others, start) < reach
                     : (float)count < SMALL * (float)pixels))
        continue;
      largest = ew_max (largest, count);
      for (int i = 0; i < count; i++)
        *at_pixel (ways, search->members[i]) = 0;
    }
  ew_distance_spread (ways, NULL);
  return largest;
}

EwError
ew_suns_find (const EwPlanes *stops, const EwPlanes *near, EwScratch *scratch)
{
  const EwRect rect = stops->rect;
  const int pixels = (int)ew_rect_area (rect);
  const Search search = { stops, ew_scratch_alloc (scratch, pixels, 1),
                          ew_scratch_alloc (scratch, pixels, sizeof (bool)),
                          ew_scratch_alloc (scratch, pixels, sizeof (int)) };
  EwPlanes others;

  if (!search.blown || !search.seen || !search.members)
    return ew_error_memory;
  EW_TRY (ew_planes_borrow (&others, rect, 1, scratch));
  for (int i = 0; i < pixels; i++)
    search.blown[i] = *at_pixel (stops, i) > BLOWN;

  const int rival = measure_ways (&search, false, 0, NULL, &others);
  const int largest = measure_ways (&search, true, rival, &others, near);
  const float sigma = fmaxf (
      fminf (RADII * radius_of (largest), WIDEST * (float)ew_max (rect.width, rect.height)), 2);

  for (int y = 0; y < rect.height; y++)
    for (float *at = ew_planes_row (near, 0, y), *end = at + rect.width; at < end; at++)
      *at = *at < 5 * sigma ? expf (-0.5f * *at * *at / (sigma * sigma)) : 0;
  return NULL;
}
