/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/skin/survey.h"

#include "core/base/quantile.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#define LONGEST_SIDE 320
/* A face is this many times as wide as the largest circle of skin between its features. */
#define FACE_PER_RADIUS 5.0f
/* In small pixels: with no circle this large, there is no face. */
#define LEAST_RADIUS 2.5f
/* Skin has no steps of lightness as large as this share of L* + 16 between small pixels. */
#define LARGEST_STEP 0.09f
/* Tints along b*, from blue to yellow. That of bright things under white light lies between the
 * first two. Beyond them the light itself is colored, by at most the third. */
#define COOLEST (-0.04f)
#define WARMEST 0.24f
#define MOST_WARMTH 0.3f
/* Skin yellows this much faster than the picture's typical color. */
#define SKIN_PER_SCENE 1.5f
/* Beyond these the light may be colored, and if no face is found, these warmths are tried. */
#define YELLOWISH 0.08f
#define BLUISH (-0.01f)
#define LAMPLIGHT 0.25f
#define SKYLIGHT (-0.2f)
/* The rank of the picture's yellowest things. */
#define YELLOWEST 0.85f
/* A tint that has changed less than this is the one that was marked. */
#define SAME_TINT 0.01f

EwError
ew_portrait_read (EwPortrait *portrait, EwField *linear, const EwSpace *space, const float unit,
                  EwJob *job)
{
  const int factor
      = linear ? ew_reduction_for (ew_field_extent (linear), LONGEST_SIDE, SIZE_MAX) : 1;

  EW_TRY (ew_field_compute (ew_field_lab_from_linear (ew_field_reduce (linear, factor), space),
                            &portrait->lab, job));
  portrait->unit = unit * (float)factor;
  return NULL;
}

static float
value_at (const EwPlanes *lab, const int channel, const EwRect at)
{
  return *ew_planes_at (lab, channel, at.x, at.y);
}

static EwTint
tint_at (const EwPlanes *lab, const EwRect at)
{
  return ew_tint (value_at (lab, 0, at), value_at (lab, 1, at), value_at (lab, 2, at));
}

static bool
is_visible (const EwPlanes *lab, const EwRect at)
{
  return value_at (lab, 3, at) > 0.5f
         && isfinite (value_at (lab, 0, at) + value_at (lab, 1, at) + value_at (lab, 2, at));
}

/* How much yellower than white the light is, going by the brighter half of the picture. `hint` is a
 * bolder guess. */
static float
find_warmth (const EwPlanes *lab, float *values, float *hint)
{
  const int area = (int)ew_rect_area (lab->rect);
  int count = 0;

  for (int i = 0; i < area; i++)
    if (is_visible (lab, ew_rect_nth (lab->rect, i)))
      values[count++] = value_at (lab, 0, ew_rect_nth (lab->rect, i));
  if (count == 0)
    return 0;

  const float median = ew_quantile (values, count, 0.5f);

  count = 0;
  for (int i = 0; i < area; i++)
    if (is_visible (lab, ew_rect_nth (lab->rect, i))
        && value_at (lab, 0, ew_rect_nth (lab->rect, i)) >= median)
      values[count++] = tint_at (lab, ew_rect_nth (lab->rect, i)).b;

  /* A blue sky is no blue light: that tints even the yellowest things. */
  const float usual = ew_quantile (values, count, 0.5f),
              yellow = ew_quantile (values, count, YELLOWEST);

  *hint = usual > YELLOWISH ? LAMPLIGHT : usual < BLUISH ? SKYLIGHT : 0;
  if (usual > WARMEST)
    return fminf (SKIN_PER_SCENE * (usual - WARMEST), MOST_WARMTH);
  return usual < COOLEST && yellow < YELLOWISH ? fmaxf (usual, -MOST_WARMTH) : 0;
}

static bool
is_skin (const EwPlanes *lab, const EwPalette *palette, const EwRect at)
{
  const float lightness = value_at (lab, 0, at);
  const EwRect left = { at.x - 1, at.y, 1, 1 }, above = { at.x, at.y - 1, 1, 1 };

  return is_visible (lab, at) && is_visible (lab, left) && is_visible (lab, above) && lightness > 6
         && hypotf (lightness - value_at (lab, 0, left), lightness - value_at (lab, 0, above))
                < LARGEST_STEP * (lightness + 16)
         && ew_palette_at (palette, tint_at (lab, at)) > 0.5f;
}

/* Two sweeps give each pixel its distance from what is not skin. */
static void
measure_distances (const EwPlanes *lab, const EwPalette *palette, float *distance)
{
  const int width = lab->rect.width, area = (int)ew_rect_area (lab->rect);

  for (int i = 0; i < area; i++)
    {
      const EwRect at = ew_rect_nth (lab->rect, i);
      const bool inner = at.x > 0 && at.y > 0 && at.x < width - 1 && at.y < lab->rect.height - 1;

      distance[i] = 0;
      if (inner && is_skin (lab, palette, at))
        distance[i] = fminf (1 + fminf (distance[i - 1], distance[i - width]),
                             1.4f + fminf (distance[i - width - 1], distance[i - width + 1]));
    }
  for (int i = area - 1; i >= 0; i--)
    if (distance[i] > 0)
      {
        distance[i] = fminf (fminf (distance[i], 1 + fminf (distance[i + 1], distance[i + width])),
                             1.4f + fminf (distance[i + width - 1], distance[i + width + 1]));
      }
}

