/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/expansion/expansion.h"

#include <math.h>

#include "core/engines/expansion/summary.h"
#include "core/engines/expansion/term-set.h"
#include "core/engines/input.h"

/* Up to this reach, a square is computed from its own pixels and margin, one term at a time, and
 * nothing is kept. Beyond it, neighbors would repeat too much, so they share summaries. */
#define LOCAL_REACH 56

/* The most that the terms taken from the summaries at one time may fill. */
#define BATCH_BYTES ((size_t)8 << 20)

typedef struct
{
  EwField field;
  EwExpansion expansion;
  EwLattice lattice;
  int reach;
  EwSummaries summaries;
  const EwJob *job;
} ExpansionField;

EwError
ew_expansion_check (const EwFilter *filter)
{
  if (filter->guides == 1)
    return NULL;
  return N_ ("The Shiftable and Gauss transform engines cannot find edges in color. Set the edges "
             "to Lightness or Each channel, or choose another engine.");
}

static EwLattice
lattice_of (const EwExpansion *expansion)
{
  return ew_lattice (expansion->filter.radius, expansion->precision);
}

static int
lattice_reach (const EwExpansion *expansion)
{
  const EwLattice lattice = lattice_of (expansion);

  return ew_lattice_reach (&lattice);
}

bool
ew_expansion_is_local (const EwExpansion *expansion)
{
  return lattice_reach (expansion) <= LOCAL_REACH;
}

/* The side of the squares, anchored to the layer, that are computed at once. */
static int
cell_side (const EwExpansion *expansion)
{
  return lattice_reach (expansion) <= LOCAL_REACH / 2 ? EW_TILE : 2 * EW_TILE;
}

/* Terms that were fitted to a square tie all its pixels together, if only within the error. */
int
ew_expansion_reach (const EwExpansion *expansion)
{
  const bool fitted = expansion->fit && ew_expansion_is_local (expansion);

  return lattice_reach (expansion) + (fitted ? cell_side (expansion) : 0);
}

/* Fitted to timings. A term costs a multiplication for each node that a pixel is tied to, and the
 * kernels' blocks add a few; margins and dense nodes make small radii dearer. */
double
ew_expansion_cost (const EwExpansion *expansion, const double terms)
{
  const EwPrecision precision = expansion->precision;
  const double ties = 2 * ew_node_reach (precision) / ew_node_step (precision) + EW_BAND_ROWS - 1;
  const double per_term = ties * (ew_filter_outputs (&expansion->filter) + 2.3);

  if (!ew_expansion_is_local (expansion))
    return 4 + 0.044 * per_term * terms;
  return (expansion->fit ? 4 : 2)
         + (0.053 + 0.036 / lattice_of (expansion).step) * per_term * terms;
}

static EwError
read_input (const ExpansionField *self, const EwRect rect, EwEngineInput *in, EwScratch *scratch)
{
  return ew_engine_read (self->field.inputs[0], &self->expansion.filter, rect, in, scratch);
}

static EwError
terms_of (const EwTerms *terms, const EwPlanes *in, const EwRole role, EwTermSet *set,
          EwScratch *scratch)
{
  EW_TRY (ew_term_set_borrow (set, scratch));
  return ew_term_set_add (set, terms, in, role);
}

/* `around` covers `out` and the reach. */
static EwError
filter_locally (const ExpansionField *self, const EwTerms *terms, const EwPlanes *around,
                const EwPlanes *out, EwScratch *scratch)
{
  const EwExpansionKernels *kernels = EW_SIMD_PICK (ew_expansion_kernels);
  const EwFilter *filter = &self->expansion.filter;
  const EwPlanes targets = ew_planes_crop (around, out->rect);
  const EwPlanes sources
      = ew_planes_crop (around, ew_rect_intersect (ew_rect_grow (out->rect, self->reach),
                                                   ew_field_extent (&self->field)));
  EwTermSet wanted, given;
  EwSpreading spread;
  EwGathering gather;

  EW_TRY (terms_of (terms, &targets, EW_TARGETS, &wanted, scratch));
  EW_TRY (terms_of (terms, &sources, EW_SOURCES, &given, scratch));
  EW_TRY (ew_gathering_init (&gather, &self->lattice, filter, &targets, scratch));
  EW_TRY (ew_spreading_init (&spread, &self->lattice, filter, &sources, gather.nodes, scratch));
  for (int i = 0; i < wanted.count; i++)
    if (ew_term_set_find (&given, wanted.ids[i]) >= 0)
      {
        const EwTerm term = ew_term (terms, wanted.ids[i]);

        EW_TRY (ew_job_poll (self->job));
        kernels->spread (&spread, &term);
        kernels->gather (&gather, &term, &spread.nodes);
      }
  kernels->divide (&gather, out);
  return NULL;
}

static bool
is_hidden (const EwPlanes *in, const int x, const int y)
{
  return *ew_planes_at (in, in->channels - 1, x, y) == 0 && *ew_planes_at (in, 0, x, y) != EW_FAR;
}

/* Hidden colors must not show in any way, so terms are fitted without them. The pixels that have
 * them get a pass of their own. */
