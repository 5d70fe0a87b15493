/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the canvas's files share: canvas.c holds the state, draw.c shows it, input.c changes it. */
#pragma once

#include "ui/canvas.h"
#include "ui/preview/viewport.h"

typedef enum
{
  EW_DRAG_NONE,
  EW_DRAG_PAN,
  EW_DRAG_DIVIDER,
  EW_DRAG_PAINT,
} EwDrag;

struct _EwCanvas
{
  GtkDrawingArea parent;
  EwViewport port;
  EwFrame frames[EW_N_SIDES];
  EwFrame backdrop;
  cairo_pattern_t *checks;

  gboolean split, original;
  double divider; /* as a share of the width that the picture takes on the screen */

  gboolean painting, space_held, hovered;
  EwDrag drag;
  guint drag_button;
  double pointer_x, pointer_y;
  double scrolled; /* what a touchpad has added up toward the next step of zoom */
};

/* The radius of the divider's handle, in widget units. */
#define EW_HANDLE_RADIUS 14

/* To be called after any change of `port`. */
void ew_canvas_moved (EwCanvas *canvas);

/* The part of the widget that shows the layer, and the divider's place, in widget units. */
cairo_rectangle_t ew_canvas_picture_area (EwCanvas *canvas);
double ew_canvas_divider_x (EwCanvas *canvas);

gboolean ew_canvas_draw (GtkWidget *widget, cairo_t *cr);
void ew_canvas_class_init_input (GtkWidgetClass *klass);
