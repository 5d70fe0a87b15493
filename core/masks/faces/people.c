/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/faces/people.h"

#include <stdint.h>

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/masks/faces/complexion.h"
#include "core/masks/faces/detect.h"
#include "core/masks/faces/landmarks.h"
#include "core/masks/faces/tint.h"

#define LONGEST_SIDE 1024
/* Skin is found on the level where the usual face is narrower than this. */
#define WIDEST_FACE 128.0f
/* No tint of a gray picture is stronger. */
#define GRAY 0.005f
/* The tints of a toned one spread less than this. */
#define MONOCHROME 0.045f
/* The chances at which a pixel begins to count as skin, and counts in full. */
#define UNLIKELY 0.35f
#define LIKELY 0.75f

EwField *
ew_people_copy (const EwLayer *layer, int *factor)
{
  EwField *linear = ew_layer_field (layer, layer->extent, EW_MODEL_LINEAR);

  *factor = ew_reduction_for (layer->extent, LONGEST_SIDE, SIZE_MAX);
  return ew_field_reduce (linear, *factor);
}

/* Bounds the colors, and makes what is transparent gray. Returns whether all is gray. */
static bool
tame (const EwPlanes *from, const EwPlanes *lab)
{
  bool is_gray = true;

  for (int y = 0; y < lab->rect.height; y++)
    for (int x = 0; x < lab->rect.width; x++)
      {
        const bool shows = *ew_planes_at (from, 3, x, y) > 0.1f;
        const float lightness = *ew_planes_at (from, 0, x, y);
        const EwTint tint
            = ew_tint (lightness, *ew_planes_at (from, 1, x, y), *ew_planes_at (from, 2, x, y));
        const float bounded = shows ? 120 * ew_ramp (lightness, 0, 120) : 60;
        const bool has_tint = shows && fabsf (tint.a) + fabsf (tint.b) < 10;

        *ew_planes_at (lab, 0, x, y) = bounded;
        *ew_planes_at (lab, 1, x, y) = has_tint ? tint.a * (bounded + 16) : 0;
        *ew_planes_at (lab, 2, x, y) = has_tint ? tint.b * (bounded + 16) : 0;
        is_gray &= !has_tint || fabsf (tint.a) + fabsf (tint.b) < GRAY;
      }
  return is_gray;
}

/* Whether the picture is gray, or toned in one color. */
static bool
is_monochrome (const EwPlanes *lab)
{
  const double area = (double)ew_rect_area (lab->rect);
  double a = 0, b = 0, squares = 0;

  for (int y = 0; y < lab->rect.height; y++)
    for (int x = 0; x < lab->rect.width; x++)
      {
        const EwTint tint = ew_tint (*ew_planes_at (lab, 0, x, y), *ew_planes_at (lab, 1, x, y),
                                     *ew_planes_at (lab, 2, x, y));

        a += tint.a / area;
        b += tint.b / area;
        squares += (tint.a * tint.a + tint.b * tint.b) / area;
      }
  return squares - a * a - b * b < MONOCHROME * MONOCHROME;
}

static int
level_for (const EwFaces *faces)
{
  float widths[EW_MOST_FACES];

  for (int i = 0; i < faces->count; i++)
    widths[i] = faces->face[i].pose.width;
  return ew_max ((int)floorf (log2f (2 * ew_quantile (widths, faces->count, 0.5f) / WIDEST_FACE)),
                 0);
}

static void
spare_features (const EwPeople *people, const EwFace *face)
{
  const EwPose pose = ew_pose_scale (face->pose, 1 / people->unit);
  const EwRect rect
      = ew_rect_intersect (ew_rect_grow ((EwRect){ (int)pose.center.x, (int)pose.center.y, 1, 1 },
                                         (int)(0.7f * pose.width)),
                           people->skin.rect);

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        const float spared = ew_landmarks_spare (
            face, (EwPoint){ ((float)x + 0.5f) * people->unit, ((float)y + 0.5f) * people->unit });
        float *whole = ew_planes_at (&people->skin, EW_PEOPLE_WHOLE, x, y);

        *ew_planes_at (&people->skin, EW_PEOPLE_SKIN, x, y) *= spared;
        *whole = fmaxf (*whole, 1 - spared);
      }
}

static EwError
find_on (EwPeople *people, const EwPlanes *copy, const float unit, EwScratch *scratch, EwJob *job)
{
  EwFaces *faces = &people->faces;
  EwPyramid lab;

  EW_TRY (ew_pyramid_borrow (&lab, copy->rect, 3, scratch));
  people->is_gray = tame (copy, &lab.level[0]);
  ew_pyramid_reduce (&lab);
  EW_TRY (ew_faces_find (&lab, people->is_gray, faces, job));
  if (faces->count == 0)
    return NULL;
  for (int i = 0; i < faces->count; i++)
    ew_landmarks_locate (&faces->face[i], &lab);

  const int level = level_for (faces);
  /* Lightness alone does not tell an arm from a wall. */
  const bool heads_only = is_monochrome (&lab.level[level]);

  people->unit = unit * (float)(1 << level);
  EW_TRY (ew_planes_alloc (&people->skin, lab.level[level].rect, EW_PEOPLE_CHANNELS));
  EW_TRY (ew_complexion_find (&lab, level, faces, &people->skin, job));
  for (int y = 0; y < people->skin.rect.height; y++)
    for (int x = 0; x < people->skin.rect.width; x++)
      {
        float *skin = ew_planes_at (&people->skin, 0, x, y);

        *skin = ew_smooth_ramp (*skin, UNLIKELY, LIKELY)
                * (heads_only
                       ? ew_ramp (*ew_planes_at (&people->skin, EW_PEOPLE_HEAD, x, y), 0.35f, 0.6f)
                       : 1);
        *ew_planes_at (&people->skin, EW_PEOPLE_WHOLE, x, y) = *skin;
      }
  for (EwFace *face = faces->face; face < faces->face + faces->count; face++)
    {
      face->pose = ew_pose_scale (face->pose, unit);
      for (int i = 0; i < 2; i++)
        face->eyes[i] = (EwPoint){ unit * face->eyes[i].x, unit * face->eyes[i].y };
      spare_features (people, face);
    }
  return NULL;
}

EwError
ew_people_find (EwPeople *people, EwField *linear, const EwSpace *space, const float unit,
                EwJob *job)
{
  EwScratch scratch = { 0 };
  EwPlanes copy;

  EW_TRY (ew_field_compute (ew_field_lab_from_linear (linear, space), &copy, job));

  const EwError error = find_on (people, &copy, unit, &scratch, job);

  if (error)
    ew_people_clear (people);
  ew_planes_free (&copy);
  ew_scratch_clear (&scratch);
  return error;
}

void
ew_people_clear (EwPeople *people)
{
  ew_planes_free (&people->skin);
  people->faces.count = 0;
}
