/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How the grid divides the picture into cells, and the guide into bins.
 *
 * A cell keeps only the bins that its pixels fall in, each as a key and a few sums. Those sums are
 * blurred across cells, which gives a node at each cell's center. A patch is the square between
 * four nodes; the cells are shifted by half their side so that the patches start at 0, 0. */
#pragma once

#include <stdint.h>

#include "core/engines/engine.h"

/* Pixels are sliced in squares of at most one of these sides. Larger cells are a multiple of it. */
#define EW_GRID_UNIT 8
#define EW_GRID_LARGE_UNIT 16

typedef struct
{
  int guides, values;
  bool filter_guide;
  int sums; /* floats in a bin: ew_grid_sums() */

  int cell;    /* the side, in pixels */
  int unit;    /* the side of the squares that a patch is sliced in */
  int reach;   /* of the blur, in cells */
  float blur;  /* its deviation, in cells; INFINITY weighs all alike */
  float peak;  /* its central tap, such that a pixel's weight on itself comes to about 1 */
  float scale; /* from the guide's units to thresholds, in which all below is measured */
  float width; /* of a bin */

  /* A bin is left out where it would add less than this share to a pixel's weight. */
  float negligible;
  /* No pixel weighs more bins than this; the lightest go. */
  int most_bins;
  /* How many of the color bins nearest to a pixel hold nearly all the weight on it; 0 if that
   * takes more than those that touch its own. */
  int neighbors;
} EwGrid;

/* The sums of a bin. Each term carries its pixel's weight, and guides count from the bin's center.
 */
enum
{
  EW_SUM_WEIGHT,
  EW_SUM_FIRST,         /* of the first guide channel, which is lightness */
  EW_SUM_FIRST_SQUARED, /* for the variance within the bin */
  EW_SUM_SECOND,        /* these three only with a color guide */
  EW_SUM_THIRD,
  EW_SUM_CHROMA_SQUARED,
  /* Then two for each value: its sum, and that of its product with the first guide channel. */
  EW_MOST_SUMS = 12,
};

static inline int
ew_grid_value_sum (const int guides, const int value)
{
  return (guides == 3 ? EW_SUM_CHROMA_SQUARED + 1 : EW_SUM_SECOND) + 2 * value;
}

static inline int
ew_grid_guide_sum (const int channel)
{
  return channel == 0 ? EW_SUM_FIRST : EW_SUM_SECOND + channel - 1;
}

/* Padded to whole vectors of four. */
static inline int
ew_grid_sums (const int guides, const int values)
{
  return (ew_grid_value_sum (guides, values) + 3) / 4 * 4;
}

/* A bin's key holds its level in each guide channel, in this many bits each. Level 0 is centered on
 * 0, so that grays do not straddle bins. The outermost levels take in all beyond them. */
static inline int
ew_grid_level_bits (const int guides)
{
  return guides == 3 ? 10 : 22;
}

#define EW_NO_KEY (-1)

/* The center of bin `key`; 0 in the channels that the guide lacks. */
static inline void
ew_grid_center (const EwGrid *grid, int32_t key, float center[3])
{
  const int bits = ew_grid_level_bits (grid->guides);

  for (int c = 0; c < 3; c++, key >>= bits)
    center[c] = c < grid->guides
                    ? (float)((key & ((1 << bits) - 1)) - (1 << (bits - 1))) * grid->width
                    : 0;
}

/* For a field of `width` x `height`, which matters only to an infinite radius. */
EwGrid ew_grid_layout (const EwFilter *filter, int width, int height);

/* The pixels of `cells`, and the cells that the pixels of `rect` draw on. */
EwRect ew_grid_pixels (const EwGrid *grid, EwRect cells);
EwRect ew_grid_cells_for (const EwGrid *grid, EwRect rect);

/* The weight of a cell on the node `distance` cells away, along one axis. */
float ew_grid_tap (const EwGrid *grid, int distance);
