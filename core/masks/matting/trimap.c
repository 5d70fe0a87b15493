/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/matting/trimap.h"

#include "core/fields/blur.h"

/* Hair is looked for this far from the outline, and the band is grown by the second, as shares of
 * the longer side. */
#define HAIR_REACH 0.02f
#define HAIR_MARGIN 0.006f
/* The guided filter is fitted on squares of this side. */
#define CELL 4
/* Colors with less than this variance are one color to it. */
#define FLAT 1e-4f

enum
{
  /* Of a cell: the means of the three colors and the mask, then of their products. */
  MEANS = 4,
  PRODUCTS = 9,
};

static const int factors[PRODUCTS][2]
    = { { 0, 0 }, { 0, 1 }, { 0, 2 }, { 1, 1 }, { 1, 2 }, { 2, 2 }, { 0, 3 }, { 1, 3 }, { 2, 3 } };

static void
sum_cell (const EwPlanes *photo, const EwPlanes *mask, const EwRect cell, const EwPlanes *means,
          const EwPlanes *products)
{
  const EwRect rect = ew_rect_intersect (ew_rect_from_cells (cell, CELL), photo->rect);
  float sums[MEANS + PRODUCTS] = { 0 };

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        const float v[MEANS] = { *ew_planes_at (photo, 0, x, y), *ew_planes_at (photo, 1, x, y),
                                 *ew_planes_at (photo, 2, x, y), *ew_planes_at (mask, 0, x, y) };

        for (int i = 0; i < MEANS; i++)
          sums[i] += v[i];
        for (int i = 0; i < PRODUCTS; i++)
          sums[MEANS + i] += v[factors[i][0]] * v[factors[i][1]];
      }
  for (int i = 0; i < MEANS + PRODUCTS; i++)
    *ew_planes_at (i < MEANS ? means : products, i < MEANS ? i : i - MEANS, cell.x, cell.y)
        = sums[i] / (float)ew_rect_area (rect);
}

/* Replaces the cell's means by the three slopes and the offset that give the mask from a color. */
static void
fit_cell (const EwPlanes *means, const EwPlanes *products, const EwRect cell)
{
  double m[MEANS], v[PRODUCTS];

  for (int i = 0; i < MEANS; i++)
    m[i] = *ew_planes_at (means, i, cell.x, cell.y);
  for (int i = 0; i < PRODUCTS; i++)
    v[i] = *ew_planes_at (products, i, cell.x, cell.y) - m[factors[i][0]] * m[factors[i][1]]
           + (factors[i][0] == factors[i][1] ? FLAT : 0);

  const double cofactors[3][3]
      = { { v[3] * v[5] - v[4] * v[4], v[2] * v[4] - v[1] * v[5], v[1] * v[4] - v[2] * v[3] },
          { v[2] * v[4] - v[1] * v[5], v[0] * v[5] - v[2] * v[2], v[1] * v[2] - v[0] * v[4] },
          { v[1] * v[4] - v[2] * v[3], v[1] * v[2] - v[0] * v[4], v[0] * v[3] - v[1] * v[1] } };
  const double determinant
      = v[0] * cofactors[0][0] + v[1] * cofactors[0][1] + v[2] * cofactors[0][2];

  for (int c = 0; c < 3; c++)
    {
      const double slope
          = (cofactors[c][0] * v[6] + cofactors[c][1] * v[7] + cofactors[c][2] * v[8])
            / determinant;

      *ew_planes_at (means, c, cell.x, cell.y) = (float)slope;
      m[3] -= slope * m[c];
    }
  *ew_planes_at (means, 3, cell.x, cell.y) = (float)m[3];
}

/* He's guided filter of the mask, which spreads it along strands of the subject's color. In place.
 */
