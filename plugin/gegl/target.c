/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/target.h"

#include <stdlib.h>

#include "core/base/memory.h"
#include "core/fields/curve.h"

const Babl *
ew_target_format (const Babl *input)
{
  if (!input)
    return babl_format ("RGBA float");

  const Babl *space = ew_working_space (input);

  if (babl_get_model_flags (input) & BABL_MODEL_FLAG_GRAY)
    return babl_format_with_space ("YA float", babl_format_get_space (input));
  return ew_encoding_format (ew_format_has_srgb_curve (input, space) ? EW_PERCEPTUAL : EW_LINEAR, space);
}

static void
write_block (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const EwTarget *target = data;
  const GeglRectangle *extent = gegl_buffer_get_extent (target->io.buffer);
  const Babl *format = gegl_buffer_get_format (target->io.buffer);
  const ptrdiff_t pixel = babl_format_get_bytes_per_pixel (format), stride = pixel * extent->width;
  guint8 *to = target->pixels + (rect.y + target->io.y - extent->y) * stride
               + (rect.x + target->io.x - extent->x) * pixel;

  if (encoding == EW_LINEAR && format == ew_encoding_format (EW_PERCEPTUAL, target->io.space))
    for (ptrdiff_t y = 0; y < rect.height; y++)
      EW_SIMD_PICK (ew_curve_kernels)->encode (rgba + 4 * y * rect.width, (float *)(to + y * stride), rect.width);
  else
  babl_process_rows (babl_fish (ew_encoding_format (encoding, target->io.space), format), rgba,
                     (int)(sizeof (float) * 4 * rect.width), to, (int)stride, rect.width, rect.height);
}

/* GEGL's own tiles are cleared, then filled by a copy, on small pages. One block is spared all
 * that, but cannot be swapped out, so it has to be within what GEGL may hold. */
static guint8 *
try_block (const GeglRectangle *roi, const Babl *format)
{
  const guint64 size = (guint64)roi->width * roi->height * babl_format_get_bytes_per_pixel (format);
  guint64 cache_size;

  g_object_get (gegl_config (), "tile-cache-size", &cache_size, NULL);
  return size > 0 && size <= MIN (cache_size, G_MAXINT) ? ew_memory_alloc (size) : NULL;
}

EwSink
ew_target_open (EwTarget *target, GeglOperation *operation, GeglOperationContext *context,
                const EwBufferIo *input, const GeglRectangle *roi, const int level)
{
  const Babl *format = gegl_operation_get_format (operation, "output");

  target->io = *input;
  target->pixels = level == 0 ? try_block (roi, format) : NULL;
  if (!target->pixels)
    {
      target->io.buffer = gegl_operation_context_get_target (context, "output");
      return ew_buffer_sink (&target->io);
    }
  target->io.buffer = gegl_buffer_linear_new_from_data (target->pixels, format, roi,
                                                        GEGL_AUTO_ROWSTRIDE, free, target->pixels);
  gegl_operation_context_take_object (context, "output", G_OBJECT (target->io.buffer));
  return (EwSink){ .write = write_block, .data = target };
}
