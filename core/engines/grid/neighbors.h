/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The color bins that touch a bin, found when first asked for. */
#pragma once

#include <stdbool.h>

#include "core/engines/grid/key-index.h"

/* A bin counts among its own. */
#define EW_NEIGHBORS 27

/* How many levels each lies from the bin, by channel; the nearest first, to a pixel that is above
 * the bin's center in all three. */
extern const signed char ew_neighbor_steps[EW_NEIGHBORS][3];

typedef struct
{
  const EwKeyIndex *index;
  int (*around)[EW_NEIGHBORS]; /* by number */
  bool *known;
  /* For a pixel that is below the center in the channels whose bits are set: the neighbors with
   * those steps mirrored. */
  unsigned char mirrored[8][EW_NEIGHBORS];
} EwNeighbors;

/* `index` has all its keys, and outlives the result. */
EwError ew_neighbors_borrow (EwNeighbors *neighbors, const EwKeyIndex *index, EwScratch *scratch);

/* Their numbers, at the places that `mirrored` names. One that is not in the index has the number
 * after the last. They are written to `spare` if `key` itself is not. */
const int *ew_neighbors_of (EwNeighbors *neighbors, int32_t key, int spare[EW_NEIGHBORS]);
