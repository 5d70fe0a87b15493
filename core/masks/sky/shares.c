/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The sky's color is continued behind the ground, and pixels near the sky that have this color are
 * clear: that finds the gaps which the small copy cannot show. The rest are mixed in two ways.
 *
 * - At a solid edge, a pixel's share is its place on the line from the ground next to it to the
 * sky.
 * - Among twigs and wires no pixel shows the ground alone. It is taken to be dark in one channel at
 *   least (the dark channel prior of He et al.), so that the sky's light there is the share. */
#include "core/masks/sky/shares.h"

#include "core/base/ramp.h"
#include "core/fields/blur.h"
#include "core/masks/distance.h"
#include "core/masks/strokes/marks.h"

/* Lengths are in the small copy's pixels. The outline is this uncertain. */
#define BAND 2.0f
/* Gaps are looked for this far from the outline, and this far below its lowest point. */
#define GAP_REACH 60.0f
#define GAP_DEPTH 8.0f
/* Differences of colors, as difference() gives them: the sky's own, and surely another. */
#define SAME 0.05f
#define OTHER 0.11f
/* Light that is too weak to have a color. */
#define DIM 0.01f
/* LACE at a plain skyline, and in the crown of a tree. */
#define SKYLINE 0.07f
#define CROWN 0.16f
/* What a step adds to the way to a gap, in a building and on a surface that is lit. */
#define BUILT_COST 16
#define LIT_COST 4
/* EW_CUE_ROUGH from which a pixel inside the outline is taken to hold twigs. */
#define TWIGGY 2.5f

/* Planes of the small copy. */
enum
{
  DEPTH, /* the way to the outline: positive in the sky, negative outside */
  REACH, /* from 0 to 1: whether there may be gaps */
  LACE,  /* the length of the clear sky's outline around, for each pixel of area */
  MAPS
};

typedef struct
{
  const EwPlanes *full, *sky;
  EwPlanes behind, maps;
  EwPlanes clear; /* at full size, from 0 to 1 */
  float scale_x, scale_y;
  int radius; /* of a solid edge, at full size */
} Matte;

/* What is known at a pixel of full size. */
typedef struct
{
  float color[3], sky[3], map[MAPS];
} Sample;

static void
color_at (const Matte *matte, const int x, const int y, float color[3])
{
  for (int c = 0; c < 3; c++)
    color[c] = *ew_planes_at (matte->full, c, x, y);
}

static float
small_at (const Matte *matte, const EwPlanes *planes, const int channel, const int x, const int y)
{
  return ew_planes_between (planes, channel, ((float)x + 0.5f) * matte->scale_x,
                            ((float)y + 0.5f) * matte->scale_y);
}

static Sample
sample_at (const Matte *matte, const int x, const int y)
{
  Sample sample;

  color_at (matte, x, y, sample.color);
  for (int c = 0; c < 3; c++)
    sample.sky[c] = small_at (matte, &matte->behind, c, x, y);
  for (int c = 0; c < MAPS; c++)
    sample.map[c] = small_at (matte, &matte->maps, c, x, y);
  return sample;
}

/* Relative to the sky's brightest channel, with hue counting more than brightness. */
static float
difference (const float color[3], const float sky[3])
{
  const float unit = sky[0] + sky[1] + sky[2] + DIM, own = color[0] + color[1] + color[2] + DIM;
  const float light = (own > unit ? 0.3f : 0.6f) * (own - unit) / unit;
  const float blue = 3 * ((color[2] - color[0]) / own - (sky[2] - sky[0]) / unit);
  const float green = 3 * (color[1] / own - sky[1] / unit);

  return sqrtf (light * light + (blue * blue + green * green) / 9);
}

/* The most of the sky's light that a pixel can hold. */
static float
let_through (const float color[3], const float sky[3])
{
  float least = 2;

  for (int c = 0; c < 3; c++)
    {
      const float ratio = (color[c] + DIM) / (sky[c] + DIM);

      least = ratio < least ? ratio : least;
    }
  return least;
}

static EwError
find_clear (const int y, EwScratch *scratch, void *data)
{
  const Matte *matte = data;
  float *clear = ew_planes_row (&matte->clear, 0, y);

  (void)scratch;
  for (int x = 0; x < matte->full->rect.width; x++)
    {
      clear[x] = 0;
      if (small_at (matte, &matte->maps, REACH, x, y) == 0)
        continue;
      const Sample at = sample_at (matte, x, y);
      const float inside = ew_ramp (at.map[DEPTH], BAND / 2, BAND + 1);
      /* Well within the outline, only what is much darker is no cloud. */
      const float cloud = ew_ramp ((at.color[2] + DIM) / (at.sky[2] + DIM), 0.72f, 0.84f);

      clear[x] = fmaxf (ew_ramp (difference (at.color, at.sky), OTHER, SAME) * at.map[REACH],
                        inside * cloud);
    }
  return NULL;
}

