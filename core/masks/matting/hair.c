/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Colors and gradients are averaged in four bands along the outline, and a logistic regression
 * weighs their logarithms. Its weights were fitted on 30 photos of solid things and of hair; its
 * bias leans toward a clean edge, since to spoil one is the worse mistake. */
#include "core/masks/matting/hair.h"

#include "core/fields/blur.h"
#include "core/fields/pyramid.h"
#include "core/masks/distance.h"

#include <math.h>

/* Means are taken on squares of this side, and then over this many of them to each side, twice. */
#define CELL 4
#define RADIUS 4
#define DEEPEST 22

/* What is summed in each band. Gradients are squared, in Lab units a pixel. */
enum
{
  COUNT,
  COLOR,
  SQUARE = COLOR + 3,
  GRADIENT,
  ACROSS, /* its part that is at right angles to the outline */
  SUMS,
};

enum
{
  FRONT,
  BACK,
  RIM,
  FRINGE,
  BANDS,
};

/* The depths between which each lies. */
static const float bands[BANDS][2] = { { 5, 16 }, { -DEEPEST, -8 }, { -3.5f, 3.5f }, { -9, -3 } };

void
ew_outline_depth (const EwPlanes *rough, const EwPlanes *depth)
{
  const int width = rough->rect.width, height = rough->rect.height;

  for (int y = 0; y < height; y++)
    {
      const float *row = ew_planes_row (rough, 0, y),
                  *above = ew_planes_row (rough, 0, ew_max (y - 1, 0));
      const float *below = ew_planes_row (rough, 0, ew_min (y + 1, height - 1));
      float *to = ew_planes_row (depth, 0, y);

      for (int x = 0; x < width; x++)
        {
          const int inside = (row[x] > 0.5f) + (above[x] > 0.5f) + (below[x] > 0.5f)
                             + (row[ew_max (x - 1, 0)] > 0.5f)
                             + (row[ew_min (x + 1, width - 1)] > 0.5f);

          to[x] = inside % 5 ? 1 : EW_NO_WAY;
        }
    }
  ew_distance_spread (depth, NULL);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      *ew_planes_at (depth, 0, x, y) *= *ew_planes_at (rough, 0, x, y) > 0.5f ? 1 : -1;
}

/* Near enough to Lab for this. It is linear, so it serves for differences too. */
static void
to_opponent (const float rgb[3], float out[3])
{
  out[0] = 30 * rgb[0] + 60 * rgb[1] + 10 * rgb[2];
  out[1] = 80 * (rgb[0] - rgb[1]);
  out[2] = 40 * (rgb[0] + rgb[1]) - 80 * rgb[2];
}

/* Sobel's, over neighbors that are `step` floats away, and `side` floats beside those. */
static float
derivative (const float *at, const ptrdiff_t step, const ptrdiff_t side)
{
  return (at[step - side] + 2 * at[step] + at[step + side] - at[-step - side] - 2 * at[-step]
          - at[side - step])
         / 8;
}

static void
describe_pixel (const EwPlanes *photo, const EwPlanes *depth, const int x, const int y,
                float sums[SUMS])
{
  const float *deep = ew_planes_at (depth, 0, x, y);
  const float normal[2]
      = { derivative (deep, 1, depth->stride), derivative (deep, depth->stride, 1) };
  float rgb[3][3], right[3], down[3];

  for (int c = 0; c < 3; c++)
    {
      const float *at = ew_planes_at (photo, c, x, y);

      rgb[0][c] = *at;
      rgb[1][c] = derivative (at, 1, photo->stride);
      rgb[2][c] = derivative (at, photo->stride, 1);
    }
  to_opponent (rgb[0], sums + COLOR);
  to_opponent (rgb[1], right);
  to_opponent (rgb[2], down);
  sums[COUNT] = 1;
  sums[SQUARE] = sums[GRADIENT] = sums[ACROSS] = 0;
  for (int c = 0; c < 3; c++)
    {
      const float across = right[c] * normal[0] + down[c] * normal[1];

      sums[SQUARE] += sums[COLOR + c] * sums[COLOR + c];
      sums[GRADIENT] += right[c] * right[c] + down[c] * down[c];
      sums[ACROSS] += across * across / (normal[0] * normal[0] + normal[1] * normal[1] + 1e-6f);
    }
}

