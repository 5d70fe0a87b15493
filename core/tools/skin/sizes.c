/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/skin/sizes.h"

#include "core/fields/resize.h"

/* Faces share a band if the largest is at most this many times as wide as the smallest. */
#define ALIKE 1.25f
/* Each band's share is kept on a grid with about this many cells along the layer. */
#define CELLS 96
/* Less of a pixel than this is no share. */
#define LEAST_SHARE 0.05f

typedef struct
{
  EwField field;
  int side; /* of a cell */
  EwPlanes shares;
} Joint;

/* Returns whether there were sizes enough. */
static bool
group (const EwFaces *faces, const float alike, EwSkinSizes *sizes)
{
  *sizes = (EwSkinSizes){ 0 };
  for (float below = INFINITY;; sizes->count++)
    {
      float largest = 0, sum = 0, members = 0;

      for (int i = 0; i < faces->count; i++)
        if (faces->face[i].pose.width < below)
          largest = fmaxf (largest, faces->face[i].pose.width);
      if (largest == 0 || sizes->count == EW_MOST_SIZES)
        return largest == 0;
      for (int i = faces->count; i-- > 0;)
        if (faces->face[i].pose.width < below && faces->face[i].pose.width >= largest / alike)
          {
            sizes->of_face[i] = sizes->count;
            sizes->example[sizes->count] = &faces->face[i];
            sum += faces->face[i].pose.width;
            members++;
          }
      sizes->width[sizes->count] = sum / members;
      below = largest / alike;
    }
}

EwSkinSizes
ew_skin_sizes (const EwFaces *faces, const float guess)
{
  EwSkinSizes sizes = { .count = 1, .width = { guess } };
  float alike = ALIKE;

  while (faces->count > 0 && !group (faces, alike, &sizes))
    alike *= ALIKE;
  return sizes;
}

/* The part of `rect` in which the band `index` has a share. */
static EwRect
part_of (const Joint *joint, const int index, const EwRect rect)
{
  const EwRect cells = ew_rect_intersect (ew_rect_grow (ew_rect_to_cells (rect, joint->side), 1),
                                          joint->shares.rect);
  EwRect used = { 0 };

  for (int y = cells.y; y < ew_rect_bottom (cells); y++)
    for (int x = cells.x; x < ew_rect_right (cells); x++)
      if (*ew_planes_at (&joint->shares, index, x, y) > 0)
        used = ew_rect_union (
            used, ew_rect_intersect (
                      rect, ew_rect_grow (ew_rect_from_cells ((EwRect){ x, y, 1, 1 }, joint->side),
                                          joint->side / 2)));
  return used;
}

static EwError
prepare (EwField *field, const EwRect rect, EwJob *job)
{
  for (int i = 0; i < field->n_inputs; i++)
    EW_TRY (ew_field_prepare (field->inputs[i], part_of ((const Joint *)field, i, rect), job));
  return NULL;
}

static EwError
add_band (const Joint *joint, const int index, const EwPlanes *out, EwScratch *scratch)
{
  const EwRect part = part_of (joint, index, out->rect);
  const float step = 1 / (float)joint->side;
  EwPlanes band;

  if (ew_rect_is_empty (part))
    return NULL;
  EW_TRY (ew_field_borrow (joint->field.inputs[index], part, &band, scratch));

  float *restrict share = ew_scratch_alloc (scratch, part.width, sizeof *share);

  if (!share)
    return ew_error_memory;
  for (int y = part.y; y < ew_rect_bottom (part); y++)
    {
      /* Within a cell's half, it is a straight line. */
      for (int x = 0, half = joint->side / 2; x < part.width;)
        {
          const int start = (part.x + x) / half * half,
                    end = ew_min (start + half - part.x, part.width);
          const float down = ((float)y + 0.5f) * step;
          const float left = ew_planes_between (&joint->shares, index, (float)start * step, down);
          const float right
              = ew_planes_between (&joint->shares, index, (float)(start + half) * step, down);

          for (; x < end; x++)
            share[x] = left + (right - left) * ((float)(part.x + x - start) + 0.5f) * 2 * step;
        }
      for (int c = 0; c < out->channels; c++)
        {
          const float *restrict from = ew_planes_row (&band, c, y);
          float *restrict to = ew_planes_at (out, c, part.x, y);

          for (int x = 0; x < part.width; x++)
            to[x] += share[x] * from[x];
        }
    }
  return NULL;
}

