/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What each way of computing the filter provides, and what they share. */
#pragma once

#include "core/engines/definition.h"

typedef struct
{
  /* Why this engine cannot compute `filter`, or NULL. May itself be NULL. */
  EwError (*check) (const EwFilter *filter);
  /* Predicted nanoseconds a pixel on one AVX-512 core, for a photo whose guide spans 100 units;
   * INFINITY where the engine cannot reach `filter->quality`. The same on every machine, so that a
   * file renders alike on all. */
  double (*cost) (const EwFilter *filter);
  int (*reach) (const EwFilter *filter);
  EwField *(*create) (EwField *input, const EwFilter *filter);
} EwEngine;

extern const EwEngine ew_engine_exact;
extern const EwEngine ew_engine_grid;
extern const EwEngine ew_engine_sampled;
extern const EwEngine ew_engine_shiftable;
extern const EwEngine ew_engine_gauss_transform;

/* The guide of a pixel that is wild or outside the field: so far from every other that their range
 * weight is zero, yet small enough for differences to stay finite. */
#define EW_FAR 1e15f

/* The number of channels that are filtered: the output has these and the weight. */
static inline int
ew_filter_outputs (const EwFilter *filter)
{
  return (filter->filter_guide ? filter->guides : 0) + filter->values;
}

/* An engine's input, safe to compute with. */
typedef struct
{
  EwPlanes planes;
  bool weighted; /* some pixel that is not EW_FAR has a weight other than 1 */
  bool wild;     /* some pixel inside the field is wild */
} EwEngineInput;
