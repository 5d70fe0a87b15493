/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A spot is darker or redder than a ring around it on every side. A slope cancels between opposite
 * sides, and a fold or a hair has no rise along itself. Lightness is taken as a logarithm, and red
 * as a tint, so that a spot on dark skin counts as much as on light skin. */
#include "core/tools/skin/spots.h"

#include <string.h>

#include "core/base/ramp.h"
#include "core/fields/blur.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/masks/faces/landmarks.h"
#include "core/masks/faces/tint.h"

/* A face is looked at in about this width, and has to have the second. */
#define USUAL_WIDTH 340.0f
#define NARROWEST 110.0f
/* In radii of a spot: the ring, and what is healed. */
#define RING 2.2f
#define HEALED 2.3f
/* In widths of the face: half the side of the square whose mean is the shading. */
#define SHADING 0.04f
/* Skin has less clutter than this; hair, beads, knuckles and the rims of glasses have more. */
#define MOST_CLUTTER 3.6f
/* How many times the least rise of its size a spot has that any `spots` takes. */
#define PLAIN 4.0f

enum
{
  N_SIZES = 4,
  N_SIDES = 24,
};

enum
{
  SORE, /* dark plus red, beyond the mean around */
  DARK,
  CLUTTER, /* how far the darkness usually is from that mean */
  N_CHANNELS,
};

/* In widths of the face; and the rise that the faintest has. */
static const float radii[N_SIZES] = { 1.0f / 130, 1.0f / 90, 1.0f / 62, 1.0f / 43 };
static const float least_rise[N_SIZES] = { 1.7f, 1.7f, 2.3f, 3.6f };

typedef struct
{
  const EwPeople *people;
  const EwFace *face;
  EwRect rect; /* in the reduced layer */
  float unit;  /* of its pixels */
  EwPlanes soreness;
  EwFoundSpots found[N_SIZES];
} Search;

bool
ew_spots_can_be_found (const EwFace *face)
{
  return face->shows_eyes && face->pose.width >= NARROWEST;
}

static EwError
find_soreness (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const float lightness = 200 * ew_ramp (*ew_planes_at (in, 0, x, y), 0, 200);
        const float red = ew_tint (lightness, *ew_planes_at (in, 1, x, y), 0).a;
        const float dark = -60 * logf (lightness + 16);

        *ew_planes_at (out, DARK, x, y) = *ew_planes_at (out, CLUTTER, x, y) = dark;
        *ew_planes_at (out, SORE, x, y) = dark + 150 * ew_ramp (red, -1, 1);
      }
  return NULL;
}

/* Takes the shading out, and measures the clutter. */
static EwError
flatten (const int index, EwScratch *scratch, void *data)
{
  const Search *search = data;
  const EwPlanes *planes = &search->soreness, clutter = ew_planes_select (planes, CLUTTER, 1);
  const float width = search->face->pose.width / search->unit;
  EwPlanes means;

  (void)index;
  EW_TRY (ew_planes_borrow (&means, planes->rect, CLUTTER, scratch));
  ew_planes_copy (&means, planes);
  EW_TRY (ew_box_blur (&means, (int)(SHADING * width), scratch));
  for (int y = 0; y < planes->rect.height; y++)
    for (int x = 0; x < planes->rect.width; x++)
      {
        for (int c = 0; c < CLUTTER; c++)
          *ew_planes_at (planes, c, x, y) -= *ew_planes_at (&means, c, x, y);
        *ew_planes_at (&clutter, 0, x, y) = fabsf (*ew_planes_at (planes, DARK, x, y));
      }
  return ew_box_blur (&clutter, (int)(SHADING * width), scratch);
}

/* Keeps the list in order. Of two that overlap, the plainer stays. */
static void
add (EwFoundSpots *list, EwSpot spot)
{
  int place = list->count;

  for (int i = 0; i < list->count && place == list->count; i++)
    if (ew_point_distance (list->at[i].center, spot.center)
        < 0.6f * fmaxf (list->at[i].radius, spot.radius))
      {
        if (list->at[i].strength <= spot.strength)
          return;
        place = i;
      }
  if (place == EW_MOST_FOUND_SPOTS && list->at[place - 1].strength <= spot.strength)
    return;
  place = ew_min (place, EW_MOST_FOUND_SPOTS - 1);
  list->count = ew_max (list->count, place + 1);
  for (; place > 0 && list->at[place - 1].strength > spot.strength; place--)
    list->at[place] = list->at[place - 1];
  list->at[place] = spot;
}

static bool
is_peak (const float *at, const ptrdiff_t stride)
{
  for (int i = 0; i < 9; i++)
    if (at[(i / 3 - 1) * stride + i % 3 - 1] > at[0])
      return false;
  return true;
}

/* How much the middle rises above the ring in the direction where it does least; 0 if it is not
 * round, or not amid even skin. */
