/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Painting with the mouse or a pen, and the brush's outline. */
#pragma once

#include "core/tools/brush/pen.h"
#include "ui/canvas/canvas.h"

/* What the next stroke is painted with. */
typedef struct
{
  double pen[EW_PEN_N_PARAMS];
  unsigned flags;    /* further EwDabFlags */
  gboolean inverted; /* the user sees the opposite of the mask that the strokes make */
  gboolean is_off;   /* the first button has another use */
} EwPointerSettings;

/* Where strokes go. `painted` is told of each change to the log, and of the error it ended in. */
typedef struct
{
  EwStrokeLog *log;
  void (*painted) (void *data, EwError error, EwRect changed);
  void *data;
} EwPaper;

typedef struct EwPointer EwPointer;

/* Free it with g_free() after the canvas. */
EwPointer *ew_pointer_new (EwCanvas *canvas, EwPaper paper);

void ew_pointer_set (EwPointer *pointer, const EwPointerSettings *settings);

/* Notes Alt and Ctrl, which swap including and excluding while they are held. */
void ew_pointer_follow_key (EwPointer *pointer, const GdkEventKey *event);