static void
sum_bands (const EwPlanes *photo, const EwPlanes *depth, const EwPlanes sums[BANDS])
{
  for (int y = 1; y + 1 < photo->rect.height; y++)
    for (int x = 1; x + 1 < photo->rect.width; x++)
      {
        const float deep = *ew_planes_at (depth, 0, x, y);
        float own[SUMS];

        if (!(fabsf (deep) < DEEPEST))
          continue;
        describe_pixel (photo, depth, x, y, own);
        for (int band = 0; band < BANDS; band++)
          {
            /* A limb or a gap may be too thin for its band, and then has only its rim. */
            const float weight = deep > bands[band][0] && deep < bands[band][1] ? 1
                                 : deep * bands[band][0] > 0                    ? 1e-3f
                                                                                : 0;

            for (int i = 0; i < SUMS && weight > 0; i++)
              *ew_planes_at (&sums[band], i, x / CELL, y / CELL) += weight * own[i];
          }
      }
}

static float
hair_at (const EwPlanes sums[BANDS], const int x, const int y)
{
  float means[BANDS][SUMS], spreads[2] = { 0, 0 }, apart = 0;

  for (int band = 0; band < BANDS; band++)
    for (int i = 0; i < SUMS; i++)
      means[band][i]
          = fmaxf (*ew_planes_at (&sums[band], i, x, y), i >= COLOR && i < SQUARE ? -INFINITY : 0)
            / fmaxf (*ew_planes_at (&sums[band], COUNT, x, y), 1e-6f);
  for (int side = FRONT; side <= BACK; side++)
    {
      spreads[side] = means[side][SQUARE];
      for (int c = COLOR; c < SQUARE; c++)
        spreads[side] -= means[side][c] * means[side][c];
    }
  for (int c = COLOR; c < SQUARE; c++)
    apart += (means[FRONT][c] - means[BACK][c]) * (means[FRONT][c] - means[BACK][c]);

  /* For hair speak: colors that can be told apart, strands that cross the outline, and more texture
   * just outside than further out. A step right at the outline speaks against it. */
  const float evidence
      = 0.87f * logf (apart + 4) - 0.60f * logf (fmaxf (spreads[FRONT], 0) + 4)
        - 0.48f * logf (fmaxf (spreads[BACK], 0) + 4)
        + 1.25f * logf (fmaxf (means[RIM][GRADIENT] - means[RIM][ACROSS], 0) + 0.1f)
        + 1.20f * logf (means[FRINGE][GRADIENT] + 0.1f)
        - 0.49f * logf (means[BACK][GRADIENT] + 0.1f) - 1.53f * logf (means[RIM][ACROSS] + 0.1f)
        - 0.1f;

  return 1 / (1 + expf (-2 * evidence));
}

EwError
ew_hair_find (const EwPlanes *photo, const EwPlanes *depth, const EwPlanes *hair,
              EwScratch *scratch)
{
  const EwRect cells = ew_rect_to_cells (photo->rect, CELL);
  EwPlanes sums[BANDS];
  EwPyramid found;

  EW_TRY (ew_pyramid_borrow (&found, cells, 2, scratch));
  for (int band = 0; band < BANDS; band++)
    {
      EW_TRY (ew_planes_borrow (&sums[band], cells, SUMS, scratch));
      ew_planes_fill (&sums[band], 0);
    }
  sum_bands (photo, depth, sums);
  for (int y = 0; y < cells.height; y++)
    for (int x = 0; x < cells.width; x++)
      *ew_planes_at (found.level, 1, x, y) = *ew_planes_at (&sums[RIM], COUNT, x, y) >= 1;
  for (int pass = 0; pass < 2 * BANDS; pass++)
    EW_TRY (ew_box_blur (&sums[pass / 2], RADIUS, scratch));
  for (int y = 0; y < cells.height; y++)
    for (int x = 0; x < cells.width; x++)
      *ew_planes_at (found.level, 0, x, y)
          = *ew_planes_at (found.level, 1, x, y) > 0 ? hair_at (sums, x, y) : 0;
  EW_TRY (ew_pyramid_fill_holes (&found, scratch));
  for (int y = 0; y < photo->rect.height; y++)
    for (int x = 0; x < photo->rect.width; x++)
      *ew_planes_at (hair, 0, x, y) = *ew_planes_at (found.level, 0, x / CELL, y / CELL);
  return NULL;
}
