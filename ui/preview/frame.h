/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The picture in view, put together from the patches that the worker renders. */
#pragma once

#include <cairo.h>

#include "core/base/rect.h"

/* A rectangle of the layer after it has been scaled. Above 100% the scale stays 1, and the canvas
 * magnifies. */
typedef struct
{
  double scale;
  EwRect rect;
} EwView;

typedef enum
{
  EW_AFTER,
  EW_BEFORE,
  EW_N_SIDES,
} EwSide;

/* Pixels for the screen. */
typedef struct
{
  EwView view;
  cairo_surface_t *surface; /* an ARGB image of the view's size; NULL while there is nothing */
} EwFrame;

/* New pixels for the part `area` of a frame. They cover at least that, maybe at a rougher scale. */
typedef struct
{
  EwSide side;
  EwView area;
  EwFrame pixels;
} EwPatch;

void ew_frame_clear (EwFrame *frame);

/* Changes the frame's view. Until patches arrive, what it showed stands in for them, and elsewhere
 * `backdrop`: a small picture of the whole layer. */
void ew_frame_move (EwFrame *frame, EwView view, const EwFrame *backdrop);

/* The patch may have been made for an earlier view. */
void ew_frame_apply (const EwFrame *frame, const EwPatch *patch);