static float
share_at (const Matte *matte, const int x, const int y)
{
  const Sample at = sample_at (matte, x, y);
  const EwRect window
      = ew_rect_intersect (ew_rect_grow ((EwRect){ x, y, 1, 1 }, matte->radius), matte->full->rect);
  const float thin = fmaxf (ew_ramp (at.map[LACE], SKYLINE, CROWN) * at.map[REACH],
                            ew_ramp (at.map[DEPTH], 0, BAND));
  float ground[3] = { 0 }, farthest = -1, nearby = 0;

  for (int v = window.y; v < ew_rect_bottom (window); v++)
    for (int u = window.x; u < ew_rect_right (window); u++)
      {
        const float clear = *ew_planes_at (&matte->clear, 0, u, v);

        nearby = clear > nearby ? clear : nearby;
      }
  if (nearby == 0 && thin == 0 && at.map[DEPTH] < -BAND / 2)
    return 0;
  for (int v = window.y; v < ew_rect_bottom (window); v++)
    for (int u = window.x; u < ew_rect_right (window); u++)
      {
        float color[3], squares = 0;

        color_at (matte, u, v, color);
        for (int c = 0; c < 3; c++)
          squares += (color[c] - at.sky[c]) * (color[c] - at.sky[c]);
        if (squares > farthest && *ew_planes_at (matte->full, 3, u, v) > 0)
          {
            farthest = squares;
            color_at (matte, u, v, ground);
          }
      }

  float along = 0, excess = 0;

  for (int c = 0; c < 3; c++)
    {
      along += (at.color[c] - ground[c]) * (at.sky[c] - ground[c]);
      excess = fmaxf (excess, (at.color[c] + DIM) / (at.sky[c] + DIM));
    }

  /* Where the two sides look alike, only the outline tells them apart. */
  const float outline = ew_ramp (at.map[DEPTH], -0.5f, 0.5f);
  const float contrast = ew_ramp (difference (ground, at.sky), SAME, 2 * OTHER);
  const float mixed = ew_ramp (along / (farthest + 1e-12f), 0.06f, 0.94f) * fmaxf (nearby, outline);
  const float solid = outline + contrast * (mixed - outline);
  const float darkest = fminf (let_through (ground, at.sky), 0.12f) + 0.02f;
  const float twigs
      = ew_ramp (let_through (at.color, at.sky), darkest, 0.92f) * ew_ramp (excess, 1.5f, 1.2f);

  /* Between clouds the sky lacks red, so well within the outline only blue is asked. */
  const float wires = ew_ramp (at.map[DEPTH], BAND / 2, BAND + 1)
                      * ew_ramp ((at.color[2] + DIM) / (at.sky[2] + DIM), darkest, 0.8f);

  return fmaxf (fmaxf (solid, fmaxf (thin * twigs, wires)), *ew_planes_at (&matte->clear, 0, x, y));
}

static EwError
find_shares (const int y, EwScratch *scratch, void *data)
{
  const Matte *matte = data;

  (void)scratch;
  for (int x = 0; x < matte->full->rect.width; x++)
    {
      const float alpha = *ew_planes_at (matte->full, 3, x, y);
      float *share = ew_planes_at (matte->sky, 0, x, y);

      if (alpha <= 0)
        *share = alpha < 0 && small_at (matte, &matte->maps, DEPTH, x, y) > 0;
      else if (*ew_planes_at (&matte->clear, 0, x, y) == 1)
        *share = 1;
      else if (small_at (matte, &matte->maps, REACH, x, y) == 0)
        *share = 0;
      else
        *share = ew_ramp (share_at (matte, x, y), 0.02f, 0.98f);
    }
  return NULL;
}

static void
map_depth (const EwPlanes *maps, const uint8_t *sides)
{
  const int pixels = (int)ew_rect_area (maps->rect);
  const EwPlanes inward = ew_planes_select (maps, DEPTH, 1);
  const EwPlanes outward = ew_planes_select (maps, REACH, 1);

  for (int i = 0; i < pixels; i++)
    {
      *ew_sky_at (&inward, 0, i) = sides[i] == EW_SIDE_IN ? GAP_REACH : 0;
      *ew_sky_at (&outward, 0, i) = sides[i] == EW_SIDE_IN ? 0 : GAP_REACH;
    }
  ew_distance_spread (&inward, NULL);
  ew_distance_spread (&outward, NULL);
  for (int i = 0; i < pixels; i++)
    *ew_sky_at (maps, DEPTH, i)
        += sides[i] == EW_SIDE_IN ? -0.5f : 0.5f - *ew_sky_at (&outward, 0, i);
}

/* A patch of the sky's color in a tree is a gap, and in a building it is paint or a window. So the
 * way from the sky is dear across what is built, and across what outshines the sky. */
static float
step_cost (const EwPlanes *small, const EwPlanes *behind, const EwPlanes *cues, const int pixel)
{
  float color[3], sky[3];

  for (int c = 0; c < 3; c++)
    {
      color[c] = *ew_sky_at (small, c, pixel);
      sky[c] = *ew_sky_at (behind, c, pixel);
    }
  if (difference (color, sky) < SAME)
    return 0.5f;

  const float red = color[0] / (sky[0] + DIM), blue = color[2] / (sky[2] + DIM);

  return 1 + BUILT_COST * ew_ramp (*ew_sky_at (cues, EW_CUE_BUILT, pixel), 0.2f, 0.4f)
         + LIT_COST * ew_ramp (red - blue, 0.1f, 0.4f) * ew_ramp (blue, 0.15f, 0.4f);
}

