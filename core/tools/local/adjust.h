/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The adjustments, each through its mask. */
#pragma once

#include "core/tools/local/compose.h"
#include "core/tools/step.h"

/* What the other tools have measured. Zeroed is empty. */
typedef struct
{
  EwStep tone, smooth, sharpen;
  EwField *smoothed, *sharpened; /* made when first needed */
} EwAdjuster;

/* Linear RGBA. Takes over the fields of `covers`, of which there is one for each of `masks`. */
EwError ew_local_adjust (EwAdjuster *adjuster, const EwAdjuster *finer,
                         const EwLocalMask *const *masks, const EwCover *covers, int count,
                         const EwRecipe *recipe, EwField **result);

void ew_adjuster_clear (EwAdjuster *adjuster);
