/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Placing the chosen part on the preview: a gradient, or the point where a color is picked. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/panels/local/editor.h"

/* Only `is_pressed` is for callers to read. */
typedef struct
{
  EwCanvas *canvas;
  EwEditor *editor;
  int held; /* the handle that is being dragged */
  gboolean is_pressed, has_moved;
  EwPoint press;
  EwPart start; /* the part as it was then, without its references */
} EwHandles;

/* `self` lasts as long as the canvas. */
void ew_handles_init (EwHandles *self, EwCanvas *canvas, EwEditor *editor);

gboolean ew_kind_has_handles (EwPartKind kind);

/* Alt and an arrow move the part, and with Shift its end or its rim. Returns whether it was that.
 */
gboolean ew_handles_key (EwHandles *self, const GdkEventKey *event);
