/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/grid/neighbours.h"

#include <string.h>

#include "core/engines/grid/layout.h"

const signed char ew_neighbour_steps[EW_NEIGHBOURS][3] = {
  { 0, 0, 0 },   { 0, 0, 1 },   { 0, 1, 0 },    { 1, 0, 0 },   { 0, 1, 1 },   { 1, 0, 1 },
  { 1, 1, 0 },   { 1, 1, 1 },   { 0, 0, -1 },   { 0, -1, 0 },  { -1, 0, 0 },  { 0, 1, -1 },
  { 0, -1, 1 },  { 1, 0, -1 },  { 1, -1, 0 },   { -1, 0, 1 },  { -1, 1, 0 },  { 1, 1, -1 },
  { 1, -1, 1 },  { -1, 1, 1 },  { 0, -1, -1 },  { -1, 0, -1 }, { -1, -1, 0 }, { 1, -1, -1 },
  { -1, 1, -1 }, { -1, -1, 1 }, { -1, -1, -1 },
};

/* Where `around` has the neighbour at `steps`, mirrored in the channels whose bits are set. */
static int
place_of (const signed char steps[3], const int mirror)
{
  int place = 0;

  for (int c = 0; c < 3; c++)
    place = 3 * place + 1 + (mirror >> c & 1 ? -steps[c] : steps[c]);
  return place;
}

EwError
ew_neighbours_borrow (EwNeighbours *neighbours, const EwKeyIndex *index, EwScratch *scratch)
{
  const size_t count = index->count;

  *neighbours = (EwNeighbours){
    .index = index,
    .around = ew_scratch_alloc (scratch, count, sizeof *neighbours->around),
    .known = ew_scratch_alloc (scratch, count, sizeof *neighbours->known),
  };
  if (!neighbours->around || !neighbours->known)
    return ew_error_memory;
  memset (neighbours->known, 0, count * sizeof *neighbours->known);
  for (int n = 0; n < EW_NEIGHBOURS; n++)
    for (int mirror = 0; mirror < 8; mirror++)
      neighbours->mirrored[mirror][n] = (unsigned char)place_of (ew_neighbour_steps[n], mirror);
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
ew_neighbours_of (EwNeighbours *neighbours, const int32_t key, int spare[EW_NEIGHBOURS])
{
  const EwKeyIndex *index = neighbours->index;
  const int number = ew_key_index_get (index, key);
  int *around = number < 0 ? spare : neighbours->around[number];

  if (number >= 0 && neighbours->known[number])
    return around;
  for (int n = 0; n < EW_NEIGHBOURS; n++)
    {
      const int other = ew_key_index_get (index, key_beside (key, ew_neighbour_steps[n]));

      around[place_of (ew_neighbour_steps[n], 0)] = other < 0 ? index->count : other;
    }
  if (number >= 0)
    neighbours->known[number] = true;
  return around;
}
