/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool with its memory. This is how a session runs a recipe, and how one recipe runs another. */
#pragma once

#include "core/tools/tool.h"

/* Start from `(EwStep){ tool }`. */
typedef struct
{
  const EwTool *tool;
  void *state; /* NULL until the first run */
} EwStep;

/* Checks `recipe`, and builds it with the step's state in place of its own. Its layers must stay
 * the same, and where they are, until ew_step_clear(). After an error `result` is zeroed. */
EwError ew_step_run (EwStep *step, EwRecipe recipe, EwResult *result);

/* The same short of building: for a tool that offers other ways into its recipe. */
EwError ew_step_start (EwStep *step, EwRecipe *recipe);

/* Forgets the state, as is needed when the layers change. */
void ew_step_clear (EwStep *step);

/* The largest layer: GIMP's own limit for a side, and a limit for the area. */
#define EW_MAX_SIDE 524288
#define EW_MAX_PIXELS 2000000000

/* Why a layer of this size cannot be filtered, or NULL. */
EwError ew_check_size (int width, int height);
