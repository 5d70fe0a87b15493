/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For each row of patches, the cells are blurred down the columns, and then, patch by patch, along
 * the row. Only the cells are kept between renders: blurred, they hold several times the bins. */
#include "core/engines/grid/patches.h"

#include <string.h>

#include "core/engines/grid/kernels.h"
#include "core/engines/grid/key-index.h"
#include "core/engines/input.h"

/* Entries, and where those of each cell or column start. */
typedef struct
{
  EwGridEntry *entries;
  int *start;
} Runs;

typedef struct
{
  const EwGrid *grid;
  EwRect area;      /* in cells */
  Runs cells;       /* column by column, so that those in reach of a node lie together */
  EwKeyIndex index; /* of their bins */
  EwNeighbors neighbors;
  EwGridBlur blur;
  Runs columns; /* for the row of patches at hand */
  float (*centers)[3];
  float *work;
  int *chosen;
} Render;

EwRect
ew_patches_cells (const EwCells *cells, const EwRect rect)
{
  return ew_rect_intersect (ew_grid_cells_for (&cells->grid, rect), cells->extent);
}

EwRect
ew_patches_pixels (const EwCells *cells, const EwRect rect)
{
  const int unit = cells->grid.unit;

  return ew_rect_from_cells (ew_rect_to_cells (rect, unit), unit);
}

static EwError
list_cells (Render *render, const EwCells *cells, EwScratch *scratch)
{
  const EwRect area = render->area;
  const size_t n_cells = ew_rect_area (area);
  EwCell *list = ew_scratch_alloc (scratch, n_cells, sizeof *list);
  int *start = render->cells.start = ew_scratch_alloc (scratch, n_cells + 1, sizeof *start);
  EwKeyIndex *index = &render->index;

  if (!list || !start)
    return ew_error_memory;
  start[0] = 0;
  for (int x = 0, i = 0; x < area.width; x++)
    for (int y = 0; y < area.height; y++, i++)
      {
        list[i] = ew_cells_get (cells, area.x + x, area.y + y);
        start[i + 1] = start[i] + list[i].count;
      }

  EwGridEntry *entry = render->cells.entries
      = ew_scratch_alloc (scratch, start[n_cells], sizeof *entry);

  if (!entry)
    return ew_error_memory;
  EW_TRY (ew_key_index_borrow (index, start[n_cells], scratch));
  for (int x = 0; x < area.width; x++)
    for (int y = 0; y < area.height; y++, list++)
      for (ptrdiff_t b = 0; b < list->count; b++, entry++)
        {
          *entry = (EwGridEntry){ list->sums + b * cells->grid.sums,
                                  ew_key_index_find (index, list->keys[b]), area.y + y };
          /* Another core may have made them, and the blur would wait for each. */
          __builtin_prefetch (entry->sums, 0, 2);
        }

  render->centers = ew_scratch_alloc (scratch, index->count, sizeof *render->centers);
  if (!render->centers)
    return ew_error_memory;
  for (int b = 0; b < index->count; b++)
    ew_grid_center (&cells->grid, index->keys[b], render->centers[b]);
  return cells->grid.neighbors ? ew_neighbors_borrow (&render->neighbors, index, scratch) : NULL;
}

static EwError
set_up_blur (Render *render, EwScratch *scratch)
{
  const int reach = render->grid->reach;
  float (*taps)[2] = ew_scratch_alloc (scratch, (size_t)2 * reach + 2, sizeof *taps);
  const size_t numbers = (size_t)render->index.count + 1;
  const size_t size = sizeof (float) * 4 * render->grid->sums;
  float *totals = ew_scratch_alloc (scratch, numbers, size);
  int *bins = ew_scratch_alloc (scratch, numbers, sizeof *bins);
  int *last_turn = ew_scratch_alloc (scratch, numbers, sizeof *last_turn);

  if (!taps || !totals || !bins || !last_turn)
    return ew_error_memory;
  for (int i = -reach; i <= reach + 1; i++)
    {
      const float first = ew_grid_tap (render->grid, i), second = ew_grid_tap (render->grid, i - 1);

      taps[reach + i][0] = (first + second) / 2;
      taps[reach + i][1] = second - first;
    }
  memset (totals, 0, numbers * size);
  memset (last_turn, 0, numbers * sizeof *last_turn);
  render->blur = (EwGridBlur){
    .taps = taps + reach, .totals = totals, .bins = bins, .last_turn = last_turn
  };
  return NULL;
}

/* Of `count` places from `origin` on, the first in reach of the patch after `node`, and the first
 * past its reach. */
static int
first_in_reach (const Render *render, const int node, const int origin)
{
  return ew_max (node - render->grid->reach - origin, 0);
}

static int
end_of_reach (const Render *render, const int node, const int origin, const int count)
{
  return ew_min (node + 2 + render->grid->reach - origin, count);
}

