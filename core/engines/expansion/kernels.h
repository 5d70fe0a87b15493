/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the engines that expand the range kernel into terms. */
#pragma once

#include "core/engines/expansion/terms.h"
#include "core/simd/level.h"

#define EW_BAND_ROWS 4

/* The columns that are worked on together, so that their rows stay in the cache. */
#define EW_STRIP 64

/* The side of the largest square that is transposed in registers. */
#define EW_SQUARE 16

/* EW_BAND_ROWS rows of a result, as weighted sums of the rows `begin` up to `end` of an input. */
typedef struct
{
  int begin, end;
  const float *weights; /* EW_BAND_ROWS for each row of the input */
} EwBandBlock;

/* A band matrix. */
typedef struct
{
  const EwBandBlock *blocks;
  int count;
} EwBand;

/* From pixels to nodes. The planes are listed in the order that a term passes through them. */
typedef struct
{
  const EwPlanes *in;
  bool filter_guide;
  EwBand vertical, horizontal;
  EwPlanes strip, short_strip, columns, nodes;
} EwSpreading;

/* From nodes to pixels, likewise. `sums` has the weight, each channel's weighted change, and the
 * weight that is in doubt. */
typedef struct
{
  const EwPlanes *in;
  bool filter_guide;
  EwRect nodes;
  EwBand horizontal, vertical;
  EwPlanes columns, rows, sums;
} EwGathering;

typedef struct
{
  /* The lowest and highest guide that is not EW_FAR and weighs more than `least_weight`. */
  EwInterval (*span) (const float *guide, const float *weight, float least_weight, int count);
  /* `from` has `width` columns and `height` rows; both are rounded up to EW_SQUARE. */
  void (*transpose) (const float *from, ptrdiff_t from_stride, float *to, ptrdiff_t to_stride,
                     int width, int height);
  /* Sets `spread->nodes`. */
  void (*spread) (const EwSpreading *spread, const EwTerm *term);
  /* Adds the nodes that the two have in common. */
  void (*add) (const EwPlanes *to, const EwPlanes *from);
  /* Adds to `gather->sums`. */
  void (*gather) (const EwGathering *gather, const EwTerm *term, const EwPlanes *nodes);
  /* Writes the filtered channels. A pixel whose weight is in doubt keeps its values. */
  void (*divide) (const EwGathering *gather, const EwPlanes *out);
} EwExpansionKernels;

EW_SIMD_DECLARE (EwExpansionKernels, ew_expansion_kernels);
