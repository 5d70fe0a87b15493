/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the grid engine: splat.c, blur.c and slice.c. */
#pragma once

#include "core/engines/grid/layout.h"
#include "core/engines/grid/neighbors.h"
#include "core/simd/level.h"

/* The largest side of a block of pixels that is sorted into bins at once. */
#define EW_GRID_BLOCK 16

/* Returns how many bins the pixels of `block` fall in, and writes their keys and sums. */
typedef int (*EwGridSplat) (const EwGrid *grid, const EwPlanes *in, EwRect block, int32_t *keys,
                            float *sums);

/* A bin of one cell, or of one column of cells, on its way through the blur. */
typedef struct
{
  const float *sums;
  int bin;   /* its number among all bins of the tile */
  int place; /* the cell's, along the axis about to be blurred */
} EwGridEntry;

/* Blurs entries along one axis to the two nodes on either side of a patch. */
typedef struct
{
  /* By an entry's place less the first node's: its weight on the mean of the two nodes, and on
   * the second less the first. */
  const float (*taps)[2];
  float *totals;  /* by bin; all zero before a merge */
  int *bins;      /* those that the last merge met, in that order; with room for one more */
  int *last_turn; /* by bin, the number of the last merge that met it */
  int turn;       /* how many merges there were */
} EwGridBlur;

typedef struct
{
  /* Merges entries of `size` floats by bin. Each bin gets twice as many in the totals, first their
   * mean and then their slope. Returns how many bins there are. */
  int (*merge) (EwGridBlur *blur, const EwGridEntry *entries, int count, int node, int size);
  /* Moves the totals of those bins to `sums`, one after another; or drops them if that is NULL. */
  void (*take) (const EwGridBlur *blur, int count, int size, float *sums);
} EwGridBlurKernels;

/* Floats of working memory that slicing takes for each bin; it needs room for 16 bins more. */
#define EW_GRID_WORK 5

typedef struct
{
  EwRect rect;
  int count;
  /* By the number of any bin, and one more: its sums as a + b y + c x + d x y, with x and y from
   * -1/2 to 1/2 over the patch. First all of a, then of b, c and d. Zeros unless it is among
   * `bins`. */
  const float *terms;
  const int *bins;
  const float (*centers)[3]; /* by the bin's number */
  float *work;
  int *chosen;            /* working memory, one per bin */
  EwNeighbors *neighbors; /* NULL unless a pixel may take its neighbors alone */
} EwGridPatch;

/* Writes the filtered channels of the patch's pixels in `out`. `in` covers their units. */
typedef void (*EwGridSlice) (const EwGrid *grid, const EwGridPatch *patch, const EwEngineInput *in,
                             const EwPlanes *out);

EW_SIMD_DECLARE (EwGridSplat, ew_grid_splat);
EW_SIMD_DECLARE (EwGridBlurKernels, ew_grid_blur_kernels);
EW_SIMD_DECLARE (EwGridSlice, ew_grid_slice);

/* Calls `function` with the numbers of guides and values as constants, and then the rest. */
#define EW_GRID_SPECIALISE(grid, function, ...)                             \
  ((grid)->guides == 3 ? EW_GRID_BY_VALUES (grid, function, 3, __VA_ARGS__) \
                       : EW_GRID_BY_VALUES (grid, function, 1, __VA_ARGS__))
#define EW_GRID_BY_VALUES(grid, function, guides, ...)       \
  ((grid)->values == 0   ? function (guides, 0, __VA_ARGS__) \
   : (grid)->values == 1 ? function (guides, 1, __VA_ARGS__) \
   : (grid)->values == 2 ? function (guides, 2, __VA_ARGS__) \
                         : function (guides, 3, __VA_ARGS__))
