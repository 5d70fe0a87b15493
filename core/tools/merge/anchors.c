/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A leaf that hides the sky in the darker shot, where the reference has clipped that sky, leaves a
 * patch that no shot can fill. So the whole region comes from the darker shot, with its leaves. */
#include "core/tools/merge/anchors.h"

#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/store.h"

#include <stdlib.h>

/* In pixels of the small copies. A clipped spot of a smaller radius is a glint, which may stay
 * clipped. */
#define GLINT 1
/* Patches count from this many pixels, and from this share of their region. */
#define LEAST_PATCH 4
#define LEAST_SHARE 0.004f
/* A pixel of a patch is as bad as this many that the darker shot has too dark to show. */
#define PATCH_COST 4

enum
{
  PATCHES,
  LOST,
  LEFT, /* the other way round: sky that only the brighter shot has something before */
  COSTS,
};

/* Takes a pair at the brighter one's exposure, and the light that the darker then barely shows. */
static EwError
mark_costs (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float darkest = *(const float *)args;

  for (int side = 0; side < 2; side++)
    for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
      {
        float *restrict most = ew_planes_row (&in[side], 0, y);
        const float *green = ew_planes_row (&in[side], 1, y),
                    *blue = ew_planes_row (&in[side], 2, y);

        for (int x = 0; x < in->rect.width; x++)
          {
            most[x] = green[x] > most[x] ? green[x] : most[x];
            most[x] = blue[x] > most[x] ? blue[x] : most[x];
          }
      }

  const EwPlanes brighter = ew_planes_select (&in[1], 0, 1);
  EwPlanes bright;

  EW_TRY (ew_fold_copy (&brighter, out->rect, GLINT, EW_FOLD_MIN, &bright, scratch));

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const bool reaches = *ew_planes_at (in, 3, x, y) > 0.9f;
        const float dark = *ew_planes_at (in, 0, x, y), own = *ew_planes_at (&brighter, 0, x, y);

        *ew_planes_at (out, PATCHES, x, y)
            = reaches && dark < 0.5f && *ew_planes_at (&bright, 0, x, y) > 0.9f;
        *ew_planes_at (out, LEFT, x, y) = reaches && dark > 0.9f && own < 0.5f;
        *ew_planes_at (out, LOST, x, y) = reaches && dark < darkest;
      }
  return NULL;
}

static bool
has_moved (const EwPlanes *pairs, const int x, const int y)
{
  for (int pair = 0; pair < pairs->channels; pair++)
    if (*ew_planes_at (pairs, pair, x, y) < 0.999f)
      return true;
  return false;
}

/* The pixels that have moved, by their number in reading order: region after region. */
typedef struct
{
  int *pixels, *ends;
  int count; /* of regions */
} Regions;

/* A flood fill, whose queue is the list itself. `seen` starts zeroed. */
static void
find_regions (const EwPlanes *pairs, bool *seen, Regions *regions)
{
  const int width = pairs->rect.width, height = pairs->rect.height;
  int end = 0;

  for (int y = 0, seed = 0; y < height; y++)
    for (int x = 0; x < width; x++, seed++)
      {
        if (seen[seed] || !has_moved (pairs, x, y))
          continue;
        seen[seed] = true;
        regions->pixels[end++] = seed;
        for (int next = end - 1; next < end; next++)
          for (int side = 0; side < 4; side++)
            {
              const int column = ew_clamp (
                  regions->pixels[next] % width + (side == 0) - (side == 1), 0, width - 1);
              const int row = ew_clamp (regions->pixels[next] / width + (side == 2) - (side == 3),
                                        0, height - 1);

              if (!seen[row * width + column] && has_moved (pairs, column, row))
                regions->pixels[end++] = row * width + column;
              seen[row * width + column] = true;
            }
        regions->ends[regions->count++] = end;
      }
}

static float *
nth (const EwPlanes *planes, const int channel, const int pixel)
{
  return ew_planes_at (planes, channel, pixel % planes->rect.width, pixel / planes->rect.width);
}

/* Gives shot `pair` those regions of the next that have enough of the cost `reason`. */
static bool
hand_over (const Regions *regions, const EwPlanes *costs, const int reason, const int pair,
           const EwPlanes *anchors)
{
  bool any = false;

  for (int region = 0; region < regions->count; region++)
    {
      const int *first = regions->pixels + (region ? regions->ends[region - 1] : 0);
      const int *end = regions->pixels + regions->ends[region];
      float patches = 0, lost = 0;

      for (const int *pixel = first; pixel < end; pixel++)
        {
          patches += *nth (costs, reason, *pixel);
          lost += *nth (costs, LOST, *pixel);
        }
      if (*nth (anchors, 0, *first) != (float)(pair + 1) || PATCH_COST * patches < lost
          || patches < fmaxf (LEAST_PATCH, LEAST_SHARE * (float)(end - first)))
        continue;
      any = true;
      for (const int *pixel = first; pixel < end; pixel++)
        *nth (anchors, 0, *pixel) = (float)pair;
    }
  return any;
}

/* Hands the regions that shot `pair + 1` anchors to shot `pair`, where that is better. */
static EwError
descend (const EwBracket *bracket, const int pair, const Regions *regions, const EwPlanes *anchors,
         bool *any, EwJob *job)
{
  const float darkest = 2 * EW_MERGE_DARKEST
                        * exp2f (bracket->shots[pair + 1].stops[1] - bracket->shots[pair].stops[1]);
  EwField *equal[2];
  EwPlanes costs;

  ew_bracket_equalize (bracket, pair, equal);
  EW_TRY (ew_field_compute (
      ew_field_map (&(EwMap){ mark_costs, COSTS, GLINT, &darkest, sizeof darkest }, equal, 2),
      &costs, job));
  /* What has moved further than its own size is two regions, and must not show in both. */
  *any = hand_over (regions, &costs, PATCHES, pair, anchors);
  if (*any)
    hand_over (regions, &costs, LEFT, pair, anchors);
  ew_planes_free (&costs);
  return NULL;
}

EwError
ew_anchors_choose (const EwBracket *bracket, const EwPlanes *pairs, const EwPlanes *anchors,
                   EwJob *job)
{
  const size_t area = ew_rect_area (pairs->rect) + 1;
  Regions regions = { calloc (area, sizeof (int)), calloc (area, sizeof (int)), 0 };
  bool *seen = calloc (area, sizeof *seen);
  EwError error = regions.pixels && regions.ends && seen ? NULL : ew_error_memory;

  ew_planes_fill (anchors, (float)bracket->reference);
  if (!error)
    find_regions (pairs, seen, &regions);

  bool any = regions.count > 0;

  for (int pair = bracket->reference - 1; !error && any && pair >= 0; pair--)
    error = descend (bracket, pair, &regions, anchors, &any, job);
  free (regions.pixels);
  free (regions.ends);
  free (seen);
  return error;
}
