/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/matting/trimap.h"

#include "core/base/ramp.h"
#include "core/fields/blur.h"
#include "core/masks/matting/hair.h"

/* Hair is looked for this far from the outline, and the band is grown by the second, as shares of
 * the subject's size. */
#define HAIR_REACH 0.02f
#define HAIR_MARGIN 0.006f
/* A clean edge is worked out this many pixels to each side. */
#define NARROW 2
/* The band leaves this share of each side's greatest depth, for its colors to be known. */
#define CORE 0.5f
/* An outline stands until hair is this likely, and is free from the second on. */
#define MAYBE_HAIR 0.3f
#define SURE_HAIR 0.7f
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

/* Makes 1 of what is within `radius` of a pixel that `spread` has between the two sides, or on the
 * other side than the trimap; else 0. */
static EwError
find_doubt (const EwTrimap *trimap, const EwPlanes *spread, const int radius, EwScratch *scratch)
{
  const int width = spread->rect.width;
  const float trace = 0.1f / (float)((2 * radius + 1) * (2 * radius + 1));

  for (int y = 0; y < spread->rect.height; y++)
    {
      float *row = ew_planes_row (spread, 0, y);

      for (int x = 0; x < width; x++)
        row[x] = row[x] < 0.05f ? 0 : row[x] > 0.95f ? 1 : 0.5f;
    }
  EW_TRY (ew_box_blur (spread, radius, scratch));
  for (int y = 0; y < spread->rect.height; y++)
    {
      const uint8_t *places = trimap->places + (size_t)y * width;
      float *row = ew_planes_row (spread, 0, y);

      for (int x = 0; x < width; x++)
        row[x] = fabsf (row[x] - (float)places[x]) > trace;
    }
  return NULL;
}

/* How deep each side may be unknown, by EW_OUTSIDE and EW_INSIDE. */
static void
find_limits (const EwPlanes *depth, float limits[2])
{
  float least = 0, most = 0;

  for (int y = 0; y < depth->rect.height; y++)
    for (const float *at = ew_planes_row (depth, 0, y), *end = at + depth->rect.width; at < end;
         at++)
      {
        least = *at < least ? *at : least;
        most = *at > most ? *at : most;
      }
  limits[EW_OUTSIDE] = -(1 - CORE) * least;
  limits[EW_INSIDE] = (1 - CORE) * most;
}

/* `freedom` comes in as the likelihood of hair. */
static void
open_band (const EwTrimap *trimap, const EwPlanes *depth, const EwPlanes *doubt, const float width,
           const float limits[2], const EwPlanes *freedom)
{
  for (int y = 0; y < depth->rect.height; y++)
    {
      const float *deep = ew_planes_row (depth, 0, y), *strands = ew_planes_row (doubt, 0, y);
      uint8_t *places = trimap->places + (size_t)y * depth->rect.width;
      float *open = ew_planes_row (freedom, 0, y);

      for (int x = 0; x < depth->rect.width; x++)
        {
          const float away = fabsf (deep[x]);

          open[x] = places[x] == EW_UNKNOWN || away <= fminf (NARROW, width) + 0.5f
                        ? 1
                        : ew_ramp (open[x], MAYBE_HAIR, SURE_HAIR);
          if (places[x] == EW_UNKNOWN || open[x] == 0 || away > limits[places[x]])
            continue;
          if (away <= width + 0.5f)
            places[x] = EW_UNKNOWN;
          else if (strands[x] > 0)
            places[x] += EW_RATHER_OUTSIDE;
        }
    }
}

EwError
ew_trimap_find (const EwTrimap *trimap, const EwPlanes *rough, const EwBand band,
                const EwPlanes *freedom, EwScratch *scratch)
{
  const EwRect rect = rough->rect;
  EwPlanes depth, doubt;
  float limits[2];

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const float value = *ew_planes_at (rough, 0, x, y);

        trimap->places[(size_t)y * rect.width + x] = value > 0.9f   ? EW_INSIDE
                                                     : value > 0.1f ? EW_UNKNOWN
                                                                    : EW_OUTSIDE;
      }
  ew_planes_fill (
      freedom, band.kind == EW_EDGE_KEPT || (band.kind == EW_EDGE_SOLID && band.width > 0) ? 0 : 1);
  if (band.width == 0 || band.kind == EW_EDGE_KEPT)
    return NULL;
  EW_TRY (ew_planes_borrow (&depth, rect, 1, scratch));
  EW_TRY (ew_planes_borrow (&doubt, rect, 1, scratch));
  ew_outline_depth (rough, &depth);
  find_limits (&depth, limits);
  if (band.kind == EW_EDGE_AUTO)
    EW_TRY (ew_hair_find (&trimap->photo, &depth, freedom, scratch));

  const float width = fmaxf (band.width, 1);
  const float reach = fminf (fmaxf (HAIR_REACH * band.subject, 1.5f * width), 0.1f * band.subject);

  ew_planes_copy (&doubt, rough);
  EW_TRY (follow_hair (&trimap->photo, &doubt, reach, scratch));
  EW_TRY (
      find_doubt (trimap, &doubt, ew_max ((int)lroundf (HAIR_MARGIN * band.subject), 1), scratch));
  open_band (trimap, &depth, &doubt, width, limits, freedom);
  return NULL;
}

void
ew_trimap_paint (const EwTrimap *trimap, const EwDab *dab, const EwPlanes *freedom)
{
  const EwRect rect = ew_rect_intersect (ew_dab_bounds (dab), trimap->photo.rect);
  const uint8_t place = dab->flags & EW_DAB_OPENS      ? EW_UNKNOWN
                        : dab->flags & EW_DAB_EXCLUDES ? EW_OUTSIDE
                                                       : EW_INSIDE;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        const float across = (float)x + 0.5f - dab->x, down = (float)y + 0.5f - dab->y;

        if (across * across + down * down > dab->radius * dab->radius)
          continue;
        trimap->places[(size_t)y * trimap->photo.rect.width + x] = place;
        *ew_planes_at (freedom, 0, x, y) = 1;
      }
}
