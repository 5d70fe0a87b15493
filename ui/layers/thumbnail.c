/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/layers/thumbnail.h"

#include "plugin/layers/related.h"
#include "ui/preview/display.h"

/* Some versions of GIMP send the drawable's own format, and others 8 bits. */
static const Babl *
format_of (GimpDrawable *drawable, const int bpp)
{
  static const char *const narrow[] = { "Y' u8", "Y'A u8", "R'G'B' u8", "R'G'B'A u8" };
  const Babl *own = gimp_drawable_get_format (drawable);

  if (!own)
    return NULL;
  if (bpp == babl_format_get_bytes_per_pixel (own) && !babl_format_is_palette (own)
      && gimp_item_is_layer (GIMP_ITEM (drawable)))
    return own;
  return bpp == babl_format_get_bytes_per_pixel (own) && bpp > 1 ? NULL
         : bpp >= 1 && bpp <= 4 ? babl_format_with_space (narrow[bpp - 1], own)
                                : NULL;
}

cairo_surface_t *
ew_thumbnail_new (GimpDrawable *drawable, const int size, const Babl *display)
{
  const EwThumbnail thumbnail = ew_thumbnail_fetch (drawable, size);
  g_autoptr (GBytes) bytes = thumbnail.bytes;
  const Babl *format = bytes ? format_of (drawable, thumbnail.bpp) : NULL;

  if (!format)
    return NULL;

  const EwDisplay way = ew_display_for (format, display);
  cairo_surface_t *surface
      = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, thumbnail.width, thumbnail.height);

  ew_display_convert (&way, g_bytes_get_data (bytes, NULL), thumbnail.width, thumbnail.height,
                      cairo_image_surface_get_data (surface),
                      cairo_image_surface_get_stride (surface));
  cairo_surface_mark_dirty (surface);
  return surface;
}
