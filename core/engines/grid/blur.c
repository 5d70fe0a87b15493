/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One axis of the blur. The entries of all cells in reach lie in one run, and the loop over them
 * has no branch, since a processor could not predict which bins are new. */
#include "core/engines/grid/kernels.h"
#include "core/simd/vector.h"

EW_INLINE void
add_entry (const int size, const float *restrict entry, const float mean, const float slope,
           const float *before, float *after)
{
  float sums[4 * EW_MOST_SUMS];

  for (int i = 0; i < size; i++)
    sums[i] = before[i] + mean * entry[i];
  for (int i = 0; i < size; i++)
    sums[size + i] = before[size + i] + slope * entry[i];
  memcpy (after, sums, sizeof (float) * 2 * size);
}

EW_INLINE int
merge_size (const int size, EwGridBlur *blur, const EwGridEntry *entries, const int count,
            const int node, float *sums, int *bins)
{
  static const float nothing[4 * EW_MOST_SUMS] __attribute__ ((aligned (EW_ALIGNMENT)));
  const float (*taps)[2] = blur->taps;
  const int64_t first = blur->next_slot;
  int64_t *slot_of = blur->slot_of, next = first;

  for (const EwGridEntry *entry = entries; entry < entries + count; entry++)
    {
      const int64_t known = slot_of[entry->bin];
      const int64_t is_new = known < first;
      const int64_t slot = known + ((next - known) & -is_new);
      float *after = sums + (slot - first) * 2 * size;
      const float *before[2] = { after, nothing };
      const float *tap = taps[entry->place - node];

      next += is_new;
      slot_of[entry->bin] = slot;
      bins[slot - first] = entry->bin;
      add_entry (size, entry->sums, tap[0], tap[1], before[is_new], after);
    }
  blur->next_slot = next;
  return (int)(next - first);
}

static int
merge (EwGridBlur *blur, const EwGridEntry *entries, const int count, const int node, const int size,
       float *sums, int *bins)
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