static EwError
follow_hair (const EwPlanes *photo, const EwPlanes *mask, const float reach, EwScratch *scratch)
{
  const EwRect cells = ew_rect_to_cells (photo->rect, CELL);
  const int radius = ew_max ((int)(reach / CELL), 1);
  EwPlanes means, products;

  EW_TRY (ew_planes_borrow (&means, cells, MEANS, scratch));
  EW_TRY (ew_planes_borrow (&products, cells, PRODUCTS, scratch));
  for (int i = 0; i < (int)ew_rect_area (cells); i++)
    sum_cell (photo, mask, ew_rect_nth (cells, i), &means, &products);
  EW_TRY (ew_box_blur (&means, radius, scratch));
  EW_TRY (ew_box_blur (&products, radius, scratch));
  for (int i = 0; i < (int)ew_rect_area (cells); i++)
    fit_cell (&means, &products, ew_rect_nth (cells, i));
  EW_TRY (ew_box_blur (&means, radius, scratch));
  for (int y = 0; y < photo->rect.height; y++)
    for (int x = 0; x < photo->rect.width; x++)
      {
        float soft = *ew_planes_at (&means, 3, x / CELL, y / CELL);

        for (int c = 0; c < 3; c++)
          soft += *ew_planes_at (&means, c, x / CELL, y / CELL) * *ew_planes_at (photo, c, x, y);
        *ew_planes_at (mask, 0, x, y) = soft;
      }
  return NULL;
}

/* Makes unknown what is within `radius` of a pixel of `mask` that is more than `doubt` from its own
 * side. Overwrites `mask`. */
static EwError
widen (const EwTrimap *trimap, const EwPlanes *mask, const float doubt, const int radius,
       const bool leaning, EwScratch *scratch)
{
  const uint8_t *end = trimap->places + ew_rect_area (mask->rect);
  const int width = mask->rect.width;

  for (int y = 0; y < mask->rect.height; y++)
    {
      float *row = ew_planes_row (mask, 0, y);

      for (int x = 0; x < width; x++)
        row[x] = row[x] < doubt ? 0 : row[x] > 1 - doubt ? 1 : 0.5f;
    }
  EW_TRY (ew_box_blur (mask, radius, scratch));

  const float trace = 0.1f / (float)((2 * radius + 1) * (2 * radius + 1));
  int y = 0;

  for (uint8_t *places = trimap->places; places < end; places += width, y++)
    for (int x = 0; x < width; x++)
      if (places[x] < EW_UNKNOWN
          && fabsf (ew_planes_row (mask, 0, y)[x] - (float)places[x]) > trace)
        places[x] = leaning ? EW_RATHER_OUTSIDE + places[x] : EW_UNKNOWN;
  return NULL;
}

EwError
ew_trimap_find (const EwTrimap *trimap, const EwPlanes *rough, const float width,
                EwScratch *scratch)
{
  const EwRect rect = rough->rect;
  const float side = (float)ew_max (rect.width, rect.height);
  EwPlanes mask;

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const float value = *ew_planes_at (rough, 0, x, y);

        trimap->places[(size_t)y * rect.width + x] = value > 0.9f   ? EW_INSIDE
                                                     : value > 0.1f ? EW_UNKNOWN
                                                                    : EW_OUTSIDE;
      }
  if (width == 0)
    return NULL;
  EW_TRY (ew_planes_borrow (&mask, rect, 1, scratch));
  ew_planes_copy (&mask, rough);
  EW_TRY (widen (trimap, &mask, 0.1f, (int)ceilf (width), false, scratch));
  ew_planes_copy (&mask, rough);
  EW_TRY (follow_hair (&trimap->photo, &mask, fmaxf (HAIR_REACH * side, 1.5f * width), scratch));
  return widen (trimap, &mask, 0.05f, ew_max ((int)lroundf (HAIR_MARGIN * side), 1), true, scratch);
}

void
ew_trimap_paint (const EwTrimap *trimap, const EwDab *dabs, const int count, const float scale)
{
  for (const EwDab *from = dabs; from < dabs + count; from++)
    {
      const EwDab dab = { .x = from->x * scale,
                          .y = from->y * scale,
                          .radius = fmaxf (from->radius * scale, 0.75f) };
      const EwRect rect = ew_rect_intersect (ew_dab_bounds (&dab), trimap->photo.rect);
      const uint8_t place = from->flags & EW_DAB_OPENS      ? EW_UNKNOWN
                            : from->flags & EW_DAB_EXCLUDES ? EW_OUTSIDE
                                                            : EW_INSIDE;

      for (int y = rect.y; y < ew_rect_bottom (rect); y++)
        for (int x = rect.x; x < ew_rect_right (rect); x++)
          {
            const float across = (float)x + 0.5f - dab.x, down = (float)y + 0.5f - dab.y;

            if (across * across + down * down <= dab.radius * dab.radius)
              trimap->places[(size_t)y * trimap->photo.rect.width + x] = place;
          }
    }
}
