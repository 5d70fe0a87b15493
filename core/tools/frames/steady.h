/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lining the other frames up with the current one. */
#pragma once

#include "core/align/warp.h"
#include "core/tools/frames/params.h"
#include "core/tools/tool.h"

/* Zero-initialized is empty. Each frame is looked at once, when it is first asked for. */
typedef struct
{
  EwField *small; /* the current frame's lightness and weight, reduced */
  bool known[EW_FRAMES_MAX_OTHERS];
  EwMesh meshes[EW_FRAMES_MAX_OTHERS]; /* without nodes where a frame is best left as it is */
} EwSteady;

/* Finds how far `recipe->aux[index]` has moved. */
EwError ew_steady_measure (EwSteady *steady, const EwRecipe *recipe, int index);

/* Moves that frame back. The field must not outlive `steady`. */
EwField *ew_steady_apply (const EwSteady *steady, int index, EwField *frame);

void ew_steady_clear (EwSteady *steady);
