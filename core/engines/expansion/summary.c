/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/expansion/summary.h"

#include <stdlib.h>
#include <string.h>

#include "core/engines/expansion/term-set.h"
#include "core/engines/input.h"

/* A tile is read in squares of this side. */
#define PIECE 256
#define LARGEST_SIDE 1024

/* The bytes that a tile's values may take for each pixel of its square. A tile that would need
 * more keeps only its list of terms, and its pixels are spread again for each reader. */
#define BYTES_PER_PIXEL 16

#define STORE_BUDGET ((size_t)96 << 20)

static size_t
tile_budget (const int side)
{
  return (size_t)side * side * BYTES_PER_PIXEL;
}

static size_t
value_bytes (const EwSummaries *self, const EwRect pixels, const double terms)
{
  const EwRect nodes = ew_lattice_nodes (self->lattice, pixels, EW_SOURCES);

  return (size_t)(terms * (double)(ew_nodes_size (self->filter, nodes) * sizeof (float)));
}

/* Tiles overlap by the nodes at their edges, so larger ones take less memory and fewer additions;
 * smaller ones waste less around a small view. */
static int
choose_side (const EwSummaries *self)
{
  const EwTerms *terms = self->terms;
  const double likely = terms->per_group * (100 + 2 * terms->source_reach) / terms->step;
  int side = PIECE;

  while (side < LARGEST_SIDE && side < ew_lattice_reach (self->lattice) / 2)
    side *= 2;
  for (int larger = side; larger <= LARGEST_SIDE; larger *= 2)
    if (value_bytes (self, (EwRect){ 0, 0, larger, larger }, likely) <= tile_budget (larger))
      return larger;
  return side;
}

void
ew_summaries_init (EwSummaries *self, EwField *input, const EwFilter *filter, const EwTerms *terms,
                   const EwLattice *lattice)
{
  *self = (EwSummaries){ .input = input, .filter = filter, .terms = terms, .lattice = lattice };
  self->side = choose_side (self);
  self->store = (EwTileStore){ .columns = ew_ceil_div (input->width, self->side),
                               .rows = ew_ceil_div (input->height, self->side),
                               .budget = STORE_BUDGET };
}

void
ew_summaries_clear (EwSummaries *self)
{
  ew_tile_store_clear (&self->store);
}

static EwRect
inside (const EwSummaries *self, const EwRect rect)
{
  return ew_rect_intersect (rect, ew_field_extent (self->input));
}

static EwError
read_piece (const EwSummaries *self, const EwRect pixels, const int index, EwEngineInput *in,
            EwScratch *scratch)
{
  const EwRect piece
      = ew_rect_from_cells (ew_rect_nth (ew_rect_to_cells (pixels, PIECE), index), PIECE);

  return ew_engine_read (self->input, self->filter, ew_rect_intersect (piece, pixels), in, scratch);
}

static int
count_pieces (const EwRect pixels)
{
  return (int)ew_rect_area (ew_rect_to_cells (pixels, PIECE));
}

static EwError
add_piece (const EwSummaries *self, const EwPlanes *in, const EwBatch *batch, EwScratch *scratch)
{
  const EwRect nodes
      = ew_rect_intersect (batch->nodes, ew_lattice_nodes (self->lattice, in->rect, EW_SOURCES));
  EwTermSet present;
  EwSpreading spread;

  if (ew_rect_is_empty (nodes))
    return NULL;
  EW_TRY (ew_term_set_borrow (&present, scratch));
  EW_TRY (ew_term_set_add (&present, self->terms, in, EW_SOURCES));
  EW_TRY (ew_spreading_init (&spread, self->lattice, self->filter, in, nodes, scratch));
  for (int i = 0; i < batch->set.count; i++)
    if (ew_term_set_find (&present, batch->set.ids[i]) >= 0)
      {
        const EwTerm term = ew_term (self->terms, batch->set.ids[i]);
        const EwPlanes sum = ew_nodes_view (self->filter, batch->nodes, batch->values, i);

        EW_TRY (ew_job_poll (self->job));
        EW_SIMD_PICK (ew_expansion_kernels)->spread (&spread, &term);
        EW_SIMD_PICK (ew_expansion_kernels)->add (&sum, &spread.nodes);
      }
  return NULL;
}

static EwError
add_pixels (const EwSummaries *self, const EwRect pixels, const EwBatch *batch, EwScratch *scratch)
{
  for (int i = 0; i < count_pieces (pixels); i++)
    {
      const EwScratch mark = *scratch;
      EwEngineInput in;

      EW_TRY (read_piece (self, pixels, i, &in, scratch));
      EW_TRY (add_piece (self, &in.planes, batch, scratch));
      ew_scratch_rewind (scratch, mark);
    }
  return NULL;
}

/* Leaves the last piece in `in`. */
static EwError
list_terms (const EwSummaries *self, const EwRect pixels, EwTermSet *set, EwEngineInput *in,
            EwScratch *scratch)
{
  EW_TRY (ew_term_set_borrow (set, scratch));

  const EwScratch mark = *scratch;

  for (int i = 0; i < count_pieces (pixels); i++)
    {
      ew_scratch_rewind (scratch, mark);
      EW_TRY (read_piece (self, pixels, i, in, scratch));
      EW_TRY (ew_term_set_add (set, self->terms, &in->planes, EW_SOURCES));
    }
  return NULL;
}

