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
  const double per_pixel = filter->guides == 3 ? 9 : 4 + filter->values;
  const double per_cell = (filter->guides == 3 ? 40 : 20) * grid.reach;

  return per_pixel + per_cell / ((double)grid.cell * grid.cell);
}

static int
grid_reach (const EwFilter *filter)
{
  const EwGrid grid = ew_grid_layout (filter, 0, 0);

  return (grid.reach + 2) * grid.cell;
}

const EwEngine ew_engine_grid = { NULL, grid_cost, grid_reach, grid_create };
