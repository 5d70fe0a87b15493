/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The mask from all its parts: what it starts from, then the strokes that grow to objects, and over
 * those the strokes that stay near the brush. */
#pragma once

#include "core/matting/matting.h"
#include "core/tools/brush/fill.h"
#include "core/tools/brush/trace.h"

/* Zeroed is empty. Each part is made when first needed. */
typedef struct
{
  EwMarks marks, no_marks; /* of the second layer */
  EwTrace *trace;          /* of the marks */
  EwField *painting;
  EwFill *fills[2]; /* the objects that are added, and those taken from the start */
  EwMatting matting;
  uint64_t matted; /* a fingerprint of what that was solved for */
} EwComposer;

EwError ew_composer_mask (EwComposer *composer, const EwRecipe *recipe, EwField **mask);
void ew_composer_clear (EwComposer *composer);
