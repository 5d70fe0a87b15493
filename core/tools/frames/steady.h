/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matching the other frames to the current one, in place and in exposure. */
#pragma once

#include "core/align/warp.h"
#include "core/tools/frames/params.h"
#include "core/tools/tool.h"

/* Zero-initialized is empty. Each frame is looked at once, when it is first asked for. */
typedef struct
{
  EwField *small; /* the current frame in linear light, reduced */
  bool known[EW_FRAMES_MAX_OTHERS];
  float gains[EW_FRAMES_MAX_OTHERS][3];
  EwMesh meshes[EW_FRAMES_MAX_OTHERS]; /* without nodes where a frame is best left as it is */
} EwSteady;

/* Finds how far `recipe->aux[index]` has moved, unless `finer`, which may be NULL, knows. */
EwError ew_steady_measure (EwSteady *steady, const EwSteady *finer, const EwRecipe *recipe,
                           int index);

/* A frame that has been measured, matched, in Lab with alpha. */
EwField *ew_steady_open (const EwSteady *steady, const EwRecipe *recipe, int index);

void ew_steady_clear (EwSteady *steady);
