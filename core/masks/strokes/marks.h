/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Strokes as a small picture that says of each pixel only whether it is marked, and how. */
#pragma once

#include "core/fields/layer.h"

#include <stdint.h>

/* One byte a pixel, row after row. */
enum
{
  EW_SIDE_OUT,
  EW_SIDE_IN,
  EW_SIDE_OPEN,
};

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

/* Allocates `marks` and reads a layer of `strokes`, which may be NULL: light pixels include,
 * dark ones exclude. */
EwError ew_marks_read_layer (EwMarks *marks, const EwLayer *layer, const EwLayer *strokes,
                             float scale, EwJob *job);

/* Adds what a painting of their size covers for the most part. */
EwError ew_marks_add_painting (const EwMarks *marks, EwField *painting, EwJob *job);

/* Allocates `half`, at half the size. A pixel there has the mark that most of its four have. */
EwError ew_marks_halve (EwMarks *half, const EwMarks *marks);
