/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Numbers the keys of bins from 0 up, in the order in which they first come. */
#pragma once

#include <stdint.h>

#include "core/base/error.h"
#include "core/base/scratch.h"

typedef struct
{
  int32_t *keys; /* by number */
  int count, capacity;
  /* A hash table of numbers, -1 where free. Only its first 2^bits places are in use, so that it
   * stays in the cache, and is quick to empty, while there are few keys. */
  int *table;
  int bits;
} EwKeyIndex;

/* An empty index for up to `capacity` keys. */
EwError ew_key_index_borrow (EwKeyIndex *index, int capacity, EwScratch *scratch);

void ew_key_index_empty (EwKeyIndex *index);

/* The number of `key`, or -1. */
int ew_key_index_get (const EwKeyIndex *index, int32_t key);

/* The number of `key`, which is added if it is new; -1 if there is no room for it. */
int ew_key_index_find (EwKeyIndex *index, int32_t key);
