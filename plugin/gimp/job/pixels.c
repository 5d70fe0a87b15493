/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/job/pixels.h"

#include "plugin/bridge/buffer-io.h"

/* The rows that the core is at work on at any time, with their margins. */
#define WORKING_ROWS 1280
/* A result has no margins, and each tile of it is written once. */
#define WRITTEN_ROWS 256
#define SMALLEST_CACHE ((guint64)8 << 20)

/* Far more than GEGL and babl take in one call. malloc only maps a block as large as this. */
#define HEADROOM ((size_t)48 << 20)

struct EwPixels
{
  EwBufferIo io;
  gint64 working_bytes;
  EwSource source, unguarded_source;
  EwSink sink, unguarded_sink;
};

/* libgimp keeps one tile's exchange from another's, but not from its other calls. So any number of
 * threads may be moving tiles, or else one may be calling GIMP. */
static GRWLock pipe_lock;

static int starved;

/* The core survives a failed allocation, but GEGL and babl do not. So they are called only while
 * there is memory to spare. */
bool
ew_pixels_have_memory (void)
{
  void *spare = g_try_malloc (HEADROOM);

  if (!spare)
    g_atomic_int_set (&starved, TRUE);
  g_free (spare);
  return !ew_pixels_were_starved ();
}

bool
ew_pixels_were_starved (void)
{
  return g_atomic_int_get (&starved);
}

static void
read_pixels (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwSource *source = data;

  if (!ew_pixels_have_memory ())
    {
      memset (rgba, 0, ew_rect_area (rect) * 4 * sizeof *rgba);
      return;
    }
  g_rw_lock_reader_lock (&pipe_lock);
  source->read (rect, encoding, rgba, source->data);
  g_rw_lock_reader_unlock (&pipe_lock);
}

static void
write_pixels (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const EwSink *sink = data;

  if (!ew_pixels_have_memory ())
    return;
  g_rw_lock_reader_lock (&pipe_lock);
  sink->write (rect, encoding, rgba, sink->data);
  g_rw_lock_reader_unlock (&pipe_lock);
}

/* While drawables are open, GEGL keeps no more tiles than the core works on. To fetch a tile again
 * costs less than to find fresh memory for it, and finished tiles leave for GIMP while the other
 * threads go on computing. */
static void
resize_cache (const gint64 change)
{
  static guint64 usual_size, working_bytes;

  if (working_bytes == 0)
    g_object_get (gegl_config (), "tile-cache-size", &usual_size, NULL);
  working_bytes += change;
  g_object_set (gegl_config (), "tile-cache-size",
                working_bytes ? MIN (SMALLEST_CACHE + working_bytes, usual_size) : usual_size,
                NULL);
}

static EwPixels *
open_buffer (GeglBuffer *buffer, GimpDrawable *drawable, GimpDrawable *layer, const int rows)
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

  pixels->working_bytes = (gint64)rows * MIN (gegl_buffer_get_width (buffer), EW_BAND_WIDTH)
                          * babl_format_get_bytes_per_pixel (gegl_buffer_get_format (buffer));
  resize_cache (pixels->working_bytes);
  return pixels;
}

EwPixels *
ew_pixels_open (GimpDrawable *drawable, GimpDrawable *layer)
{
  return open_buffer (gimp_drawable_get_buffer (drawable), drawable, layer, WORKING_ROWS);
}

EwPixels *
ew_pixels_open_result (GimpDrawable *drawable)
{
  return open_buffer (gimp_drawable_get_buffer (drawable), drawable, drawable, WRITTEN_ROWS);
}

EwPixels *
ew_pixels_open_shadow (GimpDrawable *drawable)
{
  return open_buffer (gimp_drawable_get_shadow_buffer (drawable), drawable, drawable, WORKING_ROWS);
}

void
ew_pixels_close (EwPixels *pixels)
{
  if (!pixels)
    return;
  gegl_buffer_flush (pixels->io.buffer);
  g_object_unref (pixels->io.buffer);
  resize_cache (-pixels->working_bytes);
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
