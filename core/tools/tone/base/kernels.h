/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the base's grid. */
#pragma once

#include "core/simd/level.h"
#include "core/tools/tone/base/histograms.h"

/* What each pixel of `rect` adds to its cell's histogram, row after row. */
typedef struct
{
  EwRect rect;
  float *level;  /* the first of its four levels: a whole number */
  float *shares; /* its weight on each of the four */
} EwBaseVotes;

/* Some levels of a row of nodes. */
typedef struct
{
  int first, count; /* the nodes' columns */
  EwLevels levels;  /* whole groups */
  /* For each node and level, in stops: the base less that level, and the variance. */
  float *table;
} EwBaseNodes;

/* Where the pixels of a row lie between nodes. */
typedef struct
{
  int node;    /* the one to the left: where its level 0 would be in a table */
  float share; /* of the one to the right */
} EwBasePlace;

typedef struct
{
  void (*vote) (const EwBaseLayout *layout, const EwPlanes *rgba, const EwBaseVotes *votes);
  /* Adds the votes of `rect` to `weights`, and widens `used`, of which zeroed is empty. `shares` is
   * working memory: four zeros for each level, before and after. */
  void (*count) (const EwBaseVotes *votes, EwRect rect, float *shares, float *weights,
                 EwLevels *used);

  /* Fills the channel of stops from R, G and B, and returns the levels that they lie between. */
  EwLevels (*measure) (const EwBaseLayout *layout, const EwPlanes *out);
  /* Fills the table for the nodes of `row`. */
  EwError (*blur) (const EwBaseCells *cells, int row, const EwBaseNodes *nodes, EwScratch *scratch);
  /* Fills the base and the variance of `row`, which lies `down` of the way to the lower nodes. */
  void (*slice) (const EwBaseLayout *layout, const EwBaseNodes nodes[2], const EwBasePlace *places,
                 float down, const EwPlanes *row);
} EwBaseKernels;

EW_SIMD_DECLARE (EwBaseKernels, ew_base_kernels);
