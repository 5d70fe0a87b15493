/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/grid/layout.h"

#include <math.h>
#include <stdlib.h>

/* Thresholds are in Lab units here, as are the errors that a quality allows. */
typedef struct
{
  float cell;      /* the largest side, in radii */
  float tail;      /* where the blur is cut off, in deviations */
  float width;     /* of a bin, as a factor on bin_width() */
  float narrowest; /* color bin */
  float negligible;
  int most_bins;
} Grade;

static const Grade grades[] = {
  [EW_QUALITY_DRAFT] = { 1.7f, 2.2f, 1.8f, 8.0f, 4e-2f, 96 },
  [EW_QUALITY_NORMAL] = { 1.05f, 2.8f, 1.0f, 5.0f, 6e-3f, 512 },
  [EW_QUALITY_BEST] = { 0.42f, 3.8f, 0.5f, 2.0f, 4e-4f, 8192 },
};

/* The error that wide bins cause grows with the threshold. So bins fall behind a large threshold,
 * and at a small one color bins can stay wider than it, which keeps a noisy photo from filling
 * millions of them. */
static float
bin_width (const EwFilter *filter, const Grade *grade)
{
  const bool color = filter->guides == 3;
  const float threshold = filter->threshold;
  const float narrow = color ? fminf (2 * threshold, threshold + 5) : 1.3f * threshold;
  const float width = fminf (narrow, 12 + 0.35f * threshold);

  /* Within a bin, the guide's own spread is known; that of other values only to first order. */
  const float alone = !color && filter->values == 0 ? 1.35f : 1;

  /* The guide itself moves by little at a small threshold, but other values by any amount. */
  const float narrowest = !color                ? 0
                          : filter->values == 0 ? grade->narrowest
                                                : grade->narrowest / 4;

  return fmaxf (grade->width * alone * width, narrowest);
}

/* How many color bins a pixel looks up, or 0 for all that its cell holds. Where a bin is several
 * thresholds wide, only those next to the pixel's color have any weight: the 8 that surround it;
 * for narrower bins 3 more, one along each axis; for narrower ones still, 9 more beside those.
 * A bin that is left out would have moved the result by some thresholds times its small weight, so
 * this is done only for thresholds that are themselves small. */
static int
neighbors_needed (const EwFilter *filter, const Grade *grade)
{
  const float width = bin_width (filter, grade) / filter->threshold;

  if (filter->guides != 3 || filter->threshold > 4)
    return 0;
  return width >= 4 ? 8 : width >= 2.45f ? 11 : width >= 1.9f ? 20 : 0;
}

/* Past this side a cell's own costs no longer show, so it grows more slowly than the radius. */
#define CHEAP_CELL 24.0f

static int
cell_side (const EwFilter *filter, const Grade *grade)
{
  /* Where in its cell a pixel lies is lost, which matters more, the more unlike pixels are mixed.
   */
  const float share = fminf (fmaxf (powf (10 / filter->threshold, 0.33f), 0.6f), 1.15f);
  const float largest = filter->radius * grade->cell * share;
  return ew_max ((int)fminf (largest, (CHEAP_CELL + largest) / 2), 1);
}

/* Choosing a unit's bins takes time of its own. Where there are only a dozen to choose from, a
 * larger unit saves more of that than it loses by taking more of them. */
static int
unit_side (const EwFilter *filter, const Grade *grade, const int cell)
{
  const bool few_bins = filter->guides == 1 && bin_width (filter, grade) >= 6;

  return few_bins && cell >= EW_GRID_LARGE_UNIT ? EW_GRID_LARGE_UNIT : ew_min (cell, EW_GRID_UNIT);
}

/* The variance that summing over a cell, and interpolating between nodes, add to the kernel. */
static float
cell_variance (const int side)
{
  const float area = (float)(side * side);

  return (area - 1) / 12 + (side % 2 ? area - 1 : area + 0.5f) / 6;
}

EwGrid
ew_grid_layout (const EwFilter *filter, const int width, const int height)
{
  const Grade *grade = &grades[filter->quality];
  EwGrid grid = {
    .guides = filter->guides,
    .values = filter->values,
    .filter_guide = filter->filter_guide,
    .sums = ew_grid_sums (filter->guides, filter->values),
    .scale = 1 / filter->threshold,
    .width = bin_width (filter, grade) / filter->threshold,
    /* Color bins are many, and what is left out of them lies a few thresholds away. */
    .negligible
    = grade->negligible * (filter->guides == 3 ? fminf (fmaxf (20 / filter->threshold, 1), 4) : 1),
    .most_bins = grade->most_bins,
    .neighbors = neighbors_needed (filter, grade),
  };

  if (isinf (filter->radius))
    {
      /* One cell would do, but several can be filled side by side. */
      grid.reach = 6;
      grid.unit = EW_GRID_UNIT;
      grid.cell
          = ew_ceil_div (ew_max (width, height), (grid.reach - 1) * EW_GRID_UNIT) * EW_GRID_UNIT;
      grid.blur = INFINITY;
      grid.peak = 1;
      return grid;
    }
  grid.cell = cell_side (filter, grade);
  grid.unit = unit_side (filter, grade, grid.cell);
  grid.cell -= grid.cell % grid.unit;

  const float deviation = sqrtf (filter->radius * filter->radius - cell_variance (grid.cell));

  grid.blur = deviation / (float)grid.cell;
  grid.reach = ew_max ((int)(grade->tail * grid.blur + 0.5f), 1);
  grid.peak = filter->radius / deviation;
  return grid;
}

EwRect
ew_grid_pixels (const EwGrid *grid, const EwRect cells)
{
  EwRect pixels = ew_rect_from_cells (cells, grid->cell);

  pixels.x -= grid->cell / 2;
  pixels.y -= grid->cell / 2;
  return pixels;
}

EwRect
ew_grid_cells_for (const EwGrid *grid, const EwRect rect)
{
  EwRect nodes = ew_rect_to_cells (rect, grid->cell);

  nodes.width++;
  nodes.height++;
  return ew_rect_grow (nodes, grid->reach);
}

float
ew_grid_tap (const EwGrid *grid, const int distance)
{
  const float deviations = (float)distance / grid->blur;

  return abs (distance) > grid->reach ? 0 : grid->peak * expf (-0.5f * deviations * deviations);
}