static EwError
read_bands (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwScratch mark = *scratch;

  ew_planes_fill (out, 0);
  for (int i = 0; i < field->n_inputs; i++)
    {
      EW_TRY (add_band ((const Joint *)field, i, out, scratch));
      ew_scratch_rewind (scratch, mark);
    }
  return NULL;
}

static void
clear (EwField *field)
{
  ew_planes_free (&((Joint *)field)->shares);
}

/* Marks the cells around `rect`, whose pixels are `unit` cells wide, in the first channel. */
static void
mark_around (const EwPlanes *shares, const EwRect rect, const float unit)
{
  const int x = (int)floorf ((float)rect.x * unit), y = (int)floorf ((float)rect.y * unit);
  const EwRect cells = { x, y, (int)ceilf ((float)ew_rect_right (rect) * unit) - x,
                         (int)ceilf ((float)ew_rect_bottom (rect) * unit) - y };
  const EwRect inside = ew_rect_intersect (ew_rect_grow (cells, 1), shares->rect);

  for (int row = inside.y; row < ew_rect_bottom (inside); row++)
    for (int column = inside.x; column < ew_rect_right (inside); column++)
      *ew_planes_at (shares, 0, column, row) = 1;
}

/* Hands the mark of the cell at `x`, `y` to the nearest faces, by their widths. */
static void
share_out (const EwPlanes *shares, const EwSkinSizes *sizes, const EwFaces *faces, const int x,
           const int y, const float unit)
{
  const EwPoint place = { ((float)x + 0.5f) * unit, ((float)y + 0.5f) * unit };
  float claims[EW_MOST_SIZES] = { 0 }, most = 0, sum = 0;

  for (int i = 0; i < faces->count; i++)
    {
      const EwPose *pose = &faces->face[i].pose;
      const float near
          = pose->width / (ew_point_distance (place, pose->center) + 0.3f * pose->width);

      claims[sizes->of_face[i]] = fmaxf (claims[sizes->of_face[i]], near);
      most = fmaxf (most, near);
    }
  for (int i = 0; i < sizes->count; i++)
    {
      claims[i] = fmaxf (powf (claims[i] / most, 10) - LEAST_SHARE, 0);
      sum += claims[i];
    }
  for (int i = 0; i < sizes->count; i++)
    *ew_planes_at (shares, i, x, y) = claims[i] / sum;
}

static void
fill_shares (const EwPlanes *shares, const EwSkinSizes *sizes, const EwSkinPlaces *places,
             const EwDabs painted, const float unit)
{
  const EwPlanes *skin = &places->people->skin;

  ew_planes_fill (shares, 0);
  if (places->by_color || places->survey->has_marks)
    mark_around (shares, shares->rect, 1);
  for (int y = 0; y < skin->rect.height; y++)
    for (int x = 0; x < skin->rect.width; x++)
      if (*ew_planes_at (skin, 0, x, y) > 0)
        mark_around (shares, (EwRect){ x - 1, y - 1, 3, 3 }, places->people->unit / unit);
  for (int i = 0; i < painted.count; i++)
    mark_around (shares, ew_dab_bounds (&painted.dabs[i]), 1 / unit);
  for (int y = 0; sizes->count > 1 && y < shares->rect.height; y++)
    for (int x = 0; x < shares->rect.width; x++)
      if (*ew_planes_at (shares, 0, x, y) > 0)
        share_out (shares, sizes, &places->people->faces, x, y, unit);
}

EwField *
ew_skin_sizes_join (const EwSkinSizes *sizes, EwField *const *bands, const EwSkinPlaces *places,
                    const EwDabs painted)
{
  static const EwFieldClass klass = { prepare, read_bands, clear };

  for (int i = 0; i < sizes->count; i++)
    ew_field_ref (bands[i]);

  Joint *joint = ew_field_new (&klass, sizeof *joint, bands, sizes->count);

  if (!joint)
    return NULL;

  const EwRect extent = ew_field_extent (&joint->field);

  joint->side = 2 * ew_max (ew_reduction_for (extent, 2 * CELLS, SIZE_MAX), 4);
  if (ew_planes_alloc (&joint->shares, ew_rect_to_cells (extent, joint->side), sizes->count))
    {
      ew_field_unref (&joint->field);
      return NULL;
    }
  fill_shares (&joint->shares, sizes, places, painted, (float)joint->side / places->scale);
  return &joint->field;
}
