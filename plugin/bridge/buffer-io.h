/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GEGL's buffers and threads, as the core borrows them. */
#pragma once

#include <gegl.h>

#include "core/tools/session.h"

/* A buffer seen from a layer. It owns nothing, and must outlive the sources and sinks made from
 * it; `buffer` may be swapped for another with the same pixels between calls to the core.
 *
 * The core reads and writes from many threads. That is safe for GEGL's own buffers, but those of
 * gimp_drawable_get_buffer() share one pipe with all other calls to GIMP. */
typedef struct
{
  GeglBuffer *buffer;
  const Babl *space; /* the RGB space that the core works in: see ew_working_space() */
  int x, y;          /* where the layer's 0, 0 lies in the buffer */
} EwBufferIo;

/* The space of `format` if it has RGB primaries; else, as for gray and CMYK profiles, sRGB. A
 * second layer is read in the first one's working space. */
const Babl *ew_working_space (const Babl *format);

/* The format in which pixels cross the core's border. */
const Babl *ew_encoding_format (EwEncoding encoding, const Babl *space);

/* Whether `format` is RGB, with or without alpha, on sRGB's tone curve and in `space`. */
bool ew_format_has_srgb_curve (const Babl *format, const Babl *space);

EwSteps ew_format_steps (const Babl *format);

/* Has the numbers in a mask's or a channel's `buffer` read and written as perceptual gray, whatever
 * GIMP labels them. Half coverage is then mid-gray, so that smoothing does not shrink a mask. */
void ew_buffer_treat_as_coverage (GeglBuffer *buffer);

/* Offers the pixels of `extent`, which is in the buffer's coordinates. */
EwSource ew_buffer_source (EwBufferIo *io, const GeglRectangle *extent);

EwSink ew_buffer_sink (EwBufferIo *io);

/* GEGL's threads; add `cancelled`, `progress` and `data` as needed. */
EwHost ew_gegl_host (void);
