/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Strokes as a small picture that says of each pixel only whether it is marked, and how. */
#pragma once

#include "core/tools/brush/cut.h"
#include "core/tools/tool.h"

typedef struct
{
  EwRect rect;
  uint8_t *sides; /* EW_SIDE_OPEN where there is no mark */
} EwMarks;

/* Marks are for the layer reduced by this power of two, which leaves two million pixels at most. */
int ew_marks_factor (const EwLayer *layer);

/* No marks, over `rect`. ew_marks_free() zeroes the struct, and accepts a zeroed one. */
EwError ew_marks_alloc (EwMarks *marks, EwRect rect);
void ew_marks_free (EwMarks *marks);

/* Allocates `marks` and reads the recipe's layer of strokes, if it has one: light pixels include,
 * dark ones exclude. */
EwError ew_marks_read_layer (EwMarks *marks, const EwRecipe *recipe);

/* Adds what a painting of their size covers for the most part. */
EwError ew_marks_add_painting (const EwMarks *marks, EwField *painting, EwJob *job);

/* Allocates `half`, at half the size. A pixel there has the mark that most of its four have. */
EwError ew_marks_halve (EwMarks *half, const EwMarks *marks);