static float
measure_rise (const EwPlanes *blurred, const int x, const int y, const ptrdiff_t ring[N_SIDES])
{
  const float *sore = ew_planes_at (blurred, SORE, x, y),
              *dark = ew_planes_at (blurred, DARK, x, y);
  float least = INFINITY, most = 0, darkest = -INFINITY, lightest = INFINITY, darker = 0, sorer = 0;

  for (int i = 0; i < N_SIDES; i++)
    {
      const float across = sore[0] - (sore[ring[i]] + sore[ring[(i + N_SIDES / 2) % N_SIDES]]) / 2;

      if (sore[0] <= sore[ring[i]])
        return 0;
      least = fminf (least, across);
      most = fmaxf (most, across);
      darkest = fmaxf (darkest, dark[ring[i]]);
      lightest = fminf (lightest, dark[ring[i]]);
      darker += (dark[0] - dark[ring[i]]) / N_SIDES;
      sorer += across / N_SIDES;
    }

  const float redder = sorer - darker, clutter = *ew_planes_at (blurred, CLUTTER, x, y);

  /* What is very dark is a stud or a hole. Of two equal spots, the red one goes before the brown.
   */
  if (least < 0.4f * most || darker > 32 || darkest - lightest > 6 + 0.6f * sorer
      || clutter > MOST_CLUTTER)
    return 0;
  return (least - 0.7f * clutter) * (0.7f + 0.3f * ew_ramp (redder, 0, 0.35f * sorer));
}

static bool
is_amid_skin (const Search *search, const EwSpot *spot)
{
  const EwFaces *faces = &search->people->faces;

  for (const EwFace *face = faces->face; face < faces->face + faces->count; face++)
    if (!ew_landmarks_are_clear (face, spot->center, spot->radius))
      return false;
  for (int i = 0; i < N_SIDES; i++)
    {
      const float angle = 2 * (float)M_PI * (float)i / N_SIDES;
      const float away = spot->radius + 0.025f * search->face->pose.width;

      if (ew_people_at (search->people, EW_PEOPLE_SKIN,
                        (EwPoint){ spot->center.x + away * cosf (angle),
                                   spot->center.y + away * sinf (angle) })
          < 0.5f)
        return false;
    }

  /* An ear's hollows lie beyond this. A turned head shows more of the cheek that the mouth moves
   * from. */
  const EwPoint own = ew_pose_to_own (&search->face->pose, spot->center);

  return hypotf ((own.x + 2 * search->face->mouth.x) / 0.46f, (own.y - 0.02f) / 0.64f) < 1;
}

static EwError
search_size (const int size, EwScratch *scratch, void *data)
{
  Search *search = data;
  const float radius = fmaxf (radii[size] * search->face->pose.width / search->unit, 1.5f);
  const EwRect inner = ew_rect_grow (search->soreness.rect, -(int)(RING * radius) - 2);
  ptrdiff_t ring[N_SIDES];
  EwPlanes blurred;

  EW_TRY (ew_planes_borrow (&blurred, search->soreness.rect, N_CHANNELS, scratch));
  ew_planes_copy (&blurred, &search->soreness);

  const EwPlanes colors = ew_planes_select (&blurred, 0, CLUTTER);

  for (int pass = 0; pass < 2; pass++)
    EW_TRY (ew_box_blur (&colors, (int)(0.55f * radius + 0.5f * (float)pass), scratch));
  for (int i = 0; i < N_SIDES; i++)
    {
      const float angle = 2 * (float)M_PI * (float)i / N_SIDES;

      ring[i] = lroundf (RING * radius * sinf (angle)) * blurred.stride
                + lroundf (RING * radius * cosf (angle));
    }
  for (int y = inner.y; y < ew_rect_bottom (inner); y++)
    for (int x = inner.x; x < ew_rect_right (inner); x++)
      {
        const float rise = is_peak (ew_planes_at (&blurred, SORE, x, y), blurred.stride)
                               ? measure_rise (&blurred, x, y, ring) / least_rise[size]
                               : 0;

        if (rise <= 1)
          continue;

        const EwSpot spot = { { ((float)(search->rect.x + x) + 0.5f) * search->unit,
                                ((float)(search->rect.y + y) + 0.5f) * search->unit },
                              HEALED * radius * search->unit,
                              1 - logf (rise) / logf (PLAIN) };

        if (is_amid_skin (search, &spot))
          add (&search->found[size], spot);
      }
  return NULL;
}

static EwError
search_face (Search *search, const EwLayer *layer, const float scale, EwJob *job)
{
  const int factor = ew_max ((int)lroundf (scale * search->face->pose.width / USUAL_WIDTH), 1);
  const EwPose pose = ew_pose_scale (search->face->pose, scale / (float)factor);

  search->unit = (float)factor / scale;
  search->rect = ew_rect_grow ((EwRect){ (int)pose.center.x, (int)pose.center.y, 1, 1 },
                               (int)(0.72f * pose.width));
  memset (search->found, 0, sizeof search->found);

  EwField *lab = ew_field_lab_from_linear (
      ew_field_reduce (
          ew_layer_field (layer, ew_rect_from_cells (search->rect, factor), EW_MODEL_LINEAR),
          factor),
      &layer->space);

  EW_TRY (
      ew_field_compute (ew_field_map (&(EwMap){ find_soreness, N_CHANNELS, 0, NULL, 0 }, &lab, 1),
                        &search->soreness, job));

  EwError error = ew_job_run (job, 1, flatten, search);

  if (!error)
    error = ew_job_run (job, N_SIZES, search_size, search);
  ew_planes_free (&search->soreness);
  return error;
}

EwError
ew_spots_find (const EwLayer *layer, const float scale, const EwPeople *people, EwFoundSpots *spots,
               EwJob *job)
{
  Search search = { .people = people };

  spots->count = 0;
  for (int i = 0; i < people->faces.count; i++)
    {
      search.face = &people->faces.face[i];
      if (!ew_spots_can_be_found (search.face))
        continue;
      EW_TRY (search_face (&search, layer, scale, job));
      for (int size = 0; size < N_SIZES; size++)
        for (int k = 0; k < search.found[size].count; k++)
          add (spots, search.found[size].at[k]);
    }
  return NULL;
}
