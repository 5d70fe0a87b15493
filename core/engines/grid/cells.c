/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/grid/cells.h"

#include <stdlib.h>
#include <string.h>

#include "core/engines/grid/kernels.h"
#include "core/engines/grid/key-index.h"
#include "core/engines/input.h"

enum
{
  /* Pixels are read in pieces of this size, which stay in the cache. A stored tile holds the cells
   * of one piece, or else one cell. */
  PIECE_WIDTH = 256,
  PIECE_HEIGHT = 64,
  /* A cell takes no more bins, which bounds the memory. Only pure noise has so many. */
  MOST_BINS = 16384,
};

/* Enough for the margins that neighboring renders share, and little enough to reuse its memory. */
#define BUDGET ((size_t)12 << 20)

/* The bins of a tile's cells, in reading order. Stored, the arrays follow it in one block. */
typedef struct
{
  int *start; /* by cell, and one more */
  int32_t *keys;
  float *sums;
} Tile;

/* The bins of a cell that is larger than a block. Millions of pixels can share one, hence doubles.
 */
typedef struct
{
  EwKeyIndex index;
  double *sums;
} Tally;

EwCells
ew_cells_new (EwField *input, const EwFilter *filter)
{
  const EwGrid grid = ew_grid_layout (filter, input->width, input->height);
  EwCells cells = {
    .input = input,
    .filter = *filter,
    .grid = grid,
    .extent = { 0, 0, ew_ceil_div (input->width + grid.cell / 2, grid.cell),
                ew_ceil_div (input->height + grid.cell / 2, grid.cell) },
    .across = grid.cell > PIECE_HEIGHT ? 1 : PIECE_WIDTH / grid.cell,
    .down = ew_max (PIECE_HEIGHT / grid.cell, 1),
  };

  cells.store = (EwTileStore){ .columns = ew_ceil_div (cells.extent.width, cells.across),
                               .rows = ew_ceil_div (cells.extent.height, cells.down),
                               .budget = BUDGET };
  return cells;
}

void
ew_cells_clear (EwCells *cells)
{
  ew_tile_store_clear (&cells->store);
}

static EwRect
cells_of (const EwCells *cells, const EwRect tiles)
{
  return (EwRect){ tiles.x * cells->across, tiles.y * cells->down, tiles.width * cells->across,
                   tiles.height * cells->down };
}

static EwRect
pixels_of (const EwCells *cells, const EwRect some)
{
  return ew_rect_intersect (ew_grid_pixels (&cells->grid, some), ew_field_extent (cells->input));
}

static void
tally_pixels (const EwGrid *grid, const EwPlanes *in, const EwRect rect, Tally *tally)
{
  const EwGridSplat splat = *EW_SIMD_PICK (ew_grid_splat);
  const ptrdiff_t size = grid->sums;
  int32_t keys[EW_GRID_BLOCK * EW_GRID_BLOCK];
  float sums[EW_GRID_BLOCK * EW_GRID_BLOCK * EW_MOST_SUMS];

  for (int y = rect.y; y < ew_rect_bottom (rect); y += EW_GRID_BLOCK)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_GRID_BLOCK)
      {
        const EwRect block
            = ew_rect_intersect ((EwRect){ x, y, EW_GRID_BLOCK, EW_GRID_BLOCK }, rect);
        const int count = splat (grid, in, block, keys, sums);

        for (int i = 0; i < count; i++)
          {
            const int known = tally->index.count, bin = ew_key_index_find (&tally->index, keys[i]);

            for (int s = 0; bin >= 0 && s < size; s++)
              tally->sums[bin * size + s]
                  = (bin < known ? tally->sums[bin * size + s] : 0) + sums[i * size + s];
          }
      }
}

/* Moves the tally to `keys` and `sums`, and returns the number of bins. */
static int
take_tally (const EwGrid *grid, Tally *tally, int32_t *keys, float *sums)
{
  const int count = tally->index.count;

  memcpy (keys, tally->index.keys, count * sizeof *keys);
  for (int i = 0; i < count * grid->sums; i++)
    sums[i] = (float)tally->sums[i];
  ew_key_index_empty (&tally->index);
  return count;
}

static EwError
fill_small_cells (const EwCells *cells, const EwRect some, Tally *tally, const Tile *tile,
                  EwScratch *scratch)
{
  const EwGridSplat splat = *EW_SIMD_PICK (ew_grid_splat);
  const EwGrid *grid = &cells->grid;
  int *start = tile->start;
  EwEngineInput in;

  EW_TRY (ew_engine_read (cells->input, &cells->filter, pixels_of (cells, some), &in, scratch));
  for (int row = some.y; row < ew_rect_bottom (some); row++)
    for (int column = some.x; column < ew_rect_right (some); column++, start++)
      {
        const EwRect rect = pixels_of (cells, (EwRect){ column, row, 1, 1 });
        int32_t *keys = tile->keys + *start;
        float *sums = tile->sums + (ptrdiff_t)*start * grid->sums;

        start[1] = start[0];
        if (ew_rect_is_empty (rect))
          continue;
        if (grid->cell <= EW_GRID_BLOCK)
          start[1] += splat (grid, &in.planes, rect, keys, sums);
        else
          {
            tally_pixels (grid, &in.planes, rect, tally);
            start[1] += take_tally (grid, tally, keys, sums);
          }
      }
  return NULL;
}