/* A stored tile is an EwBatch, followed by its terms and, if they are kept, their values. */
static EwError
make_tile (const EwRect tile, EwStoredTile *stored, EwScratch *scratch, void *data)
{
  const EwSummaries *self = data;
  const EwRect pixels = inside (self, ew_rect_from_cells (tile, self->side));
  EwTermSet set;
  EwEngineInput last;

  EW_TRY (list_terms (self, pixels, &set, &last, scratch));

  const size_t values = value_bytes (self, pixels, set.count);
  const bool kept = values <= tile_budget (self->side);
  const size_t size = sizeof (EwBatch) + set.count * sizeof *set.ids + (kept ? values : 0);
  EwBatch *batch = calloc (1, size);

  if (!batch)
    return ew_error_memory;
  batch->set = (EwTermSet){ (EwTermId *)(batch + 1), set.count };
  batch->nodes = ew_lattice_nodes (self->lattice, pixels, EW_SOURCES);
  batch->values = kept ? (float *)(batch->set.ids + set.count) : NULL;
  memcpy (batch->set.ids, set.ids, set.count * sizeof *set.ids);

  EwError error = NULL;

  if (kept)
    error = count_pieces (pixels) == 1 ? add_piece (self, &last.planes, batch, scratch)
                                       : add_pixels (self, pixels, batch, scratch);
  if (error)
    {
      free (batch);
      return error;
    }
  stored->data = batch;
  stored->size = size;
  return NULL;
}

static EwError
begin_tiles (const EwRect tiles, EwJob *job, void *data)
{
  const EwSummaries *self = data;

  return ew_field_prepare (self->input, ew_rect_from_cells (tiles, self->side), job);
}

static EwRect
tiles_of (const EwSummaries *self, const EwRect sources)
{
  return ew_rect_to_cells (inside (self, sources), self->side);
}

static const EwBatch *
nth_tile (const EwSummaries *self, const EwRect tiles, const int index)
{
  const EwRect tile = ew_rect_nth (tiles, index);

  return ew_tile_store_get (&self->store, tile.x, tile.y);
}

static EwRect
nth_pixels (const EwSummaries *self, const EwRect tiles, const int index, const EwRect sources)
{
  const EwRect tile = ew_rect_nth (tiles, index);

  return ew_rect_intersect (ew_rect_from_cells (tile, self->side), inside (self, sources));
}

EwError
ew_summaries_prepare (EwSummaries *self, const EwRect sources, EwJob *job)
{
  const EwRect tiles = tiles_of (self, sources);

  self->job = job;
  EW_TRY (ew_tile_store_fill (&self->store, tiles, &(EwTileMaker){ begin_tiles, make_tile, self },
                              job));
  for (int i = 0; i < (int)ew_rect_area (tiles); i++)
    if (!nth_tile (self, tiles, i)->values)
      EW_TRY (ew_field_prepare (self->input, nth_pixels (self, tiles, i, sources), job));
  return NULL;
}

void
ew_summaries_narrow (const EwSummaries *self, const EwRect sources, EwTermSet *set)
{
  const EwRect tiles = tiles_of (self, sources);
  int kept = 0;

  for (int t = 0; t < set->count; t++)
    for (int i = 0; i < (int)ew_rect_area (tiles); i++)
      if (ew_term_set_find (&nth_tile (self, tiles, i)->set, set->ids[t]) >= 0)
        {
          set->ids[kept++] = set->ids[t];
          break;
        }
  set->count = kept;
}

static void
add_tile (const EwFilter *filter, const EwBatch *tile, const EwBatch *batch)
{
  for (int i = 0; i < batch->set.count; i++)
    {
      const int place = ew_term_set_find (&tile->set, batch->set.ids[i]);

      if (place < 0)
        continue;

      const EwPlanes to = ew_nodes_view (filter, batch->nodes, batch->values, i);
      const EwPlanes from = ew_nodes_view (filter, tile->nodes, tile->values, place);

      EW_SIMD_PICK (ew_expansion_kernels)->add (&to, &from);
    }
}

/* Every node adds up its tiles in reading order, so its rounding is the same for every reader. */
EwError
ew_summaries_sum (const EwSummaries *self, const EwRect sources, const EwBatch *batch,
                  EwScratch *scratch)
{
  const EwRect tiles = tiles_of (self, sources);

  memset (batch->values, 0,
          batch->set.count * ew_nodes_size (self->filter, batch->nodes) * sizeof (float));
  for (int i = 0; i < (int)ew_rect_area (tiles); i++)
    {
      const EwBatch *tile = nth_tile (self, tiles, i);

      if (tile->values)
        add_tile (self->filter, tile, batch);
      else
        EW_TRY (add_pixels (self, nth_pixels (self, tiles, i, sources), batch, scratch));
    }
  return NULL;
}
