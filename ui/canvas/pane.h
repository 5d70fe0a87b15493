/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the canvas shows, and where. `draw` paints a pane, and `input` changes it. */
#pragma once

#include "ui/preview/viewport.h"

/* The radius of the divider's handle, in widget units. */
#define EW_HANDLE_RADIUS 14

typedef struct
{
  EwViewport port;
  int density; /* screen pixels to a widget unit */
  EwFrame frames[EW_N_SIDES];
  EwFrame backdrop;
  bool split, original;
  double divider; /* as a share of the width that the picture takes on the screen */
} EwPane;

/* Drops the pixels. */
void ew_pane_clear (EwPane *pane);

/* Widget units for each pixel of the layer. */
double ew_pane_unit (const EwPane *pane);

/* Converts a point from layer to widget coordinates, in place. */
void ew_pane_to_widget (const EwPane *pane, double *x, double *y);

/* The part of the widget that shows the layer, and the divider's place, in widget units. */
cairo_rectangle_t ew_pane_picture_area (const EwPane *pane);
double ew_pane_divider_x (const EwPane *pane);
