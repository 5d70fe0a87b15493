/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/output.h"

#include "core/base/memory.h"
#include "core/fields/curve.h"

/* GEGL's tiles lie on small pages, and to touch fresh ones takes half as long as Smooth does. So a
 * result goes to one block of our own, unless it is too small to gain, or so large that GEGL should
 * be able to swap it. */
#define SMALLEST_BLOCK ((size_t)2 << 20)
#define LARGEST_BLOCK ((size_t)1 << 30)

typedef struct
{
  EwRect rect;
  const Babl *format, *space;
  char *pixels;
} Block;

/* Float, so that later operations lose nothing, but still on sRGB's curve, so that the way back is
 * short. */
const Babl *
ew_output_format (const Babl *input)
{
  if (!input)
    return babl_format ("RGBA float");

  const Babl *space = ew_working_space (input);

  if (babl_get_model_flags (input) & BABL_MODEL_FLAG_GRAY)
    return babl_format_with_space ("YA float", babl_format_get_space (input));
  if (!ew_format_has_srgb_curve (input, space))
    return ew_encoding_format (EW_LINEAR, space);
  return ew_encoding_format (EW_PERCEPTUAL, space);
}

static void
write_block (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const Block *block = data;
  const ptrdiff_t size = babl_format_get_bytes_per_pixel (block->format),
                  stride = size * block->rect.width;
  char *to = block->pixels + (rect.y - block->rect.y) * stride + (rect.x - block->rect.x) * size;

  if (encoding == EW_LINEAR && ew_format_has_srgb_curve (block->format, block->space))
    for (ptrdiff_t y = 0; y < rect.height; y++)
      EW_SIMD_PICK (ew_curve_kernels)
          ->encode (rgba + 4 * y * rect.width, (float *)(to + y * stride), rect.width);
  else
    babl_process_rows (babl_fish (ew_encoding_format (encoding, block->space), block->format), rgba,
                       4 * rect.width * (int)sizeof *rgba, to, (int)stride, rect.width,
                       rect.height);
}

static bool
suits_a_block (GeglOperation *operation, const size_t bytes)
{
  GeglCachePolicy policy = GEGL_CACHE_POLICY_AUTO;
  guint64 cache_size = 0;

  g_object_get (operation->node, "cache-policy", &policy, NULL);
  g_object_get (gegl_config (), "tile-cache-size", &cache_size, NULL);
  return policy != GEGL_CACHE_POLICY_ALWAYS && bytes >= SMALLEST_BLOCK
         && bytes <= MIN (LARGEST_BLOCK, cache_size / 2);
}

EwError
ew_output_render (GeglOperation *operation, GeglOperationContext *context, const GeglRectangle *roi,
                  const int level, EwSession *session, const EwBufferIo *layer)
{
  const EwHost host = ew_gegl_host ();
  Block block = { .rect = { roi->x - layer->x, roi->y - layer->y, roi->width, roi->height },
                  .format = gegl_operation_get_format (operation, "output"),
                  .space = layer->space };
  const size_t bytes = ew_rect_area (block.rect) * babl_format_get_bytes_per_pixel (block.format);

  /* The core writes nothing outside the layer. */
  if (level == 0 && gegl_rectangle_contains (gegl_buffer_get_abyss (layer->buffer), roi)
      && suits_a_block (operation, bytes))
    block.pixels = ew_memory_alloc (bytes);
  if (!block.pixels)
    {
      EwBufferIo io = *layer;
      const EwSink sink = ew_buffer_sink (&io);

      io.buffer = gegl_operation_context_get_target (context, "output");
      return ew_session_render (session, block.rect, &sink, &host);
    }

  const EwError error
      = ew_session_render (session, block.rect, &(EwSink){ write_block, &block }, &host);

  if (error)
    ew_memory_free (block.pixels);
  else
    gegl_operation_context_take_object (
        context, "output",
        G_OBJECT (gegl_buffer_linear_new_from_data (
            block.pixels, block.format, roi, GEGL_AUTO_ROWSTRIDE, ew_memory_free, block.pixels)));
  return error;
}
