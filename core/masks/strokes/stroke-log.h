/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns the pointer's path into dabs, and keeps the steps for undo and redo. */
#pragma once

#include "core/base/error.h"
#include "core/masks/strokes/strokes.h"

/* The brush at one moment, in layer coordinates. */
typedef struct
{
  float x, y, radius, flow;
} EwPen;

/* What holds for a whole stroke. */
typedef struct
{
  float feather;
  bool excludes;
  unsigned flags; /* further EwDabFlags */
  bool locked;    /* every dab takes the color under the first */
} EwStrokeStyle;

/* The dabs that count after a step: a stroke moves `end`, clearing moves `first`. */
typedef struct
{
  int first, end;
} EwLogStep;

/* Zero-initialized is empty. Only `drawing` is for callers to read. */
typedef struct
{
  bool drawing;
  EwDab *dabs;
  int capacity;
  EwLogStep start; /* before the first step */
  EwLogStep *steps;
  int n_steps, n_done;
  EwStrokeStyle style;
  EwPen pen;
  float due; /* how much further the pen has to go for the next dab */
} EwStrokeLog;

void ew_stroke_log_free (EwStrokeLog *log);

/* Where a function takes `changed`, it widens that to hold all pixels that a local spread changes.
 */
EwError ew_stroke_log_begin (EwStrokeLog *log, EwPen pen, EwStrokeStyle style, EwRect *changed);

/* Dabs are evenly spaced along the path, however it is cut into moves. Both are for while drawing.
 */
EwError ew_stroke_log_move (EwStrokeLog *log, EwPen pen, EwRect *changed);
EwError ew_stroke_log_end (EwStrokeLog *log, EwRect *changed);

/* About how many dabs the move to `pen` would add. */
double ew_stroke_log_count_to (const EwStrokeLog *log, EwPen pen);

/* A move that puts one dab at its end, and none on the way. */
EwError ew_stroke_log_jump (EwStrokeLog *log, EwPen pen, EwRect *changed);

/* A step that adds these. */
EwError ew_stroke_log_add (EwStrokeLog *log, const EwStrokes *strokes, EwRect *changed);

/* Forgets all steps, and begins again with these, which may be NULL. */
EwError ew_stroke_log_start_from (EwStrokeLog *log, const EwStrokes *strokes);

/* A step in which the last stroke grows to its object if it stayed near the brush, and the other
 * way round. */
EwError ew_stroke_log_switch (EwStrokeLog *log, EwRect *changed);

/* A step that leaves no dabs. */
EwError ew_stroke_log_clear (EwStrokeLog *log, EwRect *changed);

/* `direction` is -1 to undo and 1 to redo. Neither is possible while drawing. */
bool ew_stroke_log_can_step (const EwStrokeLog *log, int direction);
void ew_stroke_log_step (EwStrokeLog *log, int direction, EwRect *changed);

int ew_stroke_log_count (const EwStrokeLog *log);

/* Where the last stroke ended. Leaves both as they are if there is none. */
void ew_stroke_log_last_point (const EwStrokeLog *log, float *x, float *y);

/* A copy of the dabs that count, of `*size` bytes, for free(). NULL when out of memory. */
EwStrokes *ew_stroke_log_copy (const EwStrokeLog *log, size_t *size);
