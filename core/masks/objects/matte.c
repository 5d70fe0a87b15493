/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/objects/matte.h"

#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/masks/strokes/guide.h"
#include "core/masks/strokes/kernels.h"

#define WINDOW 5 /* how far the two colors are looked for */
#define WIDE_BLUR 4
#define MARGIN (WINDOW + 2)
#define MODEL_BUDGET ((size_t)32 << 20)

/* The weighted moments of one side's colors, taken about the window's center. */
typedef struct
{
  float weight, sum[3], products[3][3];
} Moments;

static void
gather (const EwPlanes *colors, const EwPlanes *sides, const EwPlanes *soft, const int x,
        const int y, Moments moments[2])
{
  for (int dy = -WINDOW; dy <= WINDOW; dy++)
    for (int dx = -WINDOW + (dy & 1); dx <= WINDOW; dx += 2)
      {
        const bool inside = *ew_planes_at (sides, 0, x + dx, y + dy) > 0;
        const float share = *ew_planes_at (soft, 0, x + dx, y + dy);
        const float depth = inside ? share : 1 - share;
        const float depth4 = (depth * depth) * (depth * depth);
        /* Pixels on the outline are mixes themselves, and count only where there are no others. */
        const float weight = depth4 * depth4 * depth4 / (float)(8 + dx * dx + dy * dy);
        Moments *side = &moments[inside];
        float color[3];

        for (int c = 0; c < 3; c++)
          color[c] = *ew_planes_at (colors, c, x + dx, y + dy) - *ew_planes_at (colors, c, x, y);
        side->weight += weight;
        for (int c = 0; c < 3; c++)
          {
            side->sum[c] += weight * color[c];
            for (int d = 0; d < 3; d++)
              side->products[c][d] += weight * color[c] * color[d];
          }
      }
}

/* Writes the line between the two sides' colors, and returns how well it tells them apart. */
static float
fit (const Moments moments[2], const EwPlanes *colors, const int x, const int y,
     const EwPlanes *out)
{
  float mean[2][3];
  float line[3];
  float length2 = 1e-3f;

  if (moments[0].weight <= 0 || moments[1].weight <= 0)
    return 0;
  for (int c = 0; c < 3; c++)
    {
      for (int side = 0; side < 2; side++)
        mean[side][c] = moments[side].sum[c] / moments[side].weight;
      line[c] = mean[1][c] - mean[0][c];
      length2 += line[c] * line[c];
    }

  /* What the sides' own texture, and two units of noise, would do to the share. */
  float variance = 4 / length2;
  float offset = 0;
  for (int c = 0; c < 3; c++)
    {
      for (int d = 0; d < 3; d++)
        for (int side = 0; side < 2; side++)
          variance += (moments[side].products[c][d] / moments[side].weight
                       - mean[side][c] * mean[side][d])
                      * (line[c] / length2) * (line[d] / length2);
      *ew_planes_at (out, EW_MATTE_SLOPE + c, x, y) = line[c] / length2;
      offset -= (mean[0][c] + *ew_planes_at (colors, c, x, y)) * line[c] / length2;
    }
  *ew_planes_at (out, EW_MATTE_OFFSET, x, y) = offset;
  return 1 / (1 + 40 * variance * variance);
}

static bool
is_all (const EwPlanes *plane, const float value)
{
  for (int y = plane->rect.y; y < ew_rect_bottom (plane->rect); y++)
    for (int x = 0; x < plane->rect.width; x++)
      if (ew_planes_row (plane, 0, y)[x] != value)
        return false;
  return true;
}

