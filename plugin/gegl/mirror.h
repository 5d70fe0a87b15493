/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An operation's own view of all the pixels on one of its pads.
 *
 * A session outlives a chunk and reads where it likes, so it needs the whole input. But to ask GEGL
 * for all of it in each chunk would run the operations upstream again and again. A mirror asks for
 * it once and afterwards only for what has changed. It shares its tiles with the input. */
#pragma once

#include "plugin/bridge/buffer-io.h"

/* Zero-initialized is empty. */
typedef struct
{
  EwBufferIo io; /* owns its buffer */
  const Babl *format;
  GeglRectangle extent;
  GeglRectangle stale; /* the part of the extent to ask GEGL for */
} EwMirror;

/* Follows the pad's extent and format. Returns whether either has changed. */
bool ew_mirror_reshape (EwMirror *mirror, const GeglRectangle *extent, const Babl *format);

void ew_mirror_invalidate (EwMirror *mirror, const GeglRectangle *rect);

/* Takes the stale part from `pixels`. */
void ew_mirror_refresh (EwMirror *mirror, GeglBuffer *pixels);

/* The same from what `node` renders at full size. */
void ew_mirror_pull (EwMirror *mirror, GeglNode *node);

void ew_mirror_clear (EwMirror *mirror);
