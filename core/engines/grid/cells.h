/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The bins of each cell, filled when first needed and kept from one render to the next. */
#pragma once

#include "core/base/tile-store.h"
#include "core/engines/grid/layout.h"

typedef struct
{
  EwField *input;
  EwFilter filter;
  EwGrid grid;
  EwRect extent;    /* the cells that hold a pixel */
  int across, down; /* cells in a stored tile */
  EwTileStore store;
  const EwJob *job;
} EwCells;

typedef struct
{
  int count;
  const int32_t *keys;
  const float *sums;
} EwCell;

/* Borrows `input`. */
EwCells ew_cells_new (EwField *input, const EwFilter *filter);
void ew_cells_clear (EwCells *cells);

/* `wanted` lies inside the extent. Its cells can then be looked up until the job's round changes.
 */
EwError ew_cells_fill (EwCells *cells, EwRect wanted, EwJob *job);
EwCell ew_cells_get (const EwCells *cells, int column, int row);
