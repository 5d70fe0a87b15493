/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which part of the layer a window shows, and how large. Lengths on the screen are in its own
 * pixels, so 100% is pixel for pixel on a HiDPI screen too. */
#pragma once

#include "ui/preview/frame.h"

#define EW_MAX_ZOOM 32

/* Start from `{ .zoom = 1, .fits = true }`, and change it only through the functions below. */
typedef struct
{
  int layer_width, layer_height;
  int width, height;
  double zoom;
  bool fits;     /* the zoom follows the sizes */
  double x, y;   /* the point of the layer that is in the middle */
  int left, top; /* where the layer's corner is on the screen */
} EwViewport;

void ew_viewport_set_layer_size (EwViewport *port, int width, int height);
void ew_viewport_set_size (EwViewport *port, int width, int height);

void ew_viewport_fit (EwViewport *port);

/* Both leave the point under `x`, `y` there, as far as the layer's borders allow. Steps go along a
 * ladder that has the fitting zoom and 100% on it. */
void ew_viewport_zoom_to (EwViewport *port, double zoom, double x, double y);
void ew_viewport_zoom_by (EwViewport *port, int steps, double x, double y);

/* Moves the picture by so many screen pixels. */
void ew_viewport_pan (EwViewport *port, double dx, double dy);

/* Brings a point of the layer to the middle, as far as its borders allow. */
void ew_viewport_look_at (EwViewport *port, double x, double y);

EwView ew_viewport_view (const EwViewport *port);
