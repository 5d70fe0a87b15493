/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One axis of the blur. The entries of all cells in reach lie in one run, and the loops over them
 * have no branch, since a processor could not predict which bins are new. */
#include "core/engines/grid/block.h"
#include "core/engines/grid/kernels.h"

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

/* Leaves zeros. `to` may be NULL. */
EW_INLINE void
move (const int size, float *from, float *to)
{
  int i = 0;

#pragma GCC unroll 6
  for (; i + EW_LANES <= size; i += EW_LANES)
    {
      if (to)
        ew_store (to + i, ew_load (from + i));
      ew_store (from + i, ew_splat (0));
    }
  if (i + 8 <= size)
    {
      if (to)
        *(Eight *)(to + i) = *(const Eight *)(from + i);
      *(Eight *)(from + i) = (Eight){ 0 };
      i += 8;
    }
  if (i < size)
    {
      if (to)
        *(Four *)(to + i) = *(const Four *)(from + i);
      *(Four *)(from + i) = (Four){ 0 };
    }
}

EW_INLINE int
merge_size (const ptrdiff_t size, EwGridBlur *blur, const EwGridEntry *entries, const int count,
            const int node)
{
  const float (*taps)[2] = blur->taps;
  const int turn = ++blur->turn;
  float *totals = blur->totals;
  int *last_turn = blur->last_turn, *bins = blur->bins, used = 0;

  for (int i = 0; i < count; i++)
    {
      const EwGridEntry entry = entries[i];
      const float mean = taps[entry.place - node][0], slope = taps[entry.place - node][1];
      float *to = totals + 2 * size * entry.bin;

      bins[used] = entry.bin;
      used += last_turn[entry.bin] != turn;
      last_turn[entry.bin] = turn;
      add_scaled ((int)size, entry.sums, mean, to);
      add_scaled ((int)size, entry.sums, slope, to + size);
    }
  return used;
}

EW_INLINE void
take_size (const ptrdiff_t size, const EwGridBlur *blur, const int count, float *sums)
{
  float *totals = blur->totals;
  const int *bins = blur->bins;

  for (ptrdiff_t i = 0; i < count; i++)
    for (int half = 0; half < 2; half++)
      move ((int)size, totals + (2 * (ptrdiff_t)bins[i] + half) * size,
            sums ? sums + (2 * i + half) * size : NULL);
}

/* Calls `function` with the size as a constant, and then the rest. */
#define BY_SIZE(size, function, ...)           \
  ((size) == 4    ? function (4, __VA_ARGS__)  \
   : (size) == 8  ? function (8, __VA_ARGS__)  \
   : (size) == 12 ? function (12, __VA_ARGS__) \
   : (size) == 16 ? function (16, __VA_ARGS__) \
                  : function ((ptrdiff_t)2 * EW_MOST_SUMS, __VA_ARGS__))

static int
merge (EwGridBlur *blur, const EwGridEntry *entries, const int count, const int node,
       const int size)
{
  return BY_SIZE (size, merge_size, blur, entries, count, node);
}

static void
take (const EwGridBlur *blur, const int count, const int size, float *sums)
{
  if (sums)
    BY_SIZE (size, take_size, blur, count, sums);
  else
    BY_SIZE (size, take_size, blur, count, NULL);
}

const EwGridBlurKernels EW_SIMD_NAME (ew_grid_blur_kernels) = { merge, take };
