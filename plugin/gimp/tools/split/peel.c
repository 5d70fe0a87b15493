/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/tools/split/peel.h"

#include <math.h>

#include "plugin/bridge/buffer-io.h"

/* The same numbers as `format` stores, as floats. */
static const Babl *
float_format (const Babl *format)
{
  g_autofree char *name
      = g_strconcat (babl_get_name (babl_format_get_model (format)), " float", NULL);

  return babl_format_with_space (name, format);
}

/* The whole number that stands for white; 0 for floats. */
static double
white_level (const Babl *format)
{
  const Babl *type = babl_format_get_type (format, 0);

  if (type == babl_type ("u8"))
    return G_MAXUINT8;
  if (type == babl_type ("u16"))
    return G_MAXUINT16;
  return type == babl_type ("u32") ? G_MAXUINT32 : 0;
}

static float
detail_of (const float rest, const float smooth, const double white)
{
  if (white == 0)
    return isfinite (rest - smooth) ? 0.5f + 0.5f * (rest - smooth) : 0.5f;

  /* In levels, the rest becomes r - (2 v - white), which must not leave 0 to white. */
  const gint64 top = (gint64)white;
  const gint64 r = llrint (rest * white);
  const gint64 s = llrint (CLAMP (smooth, 0, 1) * white);
  const gint64 v = MIN (r - s + top + 1, r + top) / 2;

  return (float)((double)v / white);
}

static void
take_detail (const EwPeel *peel, const GeglRectangle *tile, const Babl *numbers, float *rest,
             float *detail)
{
  const double white = white_level (gegl_buffer_get_format (peel->rest));
  const int channels = babl_format_get_n_components (numbers);
  const size_t count = (size_t)tile->width * tile->height * channels;

  gegl_buffer_get (peel->rest, tile, 1, numbers, rest, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (size_t pixel = 0; pixel < count; pixel += channels)
    {
      for (size_t i = pixel; i < pixel + channels - 1; i++)
        detail[i] = detail_of (rest[i], detail[i], white);
      detail[pixel + channels - 1] = 1;
    }

  /* Read back, the detail is rounded as the layer will hold it. */
  gegl_buffer_set (peel->detail, tile, 0, numbers, detail, GEGL_AUTO_ROWSTRIDE);
  gegl_buffer_get (peel->detail, tile, 1, numbers, detail, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (size_t pixel = 0; pixel < count; pixel += channels)
    for (size_t i = pixel; i < pixel + channels - 1; i++)
      rest[i] -= 2 * detail[i] - 1;
  gegl_buffer_set (peel->rest, tile, 0, numbers, rest, GEGL_AUTO_ROWSTRIDE);
}

static void
peel_tile (const EwRect rect, const EwEncoding encoding, const float *smooth, void *data)
{
  const EwPeel *peel = data;
  const Babl *numbers = float_format (gegl_buffer_get_format (peel->rest));
  g_autofree float *rest = g_new (float, 4 * ew_rect_area (rect));
  g_autofree float *detail = g_new (float, 4 * ew_rect_area (rect));

  babl_process (babl_fish (ew_encoding_format (encoding, peel->space), numbers), smooth, detail,
                (long)ew_rect_area (rect));
  take_detail (peel, GEGL_RECTANGLE (rect.x, rect.y, rect.width, rect.height), numbers, rest,
               detail);
}

EwSink
ew_peel_sink (EwPeel *peel)
{
  return (EwSink){ peel_tile, peel };
}