static EwError
filter_hidden (const ExpansionField *self, const EwPlanes *around, const EwPlanes *out,
               EwScratch *scratch)
{
  EwRect bounds = { 0 };
  EwPlanes hidden;

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      if (is_hidden (around, x, y))
        bounds = ew_rect_union (bounds, (EwRect){ x, y, 1, 1 });
  if (ew_rect_is_empty (bounds))
    return NULL;
  EW_TRY (ew_planes_borrow (&hidden, bounds, out->channels - 1, scratch));
  EW_TRY (filter_locally (self, &self->expansion.terms, around, &hidden, scratch));
  for (int y = bounds.y; y < ew_rect_bottom (bounds); y++)
    for (int x = bounds.x; x < ew_rect_right (bounds); x++)
      for (int c = 0; c < hidden.channels && is_hidden (around, x, y); c++)
        *ew_planes_at (out, c, x, y) = *ew_planes_at (&hidden, c, x, y);
  return NULL;
}

static EwError
read_locally (const ExpansionField *self, const EwRect cell, const EwPlanes *out,
              EwScratch *scratch)
{
  const EwExpansion *expansion = &self->expansion;
  EwTerms terms = expansion->terms;
  EwEngineInput in;

  EW_TRY (read_input (self, ew_rect_grow (expansion->fit ? cell : out->rect, self->reach), &in,
                      scratch));

  const EwScratch mark = *scratch;

  if (expansion->fit)
    EW_TRY (expansion->fit (expansion, &in.planes, self->reach, &terms, scratch));
  ew_scratch_rewind (scratch, mark);
  EW_TRY (filter_locally (self, &terms, &in.planes, out, scratch));
  ew_scratch_rewind (scratch, mark);
  if (expansion->fit && in.weighted)
    EW_TRY (filter_hidden (self, &in.planes, out, scratch));
  ew_engine_finish (&in, out);
  return NULL;
}

static EwError
read_from_summaries (const ExpansionField *self, const EwPlanes *out, EwScratch *scratch)
{
  const EwExpansionKernels *kernels = EW_SIMD_PICK (ew_expansion_kernels);
  const EwFilter *filter = &self->expansion.filter;
  const EwRect sources = ew_rect_grow (out->rect, self->reach);
  EwEngineInput in;
  EwTermSet wanted;
  EwGathering gather;

  EW_TRY (read_input (self, out->rect, &in, scratch));
  EW_TRY (terms_of (&self->expansion.terms, &in.planes, EW_TARGETS, &wanted, scratch));
  ew_summaries_narrow (&self->summaries, sources, &wanted);
  EW_TRY (ew_gathering_init (&gather, &self->lattice, filter, &in.planes, scratch));

  const size_t term_bytes = ew_nodes_size (filter, gather.nodes) * sizeof (float);
  const int at_once = ew_clamp (wanted.count, 1, (int)(BATCH_BYTES / term_bytes));
  float *values = ew_scratch_alloc (scratch, at_once, term_bytes);

  if (!values)
    return ew_error_memory;
  for (int first = 0; first < wanted.count; first += at_once)
    {
      const EwBatch batch = { { wanted.ids + first, ew_min (at_once, wanted.count - first) },
                              gather.nodes,
                              values };

      EW_TRY (ew_summaries_sum (&self->summaries, sources, &batch, scratch));
      for (int i = 0; i < batch.set.count; i++)
        {
          const EwTerm term = ew_term (&self->expansion.terms, batch.set.ids[i]);
          const EwPlanes nodes = ew_nodes_view (filter, batch.nodes, values, i);

          EW_TRY (ew_job_poll (self->job));
          kernels->gather (&gather, &term, &nodes);
        }
    }
  kernels->divide (&gather, out);
  ew_engine_finish (&in, out);
  return NULL;
}

static EwError
expansion_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const ExpansionField *self = (const ExpansionField *)field;
  const int side = cell_side (&self->expansion);
  const EwRect cells = ew_rect_to_cells (out->rect, side);

  for (int i = 0; i < (int)ew_rect_area (cells); i++)
    {
      const EwRect cell = ew_rect_intersect (ew_rect_from_cells (ew_rect_nth (cells, i), side),
                                             ew_field_extent (field));
      const EwPlanes part = ew_planes_crop (out, ew_rect_intersect (cell, out->rect));
      const EwScratch mark = *scratch;

      EW_TRY (ew_expansion_is_local (&self->expansion)
                  ? read_locally (self, cell, &part, scratch)
                  : read_from_summaries (self, &part, scratch));
      ew_scratch_rewind (scratch, mark);
    }
  return NULL;
}

static EwError
expansion_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  ExpansionField *self = (ExpansionField *)field;
  const int side = self->expansion.fit ? cell_side (&self->expansion) : 1;
  const EwRect cells = ew_rect_from_cells (ew_rect_to_cells (rect, side), side);

  self->job = job;
  if (ew_expansion_is_local (&self->expansion))
    return ew_field_prepare_inputs (field, ew_rect_grow (cells, self->reach), job);
  EW_TRY (ew_summaries_prepare (&self->summaries, ew_rect_grow (rect, self->reach), job));
  return ew_field_prepare_inputs (field, rect, job);
}

static void
expansion_clear (EwField *field)
{
  ew_summaries_clear (&((ExpansionField *)field)->summaries);
}

EwField *
ew_expansion_field (EwField *input, const EwExpansion *expansion)
{
  static const EwFieldClass klass = { expansion_prepare, expansion_read, expansion_clear };
  ExpansionField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->field.channels = ew_filter_outputs (&expansion->filter) + 1;
  self->expansion = *expansion;
  self->lattice = lattice_of (expansion);
  self->reach = lattice_reach (expansion);
  ew_summaries_init (&self->summaries, input, &self->expansion.filter, &self->expansion.terms,
                     &self->lattice);
  return &self->field;
}
