/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/bridge/masks/pixels.h"

#include <gio/gio.h>

/* The default takes four times as long, and saves a tenth. */
#define EFFORT 3

/* Returns how much has been written, or 0 unless that is all of it. */
static gsize
convert (GConverter *converter, const guint8 *from, const gsize size, guint8 *to, const gsize room)
{
  GConverterResult result = G_CONVERTER_CONVERTED;
  gsize taken = 0, given = 0;

  for (gsize read = 1, written = 0;
       result == G_CONVERTER_CONVERTED && read + written > 0 && given < room;)
    {
      result = g_converter_convert (converter, from + taken, size - taken, to + given, room - given,
                                    G_CONVERTER_INPUT_AT_END, &read, &written, NULL);
      taken += read;
      given += written;
    }
  g_object_unref (converter);
  return result == G_CONVERTER_FINISHED && taken == size ? given : 0;
}

char *
ew_pixels_to_text (const EwRaster *raster)
{
  const gsize count = (gsize)raster->width * raster->height, room = count + count / 8 + 64;
  guint8 *steps = g_try_malloc (count + room);

  if (!steps)
    return NULL;
  steps[0] = raster->pixels[0];
  for (gsize i = 1; i < count; i++)
    steps[i] = raster->pixels[i] - raster->pixels[i - 1];

  const gsize size
      = convert (G_CONVERTER (g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, EFFORT)), steps,
                 count, steps + count, room);
  char *text = size > 0 ? g_base64_encode (steps + count, size) : NULL;

  g_free (steps);
  return text;
}

bool
ew_pixels_from_text (const char *text, EwRaster *raster)
{
  const gsize count = (gsize)raster->width * raster->height;
  gsize size = 0;
  g_autofree guint8 *bytes = g_base64_decode (text, &size);
  guint8 sum = 0;

  if (size == 0
      || convert (G_CONVERTER (g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB)), bytes,
                  size, raster->pixels, count)
             != count)
    return false;
  for (gsize i = 0; i < count; i++)
    raster->pixels[i] = sum += raster->pixels[i];
  return true;
}
