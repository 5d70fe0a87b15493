/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The colour bins that touch a bin, found when first asked for. */
#pragma once

#include <stdbool.h>

#include "core/engines/grid/key-index.h"

/* A bin counts among its own. */
#define EW_NEIGHBOURS 27

/* How many levels each lies from the bin, by channel; the nearest first, to a pixel that is above
 * the bin's centre in all three. */
extern const signed char ew_neighbour_steps[EW_NEIGHBOURS][3];

typedef struct
{
  const EwKeyIndex *index;
  int (*around)[EW_NEIGHBOURS]; /* by number */
  bool *known;
  /* For a pixel that is below the centre in the channels whose bits are set: the neighbours with
   * those steps mirrored. */
  unsigned char mirrored[8][EW_NEIGHBOURS];
} EwNeighbours;

/* `index` has all its keys, and outlives the result. */
EwError ew_neighbours_borrow (EwNeighbours *neighbours, const EwKeyIndex *index,
                              EwScratch *scratch);

/* Their numbers, at the places that `mirrored` names. One that is not in the index has the number
 * after the last. They are written to `spare` if `key` itself is not. */
const int *ew_neighbours_of (EwNeighbours *neighbours, int32_t key, int spare[EW_NEIGHBOURS]);
