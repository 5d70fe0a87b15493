/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Painting with the mouse or a pen, and the brush's outline. */
#pragma once

#include "core/tools/brush/pen.h"
#include "ui/canvas/canvas.h"
#include "ui/painter/history.h"

/* What the next stroke is painted with. */
typedef struct
{
  double pen[EW_PEN_N_PARAMS];
  unsigned flags;    /* further EwDabFlags */
  gboolean inverted; /* the user sees the opposite of the mask that the strokes make */
} EwPointerSettings;

typedef struct EwPointer EwPointer;

/* Writes what is painted on `canvas` into `history`. Free it with g_free() after the canvas. */
EwPointer *ew_pointer_new (EwCanvas *canvas, EwHistory *history);

void ew_pointer_set (EwPointer *pointer, const EwPointerSettings *settings);

/* Notes Alt and Ctrl, which swap including and excluding while they are held. */
void ew_pointer_follow_key (EwPointer *pointer, const GdkEventKey *event);
