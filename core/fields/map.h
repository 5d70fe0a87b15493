/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fields that are a function of other fields' nearby pixels. */
#pragma once

#include "core/fields/field.h"

/* `in` holds one EwPlanes per input, covering `out->rect` and the margin, free to be overwritten.
 */
typedef EwError (*EwMapFunc) (const EwPlanes *in, const EwPlanes *out, const void *args,
                              EwScratch *scratch);

typedef struct
{
  EwMapFunc func;
  int channels; /* of the result */
  int margin;
  const void *args; /* copied into the field */
  size_t args_size;
} EwMap;

/* The inputs are of one size. */
EwField *ew_field_map (const EwMap *map, EwField *const *inputs, int n_inputs);

/* The listed channels of `input`, in that order, each at most once. Costs no copy. */
EwField *ew_field_pick (EwField *input, const int *channels, int count);

/* All channels of `first`, then all of `second`. Costs no copy. */
EwField *ew_field_join (EwField *first, EwField *second);
