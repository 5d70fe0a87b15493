/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where an operation's result goes. */
#pragma once

#include <gegl-plugin.h>

#include "plugin/gegl/buffer-io.h"

typedef struct
{
  EwBufferIo io;
  guint8 *pixels; /* those of `io.buffer`, if they lie in one block */
} EwTarget;

/* The format of an operation's result. It is float whatever the input's, which may be NULL, so that
 * later operations lose nothing; but it keeps sRGB's curve, so that the way back is short. */
const Babl *ew_target_format (const Babl *input);

/* Gives `context` an output buffer for `roi`, and returns a sink into it that needs `target`. */
EwSink ew_target_open (EwTarget *target, GeglOperation *operation, GeglOperationContext *context,
                       const EwBufferIo *input, const GeglRectangle *roi, int level);
