/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/base/base.h"

#include "core/tools/tone/base/cells.h"
#include "core/tools/tone/base/kernels.h"

typedef struct
{
  EwField field;
  EwBaseCells cells;
} BaseField;

/* The last node at or before a pixel, along either axis. */
static int
node_before (const int position, const int cell)
{
  return ew_floor_div (2 * position + 1 - cell, 2 * cell);
}

/* How far the pixel lies from there to the next node. */
static float
node_share (const int position, const int cell)
{
  return (float)(2 * position + 1 - cell - 2 * cell * node_before (position, cell))
         / (float)(2 * cell);
}

static EwRect
nodes_around (const EwRect rect, const int cell)
{
  const int x = node_before (rect.x, cell);
  const int y = node_before (rect.y, cell);

  return (EwRect){ x, y, node_before (ew_rect_right (rect) - 1, cell) + 2 - x,
                   node_before (ew_rect_bottom (rect) - 1, cell) + 2 - y };
}

static EwError
base_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  EwBaseCells *const cells = &((BaseField *)field)->cells;
  const EwRect nodes = nodes_around (rect, cells->layout.cell);

  EW_TRY (ew_base_cells_fill (cells, ew_rect_grow (nodes, cells->layout.reach), job));
  return ew_field_prepare_inputs (field, rect, job);
}

/* Goes down `out` with the two rows of nodes that its pixels lie between. */
static EwError
slice_rows (const EwBaseCells *cells, EwBaseNodes nodes[2], const EwBasePlace *places,
            const EwPlanes *out, EwScratch *scratch)
{
  const EwBaseKernels *const kernels = EW_SIMD_PICK (ew_base_kernels);
  const int cell = cells->layout.cell;
  int next_row = node_before (out->rect.y, cell);

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const EwPlanes row = ew_planes_crop (out, (EwRect){ out->rect.x, y, out->rect.width, 1 });

      for (; next_row <= node_before (y, cell) + 1; next_row++)
        {
          float *const spare = nodes[0].table;

          nodes[0].table = nodes[1].table;
          nodes[1].table = spare;
          EW_TRY (kernels->blur (cells, next_row, &nodes[1], scratch));
        }
      kernels->slice (&cells->layout, nodes, places, node_share (y, cell), &row);
    }
  return NULL;
}

static EwError
base_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwBaseCells *const cells = &((const BaseField *)field)->cells;
  const int cell = cells->layout.cell;
  const EwRect around = nodes_around (out->rect, cell);
  const EwPlanes rgba = ew_planes_select (out, 0, 4);

  EW_TRY (ew_field_read (field->inputs[0], &rgba, scratch));

  const EwLevels levels
      = ew_levels_to_groups (EW_SIMD_PICK (ew_base_kernels)->measure (&cells->layout, out));
  const int node_size = 2 * (levels.end - levels.first);
  EwBasePlace *const places = ew_scratch_alloc (scratch, out->rect.width, sizeof *places);
  EwBaseNodes nodes[2];

  for (int i = 0; i < 2; i++)
    nodes[i]
        = (EwBaseNodes){ around.x, around.width, levels,
                         ew_scratch_alloc (scratch, around.width, node_size * sizeof (float)) };
  if (!places || !nodes[0].table || !nodes[1].table)
    return ew_error_memory;

  for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
    places[x - out->rect.x] = (EwBasePlace){
      (node_before (x, cell) - around.x) * node_size - 2 * levels.first,
      node_share (x, cell),
    };
  return slice_rows (cells, nodes, places, out, scratch);
}

static void
base_clear (EwField *field)
{
  ew_base_cells_clear (&((BaseField *)field)->cells);
}

EwField *
ew_field_tone_base (EwField *picture, const EwLuminance luminance, const EwToneSplit split)
{
  static const EwFieldClass klass = { base_prepare, base_read, base_clear };
  BaseField *const self = ew_field_new (&klass, sizeof *self, &picture, 1);

  if (!self)
    return NULL;

  const EwBaseLayout layout = ew_base_layout (luminance, split, picture->width, picture->height);

  self->field.channels = EW_TONE_CHANNELS;
  self->cells = ew_base_cells_new (picture, &layout);
  return &self->field;
}
