/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Making pictures smaller by the mean of the area under each new pixel.
 *
 * Pixels are interleaved linear RGBA. A picture is added piece by piece, in any order, to sums that
 * start at zero, and the sums are then turned into pixels in place. */
#pragma once

#include <glib.h>

#include "core/base/rect.h"

typedef struct
{
  double scale; /* at most 1 */
  EwRect rect;  /* the small pixels that are wanted */
  float *sums;  /* four for each of them */
  bool clips;   /* limit the colors to 0..1 first, as a layer of integers will */
  /* Needed only where pieces are added from several threads. */
  GMutex *lock;
} EwShrink;

/* The pixels that `rect` touches once all coordinates are multiplied by `scale`. */
EwRect ew_rect_scale (EwRect rect, double scale);

/* Adds the large pixels `rgba`, which cover `rect` with no gaps between rows. */
void ew_shrink_add (const EwShrink *shrink, EwRect rect, const float *rgba);

/* Turns the sums into pixels with straight alpha. `extent` is the whole large picture: a small
 * pixel that hangs over its edge is the mean of the part inside. */
void ew_shrink_finish (const EwShrink *shrink, EwRect extent);
