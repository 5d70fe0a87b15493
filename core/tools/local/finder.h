/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding the parts that depend on the photo, on a copy of at most two megapixels. */
#pragma once

#include "core/masks/compose.h"
#include "core/tools/local/masks.h"
#include "core/tools/tool.h"

typedef struct
{
  EwPart asked;
  /* The same as it is to be kept: with its raster, and its color. */
  EwPart part;
  const char *notice; /* or NULL */
} EwFinding;

/* Zeroed is empty. */
typedef struct
{
  EwLayer small; /* made when first needed */
  int factor;
  EwPlaced detected[EW_PART_BRUSH]; /* the sky and the skin, before any stroke */
  EwComposer composer;
  EwPlaced start; /* that the composer last had */
  bool has_start; /* that covers something */
  EwFinding *findings;
  int count;
  /* The part that is being painted on, of which there is no finding; or NULL. */
  const EwPart *unsettled;
  EwField *painted; /* its mask, of the small copy's size */
} EwFinder;

/* Makes the findings those for `masks`. `finer` is the finder of larger copies, or NULL. */
EwError ew_finder_update (EwFinder *finder, const EwFinder *finer, const EwMasks *masks,
                          const EwRecipe *recipe);

/* NULL for a part that needs no finding, and for the unsettled one. */
const EwFinding *ew_finder_get (const EwFinder *finder, const EwPart *part);

void ew_finder_clear (EwFinder *finder);