static EwError
map_reach (const Matte *matte, const EwPlanes *small, const EwPlanes *cues, const uint8_t *sides,
           EwScratch *scratch)
{
  const int pixels = (int)ew_rect_area (small->rect), width = small->rect.width;
  const EwPlanes reach = ew_planes_select (&matte->maps, REACH, 1);
  EwPlanes costs;
  int lowest = 0;

  EW_TRY (ew_planes_borrow (&costs, small->rect, EW_WAYS_IN, scratch));
  for (int i = 0; i < pixels; i++)
    {
      const float cost = step_cost (small, &matte->behind, cues, i);

      for (int k = 0; k < EW_WAYS_IN; k++)
        *ew_sky_at (&costs, k, i) = cost;
      *ew_sky_at (&reach, 0, i) = sides[i] == EW_SIDE_IN ? 0 : EW_NO_WAY;
      lowest = sides[i] == EW_SIDE_IN ? i / width : lowest;
    }
  ew_distance_spread (&reach, &costs);
  for (int i = 0; i < pixels; i++)
    {
      const int below = i / width - lowest;

      *ew_sky_at (&reach, 0, i) = ew_ramp (*ew_sky_at (&reach, 0, i), GAP_REACH, 0.7f * GAP_REACH)
                                  * ew_ramp ((float)below, GAP_DEPTH, GAP_DEPTH / 2);
    }
  return NULL;
}

/* Learns from the pixels that are off the outline, and not darkened by something thin. */
static EwError
find_behind (Matte *matte, const EwPlanes *small, const EwPlanes *cues, EwScratch *scratch)
{
  EwPlanes known;

  EW_TRY (ew_planes_borrow (&known, small->rect, 1, scratch));
  for (int y = 0; y < small->rect.height; y++)
    for (int x = 0; x < small->rect.width; x++)
      {
        const float depth = *ew_planes_at (&matte->maps, DEPTH, x, y);
        float sides = 0;

        for (int k = 0; depth > 0 && k < 4; k++)
          {
            const int dx = k < 3 ? 3 * (k - 1) : 3, dy = k < 3 ? 3 : 0;

            sides = fmaxf (sides, fminf (ew_sky_near (small, 2, x + dx, y + dy),
                                         ew_sky_near (small, 2, x - dx, y - dy)));
          }

        const bool is_pure = depth > BAND / 2 && *ew_planes_at (small, 2, x, y) > 0.88f * sides
                             && *ew_planes_at (cues, EW_CUE_ROUGH, x, y) < TWIGGY;

        /* The rest counts a little, for a sky that has no pure pixel. */
        *ew_planes_at (&known, 0, x, y) = is_pure ? 1 : depth > 0 ? 1e-4f : 0;
      }
  return ew_sky_extend (small, &known, &matte->behind, scratch);
}

static EwError
map_lace (const Matte *matte, EwScratch *scratch)
{
  const EwPlanes lace = ew_planes_select (&matte->maps, LACE, 1);

  ew_planes_fill (&lace, 0);
  for (int y = 1; y < matte->clear.rect.height; y++)
    for (int x = 1; x < matte->clear.rect.width; x++)
      {
        const float *clear = ew_planes_at (&matte->clear, 0, x, y);
        const float dx = clear[0] - clear[-1], dy = clear[0] - clear[-matte->clear.stride];

        *ew_planes_at (&lace, 0, (int)((float)x * matte->scale_x), (int)((float)y * matte->scale_y))
            += sqrtf (dx * dx + dy * dy) * matte->scale_x;
      }
  EW_TRY (ew_box_blur (&lace, 7, scratch));
  return ew_box_blur (&lace, 4, scratch);
}

EwError
ew_sky_shares (const EwSkyPhoto *photo, const EwPlanes *cues, const uint8_t *sides,
               const EwPlanes *sky, EwJob *job, EwScratch *scratch)
{
  const EwRect rect = photo->full.rect, small = photo->small.rect;
  Matte matte = { .full = &photo->full,
                  .sky = sky,
                  .scale_x = (float)small.width / (float)rect.width,
                  .scale_y = (float)small.height / (float)rect.height };

  matte.radius = matte.scale_x < 0.3f ? 3 : 2;
  EW_TRY (ew_planes_borrow (&matte.maps, small, MAPS, scratch));
  EW_TRY (ew_planes_borrow (&matte.clear, rect, 1, scratch));
  map_depth (&matte.maps, sides);
  EW_TRY (find_behind (&matte, &photo->small, cues, scratch));
  EW_TRY (map_reach (&matte, &photo->small, cues, sides, scratch));
  EW_TRY (ew_job_run (job, rect.height, find_clear, &matte));
  EW_TRY (map_lace (&matte, scratch));
  return ew_job_run (job, rect.height, find_shares, &matte);
}
