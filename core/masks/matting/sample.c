/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/matting/sample.h"

#include <stdlib.h>

/* Good pairs are passed on from pixel to pixel within bands of this height. */
#define BAND 48
#define SWEEPS 4
/* To go against the rough mask, a pair must explain the color better by this many levels. */
#define LEANING 10.0f
#define NOWHERE 20000

typedef struct
{
  int16_t x, y;
} Point;

/* Indexed by EW_OUTSIDE and EW_INSIDE. */
typedef struct
{
  Point end[2];
  float cost;
} Pair;

typedef struct
{
  const EwTrimap *trimap;
  const EwPlanes *guess;
  int width, height;
  Point *nearest[2];
} Search;

typedef struct
{
  Point at;
  float color[3], per_pixel[2]; /* the cost of distance, to each side */
  float per_share;
} Pixel;

typedef struct
{
  float cost, share, miss, span;
} Verdict;

static int
square_distance (const Point a, const int x, const int y)
{
  return (a.x - x) * (a.x - x) + (a.y - y) * (a.y - y);
}

/* Each pixel takes over what its neighbors have found, in one sweep each way. */
static EwError
find_nearest (const int side, EwScratch *scratch, void *data)
{
  const Search *search = data;
  const int width = search->width, area = width * search->height;
  Point *nearest = search->nearest[side];

  (void)scratch;
  for (int i = 0; i < area; i++)
    nearest[i] = (Point){ NOWHERE, NOWHERE };
  for (int sign = 1; sign >= -1; sign -= 2)
    for (int y = sign > 0 ? 0 : search->height - 1; y >= 0 && y < search->height; y += sign)
      for (int x = sign > 0 ? 0 : width - 1; x >= 0 && x < width; x += sign)
        {
          const int i = y * width + x, before[4] = { i - sign, i - sign * width,
                                                     i - sign * width - 1, i - sign * width + 1 };
          Point best
              = search->trimap->places[i] == side ? (Point){ (int16_t)x, (int16_t)y } : nearest[i];
          int least = square_distance (best, x, y);

          for (int k = 0; k < 4 && least > 0; k++)
            if (before[k] >= 0 && before[k] < area
                && square_distance (nearest[before[k]], x, y) < least)
              {
                best = nearest[before[k]];
                least = square_distance (best, x, y);
              }
          nearest[i] = best;
        }
  return NULL;
}

/* A pair is good if the pixel's color lies on the line between its two, near an end of that, and if
 * both are near. */
static inline Verdict
judge (const EwPlanes *photo, const Pixel *pixel, const Point end[2])
{
  const ptrdiff_t back = end[0].y * photo->stride + end[0].x,
                  front = end[1].y * photo->stride + end[1].x;
  float span = 0, along = 0, own = 0;

  for (int c = 0; c < 3; c++)
    {
      const float line = photo->plane[c][front] - photo->plane[c][back],
                  offset = pixel->color[c] - photo->plane[c][back];

      span += line * line;
      along += line * offset;
      own += offset * offset;
    }

  const float free_share = along / (span + 1e-6f), share = free_share < 0   ? 0
                                                           : free_share > 1 ? 1
                                                                            : free_share;
  const float miss = fabsf (own - 2 * share * along + share * share * span);
  float cost = 255 * sqrtf (miss) + 12 * share * (1 - share) + pixel->per_share * share;

  for (int side = 0; side < 2; side++)
    cost += pixel->per_pixel[side]
            * sqrtf ((float)square_distance (end[side], pixel->at.x, pixel->at.y));
  return (Verdict){ cost, share, miss, span };
}

static Pixel
pixel_at (const Search *search, const int x, const int y)
{
  const uint8_t place = search->trimap->places[y * search->width + x];
  Pixel pixel = { .at = { (int16_t)x, (int16_t)y },
                  .per_share = place == EW_UNKNOWN         ? 0
                               : place == EW_RATHER_INSIDE ? -LEANING
                                                           : LEANING };

  for (int c = 0; c < 3; c++)
    pixel.color[c] = *ew_planes_at (&search->trimap->photo, c, x, y);
  for (int side = 0; side < 2; side++)
    pixel.per_pixel[side]
        = 1
          / (15
             + sqrtf ((float)square_distance (search->nearest[side][y * search->width + x], x, y)));
  return pixel;
}

static inline void
try_pair (const Search *search, const Pixel *pixel, const Point end[2], Pair *best)
{
  const float cost = judge (&search->trimap->photo, pixel, end).cost;

  if (cost < best->cost)
    *best = (Pair){ { end[0], end[1] }, cost };
}

