/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/guided/fallback.h"

#include <math.h>

#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

#define GAPS_BUDGET ((size_t)32 << 20)

enum
{
  PREFERRED,
  FALLBACK,
  COVER,
  GAPS,       /* a pixel a square: the share of the cover that is missing around it */
  LARGE_GAPS, /* the same at full size */
  N_INPUTS,
};

typedef struct
{
  EwField field;
  int side;
} FallbackField;

/* Takes each square's mean alpha. Beyond the layer's border nothing is missing. */
static EwError
blur_gaps (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const EwRect around
            = ew_rect_intersect ((EwRect){ x - 1, y - 1, 3, 3 }, *(const EwRect *)args);
        float missing = 0;

        for (int j = around.y; j < ew_rect_bottom (around); j++)
          for (int i = around.x; i < ew_rect_right (around); i++)
            missing += fmaxf (1 - *ew_planes_at (in, 0, i, j), 0);
        *ew_planes_at (out, 0, x, y) = missing / (float)ew_rect_area (around);
      }
  return NULL;
}

static EwField *
find_gaps (EwField *cover, const int side)
{
  EwField *alpha = ew_field_pick (ew_field_reduce (cover, side), (int[]){ 3 }, 1);

  if (!alpha)
    return NULL;

  const EwRect extent = ew_field_extent (alpha);

  return ew_field_map (&(EwMap){ blur_gaps, 1, 1, &extent, sizeof extent },
                       (EwField *[]){ ew_field_cache (alpha, GAPS_BUDGET) }, 1);
}

/* The squares whose gaps can show in `rect`. */
static EwRect
squares_for (const FallbackField *self, const EwRect rect)
{
  return ew_rect_grow (ew_rect_to_cells (rect, self->side), 1);
}

/* The bounds of the part of `rect` that is near a gap. */
static EwRect
near_gaps (const FallbackField *self, const EwPlanes *gaps, const EwRect rect)
{
  int left = EW_REACH_ALL, top = EW_REACH_ALL, right = -1, bottom = -1;

  for (int y = gaps->rect.y; y < ew_rect_bottom (gaps->rect); y++)
    for (int x = gaps->rect.x; x < ew_rect_right (gaps->rect); x++)
      if (*ew_planes_at (gaps, 0, x, y) > 0)
        {
          left = ew_min (left, x);
          right = ew_max (right, x);
          top = ew_min (top, y);
          bottom = y;
        }
  if (right < 0)
    return (EwRect){ 0 };

  const EwRect squares
      = ew_rect_grow ((EwRect){ left, top, right - left + 1, bottom - top + 1 }, 1);

  return ew_rect_intersect (ew_rect_from_cells (squares, self->side), rect);
}

static EwError
fallback_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const FallbackField *self = (const FallbackField *)field;
  EwPlanes gaps;

  EW_TRY (ew_planes_alloc (&gaps, squares_for (self, rect), 1));

  const EwError error = ew_field_fetch (field->inputs[GAPS], &gaps, job);
  const EwRect part = error ? rect : near_gaps (self, &gaps, rect);

  ew_planes_free (&gaps);
  EW_TRY (error);
  EW_TRY (ew_field_prepare (field->inputs[FALLBACK], part, job));
  EW_TRY (ew_field_prepare (field->inputs[COVER], part, job));
  EW_TRY (ew_field_prepare (field->inputs[LARGE_GAPS], part, job));
  return ew_field_prepare (field->inputs[PREFERRED], rect, job);
}

/* On a straight border of the cover, half of the surroundings are missing. */
static float
preferred_share (const float missing, const float alpha)
{
  const float t = fmaxf (1 - 2 * missing, 0);

  return alpha > 0 ? t * t * (3 - 2 * t) * fminf (alpha, 1) : 0;
}

static EwError
fade (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  EwPlanes fallback, cover, gaps;

  EW_TRY (ew_field_borrow (field->inputs[FALLBACK], out->rect, &fallback, scratch));
  EW_TRY (ew_field_borrow (field->inputs[COVER], out->rect, &cover, scratch));
  EW_TRY (ew_field_borrow (field->inputs[LARGE_GAPS], out->rect, &gaps, scratch));
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const float missing = *ew_planes_at (&gaps, 0, x, y);

        /* Whether such a pixel lies in the bounds of the gaps depends on what was asked for. */
        if (missing <= 0)
          continue;

        const float share = preferred_share (missing, *ew_planes_at (&cover, 3, x, y));
        bool usable = share > 0;

        for (int c = 0; c < 3; c++)
          usable = usable && isfinite (*ew_planes_at (out, c, x, y));
        for (int c = 0; c < 4; c++)
          {
            float *value = ew_planes_at (out, c, x, y);
            const float other = *ew_planes_at (&fallback, c, x, y);

            *value = usable && c < 3 ? *value + (1 - share) * (other - *value) : other;
          }
      }
  return NULL;
}

static EwError
fallback_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const FallbackField *self = (const FallbackField *)field;
  EwPlanes gaps;

  EW_TRY (ew_field_read (field->inputs[PREFERRED], out, scratch));
  EW_TRY (ew_field_borrow (field->inputs[GAPS], squares_for (self, out->rect), &gaps, scratch));

  const EwRect rect = near_gaps (self, &gaps, out->rect);

  if (ew_rect_is_empty (rect))
    return NULL;

  const EwPlanes part = ew_planes_crop (out, rect);

  return fade (field, &part, scratch);
}

EwField *
ew_field_fallback (EwField *preferred, EwField *fallback, EwField *cover, const int side)
{
  static const EwFieldClass klass = { .prepare = fallback_prepare, .read = fallback_read };
  EwField *gaps = find_gaps (ew_field_ref (cover), side);
  EwField *large
      = gaps ? ew_field_enlarge (ew_field_ref (gaps), side, cover->width, cover->height) : NULL;
  FallbackField *self = ew_field_new (
      &klass, sizeof *self, (EwField *[]){ preferred, fallback, cover, gaps, large }, N_INPUTS);

  if (!self)
    return NULL;
  self->side = side;
  return &self->field;
}