static EwError
make_model (const EwPlanes *in, const EwPlanes *out, const void *extent, EwScratch *scratch)
{
  const EwPlanes *colors = &in[0];
  const EwPlanes *sides = &in[1];
  EwPlanes soft_sides, near_sides, wide_sides;

  ew_planes_mirror (sides, *(const EwRect *)extent);
  ew_planes_fill (out, 0);

  const bool all_inside = is_all (sides, 1);

  if (all_inside || is_all (sides, 0))
    {
      const EwPlanes prior = ew_planes_select (out, EW_MATTE_PRIOR, 1);

      ew_planes_fill (&prior, all_inside);
      return NULL;
    }
  ew_planes_mirror (colors, *(const EwRect *)extent);
  EW_TRY (ew_fold_copy (sides, out->rect, 1, EW_FOLD_MEAN, &soft_sides, scratch));
  EW_TRY (
      ew_fold_copy (sides, ew_rect_grow (sides->rect, -2), 2, EW_FOLD_MEAN, &near_sides, scratch));
  EW_TRY (ew_fold_copy (sides, out->rect, WIDE_BLUR, EW_FOLD_MEAN, &wide_sides, scratch));

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        /* Where color cannot tell, the outline stands, with its staircase smoothed. */
        const float soft = *ew_planes_at (&soft_sides, 0, x, y);
        const float wide = *ew_planes_at (&wide_sides, 0, x, y);
        Moments moments[2] = { 0 };

        *ew_planes_at (out, EW_MATTE_PRIOR, x, y) = soft;
        if (wide <= 0 || wide >= 1)
          continue;
        gather (colors, sides, &near_sides, x, y, moments);
        *ew_planes_at (out, EW_MATTE_TRUST, x, y)
            = fit (moments, colors, x, y, out) * fminf (12 * wide * (1 - wide), 1);
      }
  return NULL;
}

/* Its inputs are the model and the picture, which most parts of the mask have no need to read. */
static EwError
apply_model (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwRect cells = ew_rect_to_cells (out->rect, EW_TILE);

  for (int i = 0; i < cells.width * cells.height; i++)
    {
      const EwScratch mark = *scratch;
      const EwPlanes piece = ew_planes_crop (
          out, ew_rect_intersect (ew_rect_from_cells (ew_rect_nth (cells, i), EW_TILE), out->rect));
      EwPlanes model;

      EW_TRY (ew_field_borrow (field->inputs[0], piece.rect, &model, scratch));

      const EwPlanes trust = ew_planes_select (&model, EW_MATTE_TRUST, 1);
      /* Without trust, any finite numbers will do for the colors. */
      EwPlanes colors = model;

      if (!is_all (&trust, 0))
        EW_TRY (ew_field_borrow (field->inputs[1], piece.rect, &colors, scratch));
      EW_SIMD_PICK (ew_mask_kernels)->matte (&model, &colors, &piece);
      ew_scratch_rewind (scratch, mark);
    }
  return NULL;
}

static EwField *
sides_field (const EwRect rect, const uint8_t *sides)
{
  EwPlanes planes;

  if (ew_planes_alloc (&planes, rect, 1))
    return NULL;
  for (int y = 0; y < rect.height; y++)
    {
      float *row = ew_planes_row (&planes, 0, y);

      for (int x = 0; x < rect.width; x++)
        row[x] = sides[(size_t)y * rect.width + x];
    }
  return ew_field_from_planes (&planes);
}

EwField *
ew_matte_new (EwField *colors, EwField *small, const int factor, const uint8_t *sides)
{
  static const EwFieldClass klass = { .prepare = ew_field_prepare_inputs, .read = apply_model };

  if (!colors || !small)
    {
      ew_field_unref (colors);
      ew_field_unref (small);
      return NULL;
    }
  const EwRect extent = ew_field_extent (small);
  const EwMap map = { make_model, EW_MATTE_CHANNELS, MARGIN, &extent, sizeof extent };
  EwField *model = ew_field_map (&map, (EwField *[]){ small, sides_field (extent, sides) }, 2);

  if (factor > 1)
    model = ew_field_enlarge (ew_field_cache (model, MODEL_BUDGET), factor, colors->width,
                              colors->height);

  EwField *matte = ew_field_new (&klass, sizeof *matte, (EwField *[]){ model, colors }, 2);

  if (matte)
    matte->channels = 1;
  return matte;
}
