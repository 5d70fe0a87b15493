/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where an operation's result goes. */
#pragma once

#include <gegl-plugin.h>

#include "plugin/bridge/buffer-io.h"

/* The format of the result for an input in `input`, which may be NULL. */
const Babl *ew_output_format (const Babl *input);

/* Renders `roi` as the operation's output. `layer` is how the session sees its input. */
EwError ew_output_render (GeglOperation *operation, GeglOperationContext *context,
                          const GeglRectangle *roi, int level, EwSession *session,
                          const EwBufferIo *layer);
