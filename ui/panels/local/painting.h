/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Strokes on the chosen part, if it is one that takes them. */
#pragma once

#include "ui/dialog/dialog.h"
#include "ui/painter/pointer.h"
#include "ui/panels/local/editor.h"

/* Only `log.drawing` is for callers to read. */
typedef struct
{
  EwDialog *dialog;
  EwEditor *editor;
  EwPointer *pointer;
  EwStrokeLog log;
  const EwStrokes *logged; /* what the log holds, with a reference; or NULL */
  gboolean has_begun;
} EwPartPainter;

/* `self` lasts until it is cleared, after the canvas has gone. */
void ew_part_painter_init (EwPartPainter *self, EwDialog *dialog, EwEditor *editor);
void ew_part_painter_clear (EwPartPainter *self);

void ew_part_painter_refresh (EwPartPainter *self);

/* Sets the brush to what suits the chosen part. */
void ew_part_painter_suit (const EwPartPainter *self);
