/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One axis of the blur. The entries of all cells in reach lie in one run, and the loops over them
 * have no branch, since a processor could not predict which bins are new. */
#include "core/engines/grid/block.h"
#include "core/engines/grid/kernels.h"

/* Entries are given their slots this many at a time, ahead of the sums that wait for them. */
#define BATCH 64

/* Sizes are multiples of four floats. */
EW_INLINE void
add_scaled (const int size, const float *from, const float factor, float *to)
{
  int i = 0;

#pragma GCC unroll 6
  for (; i + EW_LANES <= size; i += EW_LANES)
    ew_store (to + i, ew_load (to + i) + factor * ew_load (from + i));
  if (i + 8 <= size)
    {
      *(Eight *)(to + i) += factor * *(const Eight *)(from + i);
      i += 8;
    }
  if (i < size)
    *(Four *)(to + i) += factor * *(const Four *)(from + i);
}

EW_INLINE int
merge_size (const int size, EwGridBlur *blur, const EwGridEntry *entries, const int count,
            const int node, float *sums, int *bins)
{
  const float (*taps)[2] = blur->taps;
  const int64_t first = blur->next_slot;
  const ptrdiff_t slot_size = (ptrdiff_t)2 * size;
  int64_t *slot_of = blur->slot_of, used = 0;

  for (int start = 0; start < count; start += BATCH)
    {
      const EwGridEntry *batch = entries + start;
      const int length = ew_min (count - start, BATCH);
      const int64_t cleared = used;
      float *slots[BATCH];

      for (int i = 0; i < length; i++)
        {
          const int bin = batch[i].bin;
          const int64_t known = slot_of[bin] - first;
          const int64_t slot = (uint64_t)known < (uint64_t)used ? known : used;

          used += known < 0;
          slot_of[bin] = first + slot;
          bins[slot] = bin;
          slots[i] = sums + slot * slot_size;
        }
      memset (sums + cleared * slot_size, 0, (used - cleared) * slot_size * sizeof *sums);
      for (int i = 0; i < length; i++)
        {
          const float *from = batch[i].sums;
          const float mean = taps[batch[i].place - node][0], slope = taps[batch[i].place - node][1];

          add_scaled (size, from, mean, slots[i]);
          add_scaled (size, from, slope, slots[i] + size);
        }
    }
  blur->next_slot += used;
  return (int)used;
}

static int
merge (EwGridBlur *blur, const EwGridEntry *entries, const int count, const int node,
       const int size, float *sums, int *bins)
{
  switch (size)
    {
    case 4:
      return merge_size (4, blur, entries, count, node, sums, bins);
    case 8:
      return merge_size (8, blur, entries, count, node, sums, bins);
    case 12:
      return merge_size (12, blur, entries, count, node, sums, bins);
    case 16:
      return merge_size (16, blur, entries, count, node, sums, bins);
    default:
      return merge_size (2 * EW_MOST_SUMS, blur, entries, count, node, sums, bins);
    }
}

const EwGridMerge EW_SIMD_NAME (ew_grid_merge) = merge;