static EwError
fill_large_cell (const EwCells *cells, const EwRect cell, Tally *tally, const Tile *tile,
                 EwScratch *scratch)
{
  const EwRect rect = pixels_of (cells, cell);

  for (int y = rect.y; y < ew_rect_bottom (rect); y += PIECE_HEIGHT)
    for (int x = rect.x; x < ew_rect_right (rect); x += PIECE_WIDTH)
      {
        const EwRect piece = ew_rect_intersect ((EwRect){ x, y, PIECE_WIDTH, PIECE_HEIGHT }, rect);
        const EwScratch mark = *scratch;
        EwEngineInput in;

        EW_TRY (ew_job_poll (cells->job));
        EW_TRY (ew_engine_read (cells->input, &cells->filter, piece, &in, scratch));
        tally_pixels (&cells->grid, &in.planes, piece, tally);
        ew_scratch_rewind (scratch, mark);
      }
  tile->start[1] = take_tally (&cells->grid, tally, tile->keys, tile->sums);
  return NULL;
}

static EwError
keep_tile (const Tile *tile, const size_t n_cells, const size_t sums, EwStoredTile *stored)
{
  const size_t bins = tile->start[n_cells];
  const size_t size = sizeof *tile + (n_cells + 1) * sizeof *tile->start
                      + bins * (sizeof *tile->keys + sums * sizeof *tile->sums);
  Tile *kept = malloc (size);

  if (!kept)
    return ew_error_memory;
  kept->sums = memcpy (kept + 1, tile->sums, bins * sums * sizeof *tile->sums);
  kept->keys = memcpy (kept->sums + bins * sums, tile->keys, bins * sizeof *tile->keys);
  kept->start = memcpy (kept->keys + bins, tile->start, (n_cells + 1) * sizeof *tile->start);
  stored->data = kept;
  stored->size = size;
  return NULL;
}

static EwError
make_tile (const EwRect place, EwStoredTile *stored, EwScratch *scratch, void *data)
{
  const EwCells *cells = data;
  const EwRect some = cells_of (cells, place);
  const size_t sums = cells->grid.sums, room = ew_max (PIECE_WIDTH * PIECE_HEIGHT, MOST_BINS);
  const Tile tile = { ew_scratch_alloc (scratch, ew_rect_area (some) + 1, sizeof *tile.start),
                      ew_scratch_alloc (scratch, room, sizeof *tile.keys),
                      ew_scratch_alloc (scratch, room * sums, sizeof *tile.sums) };
  Tally tally = { .sums = ew_scratch_alloc (scratch, MOST_BINS * sums, sizeof *tally.sums) };

  if (!tile.start || !tile.keys || !tile.sums || !tally.sums)
    return ew_error_memory;
  EW_TRY (ew_key_index_borrow (&tally.index, MOST_BINS, scratch));
  tile.start[0] = 0;
  if (cells->grid.cell <= PIECE_HEIGHT)
    EW_TRY (fill_small_cells (cells, some, &tally, &tile, scratch));
  else
    EW_TRY (fill_large_cell (cells, some, &tally, &tile, scratch));
  return keep_tile (&tile, ew_rect_area (some), sums, stored);
}

static EwError
begin_tiles (const EwRect tiles, EwJob *job, void *data)
{
  const EwCells *cells = data;

  return ew_field_prepare (cells->input, pixels_of (cells, cells_of (cells, tiles)), job);
}

EwError
ew_cells_fill (EwCells *cells, const EwRect wanted, EwJob *job)
{
  const int left = wanted.x / cells->across, top = wanted.y / cells->down;
  const EwRect tiles = { left, top, ew_ceil_div (ew_rect_right (wanted), cells->across) - left,
                         ew_ceil_div (ew_rect_bottom (wanted), cells->down) - top };

  cells->job = job;
  return ew_tile_store_fill (&cells->store, tiles, &(EwTileMaker){ begin_tiles, make_tile, cells },
                             job);
}

EwCell
ew_cells_get (const EwCells *cells, const int column, const int row)
{
  const Tile *tile = ew_tile_store_get (&cells->store, column / cells->across, row / cells->down);
  const int *start
      = tile->start + (ptrdiff_t)(row % cells->down) * cells->across + column % cells->across;

  return (EwCell){ start[1] - start[0], tile->keys + *start,
                   tile->sums + (ptrdiff_t)*start * cells->grid.sums };
}
