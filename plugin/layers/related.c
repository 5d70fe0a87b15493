/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/related.h"

/* Large enough for one dab of a small brush to show on a photo. */
#define FINGERPRINT_SIZE 512

GimpDrawable *
ew_photo_of (GimpDrawable *drawable)
{
  return gimp_item_is_layer_mask (GIMP_ITEM (drawable))
             ? GIMP_DRAWABLE (gimp_layer_from_mask (GIMP_LAYER_MASK (drawable)))
             : drawable;
}

GimpDrawable *
ew_selection_of (GimpDrawable *drawable)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));

  return image && !gimp_selection_is_empty (image)
             ? GIMP_DRAWABLE (gimp_image_get_selection (image))
             : NULL;
}

GimpDrawable *
ew_mask_of (GimpDrawable *drawable)
{
  GimpDrawable *photo = ew_photo_of (drawable);

  return GIMP_IS_LAYER (photo) ? GIMP_DRAWABLE (gimp_layer_get_mask (GIMP_LAYER (photo))) : NULL;
}

gboolean
ew_same_size (GimpDrawable *one, GimpDrawable *other)
{
  return gimp_drawable_get_width (one) == gimp_drawable_get_width (other)
         && gimp_drawable_get_height (one) == gimp_drawable_get_height (other);
}

gboolean
ew_has_visible_effects (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (drawable);

  for (int i = 0; effects && effects[i]; i++)
    if (gimp_drawable_filter_get_visible (effects[i]))
      return TRUE;
  return FALSE;
}

gboolean
ew_has_effects (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (drawable);

  return effects && effects[0];
}

EwRect
ew_drawable_extent (GimpDrawable *drawable)
{
  return (EwRect){ 0, 0, gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable) };
}

EwRect
ew_drawable_bounds (GimpDrawable *drawable)
{
  EwRect rect = ew_drawable_extent (drawable);

  gimp_drawable_get_offsets (drawable, &rect.x, &rect.y);
  return rect;
}

gboolean
ew_selected_rect (GimpDrawable *drawable, EwRect *rect)
{
  return gimp_drawable_mask_intersect (drawable, &rect->x, &rect->y, &rect->width, &rect->height);
}

gboolean
ew_holds_floats (GimpDrawable *drawable)
{
  const Babl *format = gimp_drawable_get_format (drawable);

  return format && babl_get_name (babl_format_get_type (format, 0))[0] != 'u';
}

EwThumbnail
ew_thumbnail_fetch (GimpDrawable *drawable, int size)
{
  g_autofree char *previews = gimp_gimprc_query ("layer-previews");
  EwThumbnail thumbnail = { 0 };

  /* GIMP would send an icon in the one case, and render the whole layer's effects in the other. */
  if (g_strcmp0 (previews, "no") == 0 || ew_has_effects (drawable))
    return thumbnail;
  size = MIN (size, MAX (gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable)));
  thumbnail.bytes = gimp_drawable_get_thumbnail_data (drawable, size, size, &thumbnail.width,
                                                      &thumbnail.height, &thumbnail.bpp);
  return thumbnail;
}

guint
ew_thumbnail_fingerprint (GimpDrawable *drawable)
{
  g_autoptr (GBytes) bytes = ew_thumbnail_fetch (drawable, FINGERPRINT_SIZE).bytes;

  return bytes ? MAX (g_bytes_hash (bytes), 1) : 0;
}
