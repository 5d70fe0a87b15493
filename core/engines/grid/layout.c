/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/grid/layout.h"

#include <math.h>
#include <stdlib.h>

typedef struct
{
  float cell;       /* the largest side, in radii */
  float tail;       /* where the blur is cut off, in deviations */
  float width;      /* of a bin, in thresholds */
  float colour_gap; /* Lab units added to the width of colour bins */
  float negligible;
  int most_bins;
} Grade;

/* The error that wide bins cause shrinks with the threshold. At small thresholds, colour bins can
 * therefore stay a few Lab units wide, which keeps a noisy photo from filling millions of them. */
static const Grade grades[] = {
  [EW_QUALITY_DRAFT] = { 1.5f, 2.2f, 2.2f, 4.0f, 3e-2f, 128 },
  [EW_QUALITY_NORMAL] = { 1.1f, 2.9f, 1.5f, 2.0f, 4e-3f, 640 },
  [EW_QUALITY_BEST] = { 0.5f, 4.0f, 0.9f, 0.5f, 3e-4f, 8192 },
};

static float knob (const char *name, float v) { return getenv (name) ? atof (getenv (name)) : v; }

/* Past this side a cell's own costs no longer show, so it grows more slowly than the radius. */
#define CHEAP_CELL 32

static int
cell_side (const float radius, const Grade *grade)
{
  const float largest = radius * grade->cell;
  const int side = (int)fminf (largest, CHEAP_CELL / 2.0f + largest / 2);

  return side < EW_GRID_UNIT ? ew_max (side, 1) : side / EW_GRID_UNIT * EW_GRID_UNIT;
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
  Grade g = grades[filter->quality];
  g.cell = knob ("CELL", g.cell); g.tail = knob ("TAIL", g.tail); g.width = knob ("WIDTH", g.width); g.colour_gap = knob ("GAP", g.colour_gap); g.negligible = knob ("NEG", g.negligible); g.most_bins = knob ("MOST", g.most_bins);
  const Grade *grade = &g;
  EwGrid grid = {
    .guides = filter->guides,
    .values = filter->values,
    .filter_guide = filter->filter_guide,
    .sums = ew_grid_sums (filter->guides, filter->values),
    .scale = 1 / filter->threshold,
    .width = grade->width + (filter->guides == 3 ? grade->colour_gap / filter->threshold : 0),
    .negligible = grade->negligible,
    .most_bins = grade->most_bins,
  };

  if (isinf (filter->radius))
    {
      /* One cell would do, but several can be filled side by side. */
      grid.reach = 6;
      grid.cell = ew_ceil_div (ew_max (width, height), (grid.reach - 1) * EW_GRID_UNIT) * EW_GRID_UNIT;
      grid.blur = INFINITY;
      grid.peak = 1;
      return grid;
    }
  grid.cell = cell_side (filter->radius, grade);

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