static EwError
borrow_patch (Render *render, EwScratch *scratch)
{
  const size_t bins = render->index.count;

  render->work = ew_scratch_alloc (scratch, bins + 16, sizeof (float) * EW_GRID_WORK);
  render->chosen = ew_scratch_alloc (scratch, bins, sizeof (int));
  return render->work && render->chosen ? NULL : ew_error_memory;
}

static EwError
blur_columns (Render *render, const int row, EwScratch *scratch)
{
  const EwGridBlurKernels *kernels = EW_SIMD_PICK (ew_grid_blur_kernels);
  const EwRect area = render->area;
  const int top = first_in_reach (render, row, area.y),
            bottom = end_of_reach (render, row, area.y, area.height);
  const ptrdiff_t size = render->grid->sums;
  size_t room = 0;

  for (ptrdiff_t x = 0; x < area.width; x++)
    {
      const int *start = render->cells.start + x * area.height;

      room += ew_min (start[bottom] - start[top], render->index.count);
    }

  const Runs columns
      = { ew_scratch_alloc (scratch, room, sizeof *columns.entries),
          ew_scratch_alloc (scratch, (size_t)area.width + 1, sizeof *columns.start) };
  float *sums = ew_scratch_alloc (scratch, room, sizeof (float) * 2 * size);

  if (!columns.entries || !columns.start || !sums)
    return ew_error_memory;
  columns.start[0] = 0;
  for (ptrdiff_t x = 0; x < area.width; x++)
    {
      const int *start = render->cells.start + x * area.height;
      const int count = kernels->merge (&render->blur, render->cells.entries + start[top],
                                        start[bottom] - start[top], row, (int)size);

      kernels->take (&render->blur, count, (int)size, sums);

      for (int b = 0; b < count; b++, sums += 2 * size)
        columns.entries[columns.start[x] + b]
            = (EwGridEntry){ sums, render->blur.bins[b], area.x + (int)x };
      columns.start[x + 1] = columns.start[x] + count;
    }
  render->columns = columns;
  return NULL;
}

static void
render_patch (Render *render, const EwRect place, const EwEngineInput *in, const EwPlanes *out)
{
  const EwGridBlurKernels *kernels = EW_SIMD_PICK (ew_grid_blur_kernels);
  const int *start = render->columns.start;
  const int first = start[first_in_reach (render, place.x, render->area.x)];
  const int end = start[end_of_reach (render, place.x, render->area.x, render->area.width)];
  const EwGrid *grid = render->grid;
  const EwGridPatch patch = {
    .rect = ew_rect_from_cells (place, grid->cell),
    .count = kernels->merge (&render->blur, render->columns.entries + first, end - first, place.x,
                             2 * grid->sums),
    .terms = render->blur.totals,
    .bins = render->blur.bins,
    .centers = render->centers,
    .work = render->work,
    .chosen = render->chosen,
    .neighbors = grid->neighbors ? &render->neighbors : NULL,
  };

  (*EW_SIMD_PICK (ew_grid_slice)) (grid, &patch, in, out);
  kernels->take (&render->blur, patch.count, 2 * grid->sums, NULL);
}

/* Rows of pixels are read this many at a time at most, so that they stay in the cache. */
#define STRIP 64

static EwError
render_strip (Render *render, const EwCells *cells, const EwPlanes *out, EwScratch *scratch)
{
  const EwRect patches = ew_rect_to_cells (out->rect, cells->grid.cell);
  EwEngineInput in;

  EW_TRY (ew_engine_read (cells->input, &cells->filter, ew_patches_pixels (cells, out->rect), &in,
                          scratch));
  for (int row = patches.y; row < ew_rect_bottom (patches); row++)
    {
      const EwScratch mark = *scratch;

      EW_TRY (ew_job_poll (cells->job));
      EW_TRY (blur_columns (render, row, scratch));
      for (int column = patches.x; column < ew_rect_right (patches); column++)
        render_patch (render, (EwRect){ column, row, 1, 1 }, &in, out);
      ew_scratch_rewind (scratch, mark);
    }
  ew_engine_finish (&in, out);
  return NULL;
}

EwError
ew_patches_render (const EwCells *cells, const EwPlanes *out, EwScratch *scratch)
{
  const int cell = cells->grid.cell;
  /* Whole rows of patches, so that none is blurred twice. */
  const int strip = ew_max (STRIP / cell, 1) * cell;
  Render render = { .grid = &cells->grid, .area = ew_patches_cells (cells, out->rect) };

  EW_TRY (list_cells (&render, cells, scratch));
  EW_TRY (set_up_blur (&render, scratch));
  EW_TRY (borrow_patch (&render, scratch));
  for (int y = out->rect.y / strip * strip; y < ew_rect_bottom (out->rect); y += strip)
    {
      const EwPlanes part = ew_planes_crop (
          out, ew_rect_intersect ((EwRect){ out->rect.x, y, out->rect.width, strip }, out->rect));
      const EwScratch mark = *scratch;

      EW_TRY (render_strip (&render, cells, &part, scratch));
      ew_scratch_rewind (scratch, mark);
    }
  return NULL;
}
