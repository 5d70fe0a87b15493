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
/* Where its glow ends, a small sun has something this dim on at least this share of its sides. Any
 * other spot is only the brightest part of something white, and would become a blob. */
#define DIMMER (-0.45f)
#define STANDS_OUT 0.8f

typedef struct
{
  const EwPlanes *stops;
  uint8_t *blown;
  bool *seen;
  int *members;
  float glow; /* how wide it is; 0 until that is known */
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

/* The share of the area's outline that is above `level` so far out; -1 if nothing is there. Blown
 * pixels count only `with_blown`. */
static float
share_above (const Search *search, const int count, const int beside, const float level,
             const bool with_blown)
{
  static const int steps[4][2] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
  const EwRect rect = search->stops->rect;
  int outline = 0, above = 0;

  for (const int *member = search->members; member < search->members + count; member++)
    for (int way = 0; way < 4; way++)
      {
        const int dx = steps[way][0], dy = steps[way][1];
        const int x = *member % rect.width + beside * dx, y = *member / rect.width + beside * dy;

        if (x < 0 || y < 0 || x >= rect.width || y >= rect.height
            || search->blown[*member + dy * rect.width + dx]
            || (!with_blown && search->blown[y * rect.width + x]))
          continue;
        outline++;
        above += *ew_planes_at (search->stops, 0, x, y) > level;
      }
  return outline > 0 ? (float)above / (float)outline : -1;
}

/* Of the search's first `count` members. */
static bool
is_sun (const Search *search, const int count)
{
  const EwRect rect = search->stops->rect;
  const float size = ew_ramp ((float)count / (float)ew_rect_area (rect), SMALL, LARGE);

  if (size == 0 && search->glow > 0
      && share_above (search, count, (int)(2 * search->glow), DIMMER, true) > 1 - STANDS_OUT)
    return false;
  return share_above (search, count, 2 + (int)(BESIDE * radius_of (count)), AGLOW, false)
         > SMALL_GLOW + size * (LARGE_GLOW - SMALL_GLOW);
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

      if (is_sun (search, count) != wanted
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
  Search search = { stops, ew_scratch_alloc (scratch, pixels, 1),
                    ew_scratch_alloc (scratch, pixels, sizeof (bool)),
                    ew_scratch_alloc (scratch, pixels, sizeof (int)), 0 };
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

  search.glow = sigma;
  measure_ways (&search, true, rival, &others, near);
  for (int y = 0; y < rect.height; y++)
    for (float *at = ew_planes_row (near, 0, y), *end = at + rect.width; at < end; at++)
      *at = *at < 5 * sigma ? expf (-0.5f * *at * *at / (sigma * sigma)) : 0;
  return NULL;
}