/* How many of the four ways from `at` run through skin to the border. */
static int
count_open_sides (const EwRect all, const float *distance, const EwRect at)
{
  int open = 0;

  for (int side = 0; side < 4; side++)
    {
      int x = at.x, y = at.y;

      for (; distance[y * all.width + x] > 0; y += (side == 2) - (side == 3))
        x += (side == 0) - (side == 1);
      open += x == 0 || y == 0 || x == all.width - 1 || y == all.height - 1;
    }
  return open;
}

/* The radius of the largest circle of skin. A wall or a door of that color runs out of the picture,
 * so such a circle counts only if there is no other, and then only with `may_be_open`. */
static float
largest_circle (const EwPlanes *lab, const EwPalette *palette, const bool may_be_open,
                float *distance)
{
  const int width = lab->rect.width;
  float largest[2] = { 0, 0 };

  measure_distances (lab, palette, distance);
  for (int i = 0; i < (int)ew_rect_area (lab->rect); i++)
    if (distance[i] > largest[0]
        && distance[i] >= fmaxf (fmaxf (distance[i - 1], distance[i + 1]),
                                 fmaxf (distance[i - width], distance[i + width])))
      {
        const bool open = count_open_sides (lab->rect, distance, ew_rect_nth (lab->rect, i)) > 0;

        largest[open] = fmaxf (largest[open], distance[i]);
      }
  return largest[0] >= fmaxf (LEAST_RADIUS, 0.2f * largest[1]) || !may_be_open ? largest[0]
                                                                               : largest[1];
}

static EwSkinMark
read_mark (const EwPlanes *lab, const double *values, const ptrdiff_t index)
{
  const double *place = values + EW_SKIN_MARK + 2 * index,
               *kept = values + EW_SKIN_TINT + 2 * index;
  const EwRect at = { ew_min ((int)(place[0] * lab->rect.width), lab->rect.width - 1),
                      ew_min ((int)(place[1] * lab->rect.height), lab->rect.height - 1), 1, 1 };
  const bool has_place = place[0] >= 0 && place[1] >= 0 && is_visible (lab, at);
  const EwTint there = has_place ? tint_at (lab, at) : (EwTint){ 0, 0 };
  const EwTint tint = { (float)kept[0], (float)kept[1] };

  if (kept[0] == -1 || kept[1] == -1)
    return (EwSkinMark){ has_place, has_place, there };
  return (EwSkinMark){ true, has_place && hypotf (there.a - tint.a, there.b - tint.b) < SAME_TINT,
                       tint };
}

EwError
ew_skin_survey (const EwPortrait *portrait, const bool is_gray, const double *values,
                EwSkinSurvey *survey)
{
  const EwPlanes *lab = &portrait->lab;
  float *work = calloc (ew_rect_area (lab->rect) + 1, sizeof *work);
  EwTint skin[EW_SKIN_MARKS], other[EW_SKIN_MARKS];
  int n_skin = 0, n_other = 0;

  if (!work)
    return ew_error_memory;
  for (int i = 0; i < 2 * EW_SKIN_MARKS; i++)
    {
      survey->marks[i] = read_mark (lab, values, i);
      if (survey->marks[i].is_set)
        *(i < EW_SKIN_MARKS ? &skin[n_skin++] : &other[n_other++]) = survey->marks[i].tint;
    }

  float hint = 0;
  const float warmth = find_warmth (lab, work, &hint);

  ew_palette_init (&survey->palette, warmth);
  if (hint != 0 && largest_circle (lab, &survey->palette, true, work) < 2 * LEAST_RADIUS)
    {
      ew_palette_init (&survey->palette, hint);
      if (largest_circle (lab, &survey->palette, false, work) < 3 * LEAST_RADIUS)
        ew_palette_init (&survey->palette, warmth);
    }
  if (n_skin > 0)
    ew_palette_learn (&survey->palette, skin, n_skin);
  for (int i = 0; i < n_other; i++)
    ew_palette_exclude (&survey->palette, other[i], skin, n_skin);
  ew_palette_of_marks (&survey->marked, skin, n_skin, other, n_other);

  const float radius = is_gray ? 0
                               : fmaxf (largest_circle (lab, &survey->palette, true, work),
                                        n_skin > 0 ? LEAST_RADIUS : 0);

  survey->face = radius < LEAST_RADIUS ? 0 : FACE_PER_RADIUS * radius * portrait->unit;
  survey->has_marks = n_skin + n_other > 0;
  free (work);
  return NULL;
}
