/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/pixels.h"

#include "plugin/gegl/buffer-io.h"

struct EwPixels
{
  EwBufferIo io;
  EwSource source, unguarded_source;
  EwSink sink, unguarded_sink;
};

/* libgimp keeps one tile's exchange from another's, but not from its other calls. So any number of
 * threads may be moving tiles, or else one may be calling GIMP. */
static GRWLock pipe_lock;

static void
read_pixels (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwSource *source = data;

  g_rw_lock_reader_lock (&pipe_lock);
  source->read (rect, encoding, rgba, source->data);
  g_rw_lock_reader_unlock (&pipe_lock);
}

static void
write_pixels (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const EwSink *sink = data;

  g_rw_lock_reader_lock (&pipe_lock);
  sink->write (rect, encoding, rgba, sink->data);
  g_rw_lock_reader_unlock (&pipe_lock);
}

static EwPixels *
open_buffer (GeglBuffer *buffer, GimpDrawable *drawable, GimpDrawable *layer)
{
  EwPixels *pixels = g_new0 (EwPixels, 1);
  int x = 0, y = 0, layer_x = 0, layer_y = 0;

  if (gimp_item_is_channel (GIMP_ITEM (drawable)))
    ew_buffer_treat_as_coverage (buffer);
  gimp_drawable_get_offsets (drawable, &x, &y);
  gimp_drawable_get_offsets (layer, &layer_x, &layer_y);

  pixels->io = (EwBufferIo){ buffer, ew_working_space (gimp_drawable_get_format (layer)),
                             layer_x - x, layer_y - y };
  pixels->source = pixels->unguarded_source
      = ew_buffer_source (&pixels->io, gegl_buffer_get_extent (buffer));
  pixels->source.read = read_pixels;
  pixels->source.data = &pixels->unguarded_source;
  pixels->sink = pixels->unguarded_sink = ew_buffer_sink (&pixels->io);
  pixels->sink.write = write_pixels;
  pixels->sink.data = &pixels->unguarded_sink;
  return pixels;
}

EwPixels *
ew_pixels_open (GimpDrawable *drawable, GimpDrawable *layer)
{
  return open_buffer (gimp_drawable_get_buffer (drawable), drawable, layer);
}

EwPixels *
ew_pixels_open_shadow (GimpDrawable *drawable)
{
  return open_buffer (gimp_drawable_get_shadow_buffer (drawable), drawable, drawable);
}

void
ew_pixels_close (EwPixels *pixels)
{
  if (!pixels)
    return;
  gegl_buffer_flush (pixels->io.buffer);
  g_object_unref (pixels->io.buffer);
  g_free (pixels);
}

const EwSource *
ew_pixels_source (const EwPixels *pixels)
{
  return &pixels->source;
}

const EwSink *
ew_pixels_sink (const EwPixels *pixels)
{
  return &pixels->sink;
}

void
ew_pixels_pause (void)
{
  g_rw_lock_writer_lock (&pipe_lock);
}

void
ew_pixels_resume (void)
{
  g_rw_lock_writer_unlock (&pipe_lock);
}
