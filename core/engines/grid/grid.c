/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The grid engine, after Paris and Durand, "A Fast Approximation of the Bilateral Filter using a
 * Signal Processing Approach" (2006): splat, blur, slice. It keeps only the bins that are in use,
 * and blurs them in space alone; see layout.h and slice.c. */
#include <math.h>

#include "core/engines/grid/patches.h"

typedef struct
{
  EwField field;
  EwCells cells;
} GridField;

static EwError
grid_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  EwCells *cells = &((GridField *)field)->cells;

  EW_TRY (ew_cells_fill (cells, ew_patches_cells (cells, rect), job));
  return ew_field_prepare_inputs (field, ew_patches_pixels (cells, rect), job);
}

static EwError
grid_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  return ew_patches_render (&((const GridField *)field)->cells, out, scratch);
}

static void
grid_clear (EwField *field)
{
  ew_cells_clear (&((GridField *)field)->cells);
}

static EwField *
grid_create (EwField *input, const EwFilter *filter)
{
  static const EwFieldClass klass = { grid_prepare, grid_read, grid_clear };
  GridField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->field.channels = ew_filter_outputs (filter) + 1;
  self->cells = ew_cells_new (input, filter);
  return &self->field;
}

static double
grid_cost (const EwFilter *filter)
{
  const EwGrid grid = ew_grid_layout (filter, 4096, 4096);
  const bool color = filter->guides == 3;
  /* How many bins a photo fills, beside the usual. */
  const double crowding = 14 / (grid.width * filter->threshold);
  const double bins = color ? 0.35 + 0.7 * pow (crowding, 1.7) : 0.55 + 0.45 * crowding;
  const double area = (double)grid.cell * grid.cell;
  /* A small patch leaves part of each vector unused. */
  const int lanes = grid.cell <= 4 ? 16 : 16 * ew_ceil_div (ew_min (grid.cell, EW_GRID_UNIT), 2);
  const double per_pixel = ((color ? 15 : 5) + 2 * filter->values) * fmax (lanes / area, 1);
  const double per_cell = (32 + 8 * grid.sums) * (color ? 1.3 : 0.8) * (grid.reach + 1);

  return bins * (per_pixel + per_cell / area);
}

static int
grid_reach (const EwFilter *filter)
{
  const EwGrid grid = ew_grid_layout (filter, 0, 0);

  return (grid.reach + 2) * grid.cell;
}

const EwEngine ew_engine_grid = { NULL, grid_cost, grid_reach, grid_create };
