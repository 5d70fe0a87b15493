/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/grid/neighbors.h"

#include <string.h>

#include "core/engines/grid/layout.h"

const signed char ew_neighbor_steps[EW_NEIGHBORS][3] = {
  { 0, 0, 0 },   { 0, 0, 1 },   { 0, 1, 0 },    { 1, 0, 0 },   { 0, 1, 1 },   { 1, 0, 1 },
  { 1, 1, 0 },   { 1, 1, 1 },   { 0, 0, -1 },   { 0, -1, 0 },  { -1, 0, 0 },  { 0, 1, -1 },
  { 0, -1, 1 },  { 1, 0, -1 },  { 1, -1, 0 },   { -1, 0, 1 },  { -1, 1, 0 },  { 1, 1, -1 },
  { 1, -1, 1 },  { -1, 1, 1 },  { 0, -1, -1 },  { -1, 0, -1 }, { -1, -1, 0 }, { 1, -1, -1 },
  { -1, 1, -1 }, { -1, -1, 1 }, { -1, -1, -1 },
};

/* Where `around` has the neighbor at `steps`, mirrored in the channels whose bits are set. */
static int
place_of (const signed char steps[3], const int mirror)
{
  int place = 0;

  for (int c = 0; c < 3; c++)
    place = 3 * place + 1 + (mirror >> c & 1 ? -steps[c] : steps[c]);
  return place;
}

EwError
ew_neighbors_borrow (EwNeighbors *neighbors, const EwKeyIndex *index, EwScratch *scratch)
{
  const size_t count = index->count;

  *neighbors = (EwNeighbors){
    .index = index,
    .around = ew_scratch_alloc (scratch, count, sizeof *neighbors->around),
    .known = ew_scratch_alloc (scratch, count, sizeof *neighbors->known),
  };
  if (!neighbors->around || !neighbors->known)
    return ew_error_memory;
  memset (neighbors->known, 0, count * sizeof *neighbors->known);
  for (int n = 0; n < EW_NEIGHBORS; n++)
    for (int mirror = 0; mirror < 8; mirror++)
      neighbors->mirrored[mirror][n] = (unsigned char)place_of (ew_neighbor_steps[n], mirror);
  return NULL;
}

static int32_t
key_beside (const int32_t key, const signed char steps[3])
{
  const int bits = ew_grid_level_bits (3), last = (1 << bits) - 1;
  int32_t other = 0;

  for (int c = 0; c < 3; c++)
    {
      const int level = ((key >> (bits * c)) & last) + steps[c];

      if (level < 0 || level > last)
        return EW_NO_KEY;
      other |= level << (bits * c);
    }
  return other;
}

const int *
ew_neighbors_of (EwNeighbors *neighbors, const int32_t key, int spare[EW_NEIGHBORS])
{
  const EwKeyIndex *index = neighbors->index;
  const int number = ew_key_index_get (index, key);
  int *around = number < 0 ? spare : neighbors->around[number];

  if (number >= 0 && neighbors->known[number])
    return around;
  for (int n = 0; n < EW_NEIGHBORS; n++)
    {
      const int other = ew_key_index_get (index, key_beside (key, ew_neighbor_steps[n]));

      around[place_of (ew_neighbor_steps[n], 0)] = other < 0 ? index->count : other;
    }
  if (number >= 0)
    neighbors->known[number] = true;
  return around;
}
