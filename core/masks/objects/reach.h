/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeping a stroke that corrects a found mask from changing it far away. */
#pragma once

#include "core/masks/strokes/marks.h"
#include "core/masks/strokes/painting.h"

/* Zeroed is empty. */
typedef struct
{
  EwMarks marks; /* excluding, on what is out of reach and would change */
  EwField *near; /* 1 within reach, and 0 beyond */
} EwReach;

/* For the including strokes of `dabs`, which add to `start` or else take from it. A stroke reaches
 * further the longer it is. `start` has at most two megapixels, and keeps its reference. */
EwError ew_reach_find (EwReach *reach, EwField *start, EwDabs dabs, float scale, bool adds,
                       EwJob *job);

void ew_reach_clear (EwReach *reach);
