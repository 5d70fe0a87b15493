/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The histograms of the cells, as they are kept. */
#pragma once

#include "core/base/tile-store.h"
#include "core/tools/tone/base/layout.h"

typedef struct
{
  EwField *picture;
  EwBaseLayout layout;
  EwRect extent; /* the cells that hold a pixel */
  int side;      /* of a stored tile, in cells */
  EwTileStore store;
  const EwJob *job;
} EwBaseCells;

/* The whole groups of levels that a cell's pixels touch, and the weight at each. */
typedef struct
{
  EwLevels levels;
  const float *weights;
} EwBaseCell;

static inline const EwBaseCell *
ew_base_cells_get (const EwBaseCells *cells, const int column, const int row)
{
  const EwBaseCell *tile
      = ew_tile_store_get (&cells->store, column / cells->side, row / cells->side);

  return &tile[row % cells->side * cells->side + column % cells->side];
}
