/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/expansion/lattice.h"

#include <math.h>

/* Nodes closer than this save nothing over a node on every pixel. */
#define SMALLEST_STEP 1.25

/* Keeps a pixel at the very end of a link inside, whichever way the division rounds. */
#define SLACK 1e-6

/* Points `first` to `first + count`, `step` pixels apart. */
typedef struct
{
  int first, count;
  double step;
} Axis;

EwLattice
ew_lattice (const float radius, const EwPrecision precision)
{
  const double step = radius * ew_node_step (precision), variance = (double)radius * radius;
  const EwLink half = { radius * ew_node_reach (precision), 1 / variance };
  const EwLink everywhere = { EW_REACH_ALL, 0 };

  /* A single node then serves every pixel. */
  if (half.reach >= EW_REACH_ALL)
    return (EwLattice){ 4.0 * EW_REACH_ALL, { everywhere, everywhere } };
  if (step >= SMALLEST_STEP)
    return (EwLattice){ step, { half, half } };
  return (EwLattice){
    1, { [EW_SOURCES] = { 0, 0 }, [EW_TARGETS] = { radius * precision.cutoff, 0.5 / variance } }
  };
}

int
ew_lattice_reach (const EwLattice *lattice)
{
  return (int)fmin (lattice->link[EW_SOURCES].reach + lattice->link[EW_TARGETS].reach + SLACK,
                    EW_REACH_ALL);
}

/* The points, `step` apart, within `reach` of those of `axis`. */
static Axis
in_reach (const Axis axis, const double reach, const double step)
{
  const int first = (int)ceil ((axis.first * axis.step - reach - SLACK) / step);
  const int last = (int)floor (((axis.first + axis.count - 1) * axis.step + reach + SLACK) / step);

  return (Axis){ first, last - first + 1, step };
}

static Axis
across (const EwRect rect, const double step)
{
  return (Axis){ rect.x, rect.width, step };
}

static Axis
down (const EwRect rect, const double step)
{
  return (Axis){ rect.y, rect.height, step };
}

EwRect
ew_lattice_nodes (const EwLattice *lattice, const EwRect pixels, const EwRole role)
{
  const Axis x = in_reach (across (pixels, 1), lattice->link[role].reach, lattice->step);
  const Axis y = in_reach (down (pixels, 1), lattice->link[role].reach, lattice->step);

  return (EwRect){ y.first, x.first, y.count, x.count };
}

size_t
ew_nodes_size (const EwFilter *filter, const EwRect nodes)
{
  return ew_rect_area (nodes) * (ew_filter_outputs (filter) + 1);
}

EwPlanes
ew_nodes_view (const EwFilter *filter, const EwRect nodes, float *array, const int index)
{
  EwPlanes view = { nodes, ew_filter_outputs (filter) + 1, nodes.width, { 0 } };

  for (int c = 0; c < view.channels; c++)
    view.plane[c] = array + index * ew_nodes_size (filter, nodes) + c * ew_rect_area (nodes);
  return view;
}

static EwError
band_init (EwBand *band, const EwLink link, const Axis from, const Axis to, EwScratch *scratch)
{
  const int count = ew_ceil_div (to.count, EW_BAND_ROWS);
  EwBandBlock *blocks = ew_scratch_alloc (scratch, count, sizeof *blocks);

  if (!blocks)
    return ew_error_memory;
  *band = (EwBand){ blocks, count };
  for (int b = 0; b < count; b++)
    {
      const Axis rows = { to.first + b * EW_BAND_ROWS, EW_BAND_ROWS, to.step };
      const Axis linked = in_reach (rows, link.reach, from.step);
      const int begin = ew_max (linked.first, from.first);
      const int end = ew_max (ew_min (linked.first + linked.count, from.first + from.count), begin);
      float *weights = ew_scratch_alloc (scratch, end - begin + 1, EW_BAND_ROWS * sizeof (float));

      if (!weights)
        return ew_error_memory;
      blocks[b] = (EwBandBlock){ begin - from.first, end - from.first, weights };
      for (int i = begin; i < end; i++)
        for (int row = rows.first; row < rows.first + EW_BAND_ROWS; row++)
          {
            const double d = i * from.step - row * to.step;

            *weights++ = fabs (d) <= link.reach ? expf ((float)(-link.falloff * d * d)) : 0;
          }
    }
  return NULL;
}

/* The kernels work in whole vectors, also down the columns that they transpose. */
static EwError
borrow_padded (EwPlanes *planes, const int width, const int height, const int channels,
               EwScratch *scratch)
{
  const EwRect padded = { 0, 0, width, ew_ceil_div (height, EW_SQUARE) * EW_SQUARE };

  return ew_planes_borrow (planes, padded, channels, scratch);
}

EwError
ew_spreading_init (EwSpreading *spread, const EwLattice *lattice, const EwFilter *filter,
                   const EwPlanes *in, const EwRect nodes, EwScratch *scratch)
{
  const EwLink link = lattice->link[EW_SOURCES];
  const int planes = ew_filter_outputs (filter) + 1;

  *spread = (EwSpreading){ .in = in, .filter_guide = filter->filter_guide };
  EW_TRY (band_init (&spread->vertical, link, down (in->rect, 1), across (nodes, lattice->step),
                     scratch));
  EW_TRY (band_init (&spread->horizontal, link, across (in->rect, 1), down (nodes, lattice->step),
                     scratch));
  EW_TRY (borrow_padded (&spread->strip, EW_STRIP, in->rect.height, planes, scratch));
  EW_TRY (borrow_padded (&spread->short_strip, EW_STRIP, nodes.width, 1, scratch));
  EW_TRY (borrow_padded (&spread->columns, nodes.width, in->rect.width, planes, scratch));
  EW_TRY (borrow_padded (&spread->nodes, nodes.width, nodes.height, planes, scratch));
  spread->nodes.rect = nodes;
  return NULL;
}

EwError
ew_gathering_init (EwGathering *gather, const EwLattice *lattice, const EwFilter *filter,
                   const EwPlanes *in, EwScratch *scratch)
{
  const EwLink link = lattice->link[EW_TARGETS];
  const EwRect rect = in->rect, nodes = ew_lattice_nodes (lattice, rect, EW_TARGETS);
  const int planes = ew_filter_outputs (filter) + 1;

  *gather = (EwGathering){ .in = in, .filter_guide = filter->filter_guide, .nodes = nodes };
  EW_TRY (band_init (&gather->horizontal, link, down (nodes, lattice->step), across (rect, 1),
                     scratch));
  EW_TRY (
      band_init (&gather->vertical, link, across (nodes, lattice->step), down (rect, 1), scratch));
  EW_TRY (borrow_padded (&gather->columns, nodes.width, rect.width, 1, scratch));
  EW_TRY (borrow_padded (&gather->rows, rect.width, nodes.width, planes, scratch));
  EW_TRY (borrow_padded (&gather->sums, rect.width, rect.height, planes + 1, scratch));
  ew_planes_fill (&gather->sums, 0);
  return NULL;
}
