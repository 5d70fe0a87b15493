/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For a large radius: what each tile of the input gives to the nodes, worked out once and kept. */
#pragma once

#include "core/base/tile-store.h"
#include "core/engines/expansion/lattice.h"
#include "core/engines/expansion/term-set.h"

typedef struct
{
  EwField *input;
  const EwFilter *filter;
  const EwTerms *terms;
  const EwLattice *lattice;
  const EwJob *job;
  int side; /* of a tile */
  EwTileStore store;
} EwSummaries;

/* Some terms on a rectangle of nodes. */
typedef struct
{
  EwTermSet set;
  EwRect nodes;
  float *values; /* see ew_nodes_view() */
} EwBatch;

/* Keeps the pointers, and no reference. */
void ew_summaries_init (EwSummaries *self, EwField *input, const EwFilter *filter,
                        const EwTerms *terms, const EwLattice *lattice);
void ew_summaries_clear (EwSummaries *self);

/* `sources` is the area whose pixels will be asked for. */
EwError ew_summaries_prepare (EwSummaries *self, EwRect sources, EwJob *job);

/* Leaves in `set` only the terms that the tiles touching `sources` have. */
void ew_summaries_narrow (const EwSummaries *self, EwRect sources, EwTermSet *set);

/* Sets the values of `batch`, whose nodes are tied to no pixel outside `sources`. */
EwError ew_summaries_sum (const EwSummaries *self, EwRect sources, const EwBatch *batch,
                          EwScratch *scratch);