/* Tries the pairs of the two neighbors that the sweep has passed, and ends moved ever less far. */
static void
improve (const Search *search, const Pixel *pixel, const int sweep, const Pair *const before[2],
         Pair *best)
{
  uint32_t random = (uint32_t)pixel->at.x * 73856093u ^ (uint32_t)pixel->at.y * 19349663u
                    ^ (uint32_t)sweep * 83492791u;

  for (int i = 0; i < 2; i++)
    if (before[i] && before[i]->cost < INFINITY)
      try_pair (search, pixel, before[i]->end, best);
  for (int reach = 128; reach > 4; reach /= 3)
    for (int side = 0; side < 2; side++)
      {
        Point end[2] = { best->end[0], best->end[1] };

        random = random * 1664525u + 1013904223u;

        const int x = end[side].x + ((int)(random >> 22) - 512) * reach / 512,
                  y = end[side].y + ((int)(random >> 12 & 1023) - 512) * reach / 512;

        end[side] = search->nearest[side][ew_clamp (y, 0, search->height - 1) * search->width
                                          + ew_clamp (x, 0, search->width - 1)];
        try_pair (search, pixel, end, best);
      }
}

static void
visit (const Search *search, const EwRect band, Pair *pairs, const int index, const int sweep)
{
  const int x = index % band.width, y = band.y + index / band.width, sign = sweep % 2 ? -1 : 1;
  const int above = index - sign * band.width;
  const Pair *const before[2]
      = { x - sign >= 0 && x - sign < band.width ? &pairs[index - sign] : NULL,
          above >= 0 && above < (int)ew_rect_area (band) ? &pairs[above] : NULL };
  const Pixel pixel = pixel_at (search, x, y);

  if (sweep == 0)
    try_pair (
        search, &pixel,
        (Point[]){ search->nearest[0][y * band.width + x], search->nearest[1][y * band.width + x] },
        &pairs[index]);
  improve (search, &pixel, sweep, before, &pairs[index]);
  if (sweep < SWEEPS - 1)
    return;

  const Verdict verdict = judge (&search->trimap->photo, &pixel, pairs[index].end);
  const float purity = (2 * verdict.share - 1) * (2 * verdict.share - 1);
  const float sure = expf (-verdict.miss / 4e-4f) * verdict.span / (verdict.span + 1e-3f)
                     * (1 + 10 * purity * purity);

  *ew_planes_at (search->guess, 0, x, y) = verdict.share;
  *ew_planes_at (search->guess, 1, x, y) = 5e-4f + 8e-3f * sure;
}

static EwError
search_band (const int index, EwScratch *scratch, void *data)
{
  const Search *search = data;
  const EwRect band = ew_rect_intersect ((EwRect){ 0, index * BAND, search->width, BAND },
                                         search->trimap->photo.rect);
  const uint8_t *places = search->trimap->places + (size_t)band.y * band.width;
  const int area = (int)ew_rect_area (band);
  Pair *pairs = ew_scratch_alloc (scratch, area, sizeof *pairs);

  if (!pairs)
    return ew_error_memory;
  for (int i = 0; i < area; i++)
    pairs[i].cost = INFINITY;
  for (int sweep = 0; sweep < SWEEPS; sweep++)
    for (int n = 0; n < area; n++)
      if (places[sweep % 2 ? area - 1 - n : n] >= EW_UNKNOWN)
        visit (search, band, pairs, sweep % 2 ? area - 1 - n : n, sweep);
  return NULL;
}

EwError
ew_matte_sample (const EwTrimap *trimap, const EwPlanes *guess, EwJob *job)
{
  const EwRect rect = trimap->photo.rect;
  const size_t area = ew_rect_area (rect);
  bool present[3] = { false };

  for (size_t i = 0; i < area; i++)
    present[ew_min (trimap->places[i], EW_UNKNOWN)] = true;
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const uint8_t place = trimap->places[(size_t)y * rect.width + x];

        *ew_planes_at (guess, 0, x, y) = place == EW_INSIDE || place == EW_RATHER_INSIDE
                                                 || (place == EW_UNKNOWN && !present[EW_OUTSIDE])
                                             ? 1
                                             : 0;
        *ew_planes_at (guess, 1, x, y) = 0;
      }
  if (!present[EW_OUTSIDE] || !present[EW_INSIDE] || !present[EW_UNKNOWN])
    return NULL;

  Point *nearest = malloc (2 * (size_t)ew_max ((int)area, 1) * sizeof *nearest);

  if (!nearest)
    return ew_error_memory;

  Search search = { trimap, guess, rect.width, rect.height, { nearest, nearest + area } };
  EwError error = ew_job_run (job, 2, find_nearest, &search);

  if (!error)
    error = ew_job_run (job, ew_ceil_div (rect.height, BAND), search_band, &search);
  free (nearest);
  return error;
}
