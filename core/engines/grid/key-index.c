/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/grid/key-index.h"

#include <string.h>

#define FIRST_BITS 8

static int *
place_of (const EwKeyIndex *index, const int32_t key)
{
  const uint32_t last = (1u << index->bits) - 1;
  uint32_t at = ((uint32_t)key * 2654435761u) >> (32 - index->bits);

  while (index->table[at] >= 0 && index->keys[index->table[at]] != key)
    at = (at + 1) & last;
  return &index->table[at];
}

static void
resize (EwKeyIndex *index, const int bits)
{
  index->bits = bits;
  memset (index->table, 0xff, sizeof *index->table << bits);
  for (int i = 0; i < index->count; i++)
    *place_of (index, index->keys[i]) = i;
}

EwError
ew_key_index_borrow (EwKeyIndex *index, const int capacity, EwScratch *scratch)
{
  *index = (EwKeyIndex){
    .keys = ew_scratch_alloc (scratch, capacity, sizeof *index->keys),
    .table = ew_scratch_alloc (scratch, (size_t)4 * capacity + (1 << FIRST_BITS), sizeof (int)),
    .capacity = capacity,
  };
  if (!index->keys || !index->table)
    return ew_error_memory;
  ew_key_index_empty (index);
  return NULL;
}

void
ew_key_index_empty (EwKeyIndex *index)
{
  index->count = 0;
  resize (index, FIRST_BITS);
}

int
ew_key_index_get (const EwKeyIndex *index, const int32_t key)
{
  return *place_of (index, key);
}

int
ew_key_index_find (EwKeyIndex *index, const int32_t key)
{
  int *place = place_of (index, key);

  if (*place >= 0 || index->count == index->capacity)
    return *place;
  *place = index->count;
  index->keys[index->count++] = key;
  if (index->count > 1 << (index->bits - 1))
    resize (index, index->bits + 1);
  return index->count - 1;
}
