/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/layers/related.h"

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

GimpDrawable *
ew_rough_mask_of (GimpDrawable *drawable)
{
  GimpDrawable *selection = ew_selection_of (drawable);

  return selection ? selection : ew_mask_of (drawable);
}

GimpDrawableFilter *
ew_effect_of (GimpDrawable *drawable, const char *tool)
{
  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (drawable);
  g_autofree char *wanted = g_strconcat ("edgewise:", tool, NULL);

  for (int i = 0; effects && effects[i]; i++)
    {
      g_autofree char *operation = gimp_drawable_filter_get_operation_name (effects[i]);

      if (g_strcmp0 (operation, wanted) == 0)
        return effects[i];
    }
  return NULL;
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

GimpImage *
ew_layer_set_aside (GimpLayer *layer, GimpLayer **copy)
{
  GimpImage *home = gimp_item_get_image (GIMP_ITEM (layer));
  GimpImage *image = gimp_image_new_with_precision (1, 1, gimp_image_get_base_type (home),
                                                    gimp_image_get_precision (home));
  g_autoptr (GimpColorProfile) profile = gimp_image_get_color_profile (home);

  gimp_image_undo_disable (image);
  if (profile)
    gimp_image_set_color_profile (image, profile);
  *copy = gimp_layer_new_from_drawable (GIMP_DRAWABLE (layer), image);
  if (*copy)
    gimp_image_insert_layer (image, *copy, NULL, 0);
  return image;
}

/* Hides `item` and all that lies over it, in `twin`, a duplicate of its image. Returns its twin. */
static GimpItem *
hide_above (GimpItem *item, GimpImage *twin)
{
  GimpItem *parent = gimp_item_get_parent (item);
  g_autofree GimpItem **siblings = parent ? gimp_item_get_children (hide_above (parent, twin))
                                          : (GimpItem **)gimp_image_get_layers (twin);
  const int position = gimp_image_get_item_position (gimp_item_get_image (item), item);

  for (int i = 0; i < position; i++)
    gimp_item_set_visible (siblings[i], FALSE);
  return siblings[position];
}

GimpDrawable *
ew_snapshot_below (GimpDrawable *drawable)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  GimpImage *twin = GIMP_IS_LAYER (drawable) ? gimp_image_duplicate (image) : NULL;

  if (!twin)
    return NULL;
  gimp_item_set_visible (hide_above (GIMP_ITEM (drawable), twin), FALSE);

  GimpLayer *below = gimp_layer_new_from_visible (twin, image, "");

  gimp_image_delete (twin);
  return GIMP_DRAWABLE (below);
}

/* Effects are listed from the top, and a copy has them in the same order. */
static void
drop_effects_from (GimpDrawable *drawable, const GimpDrawableFilter *effect, GimpDrawable *copy)
{
  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (drawable);
  g_autofree GimpDrawableFilter **twins = gimp_drawable_get_filters (copy);

  for (int i = 0; effects[i] && twins[i] && (i == 0 || effects[i - 1] != effect); i++)
    gimp_drawable_filter_delete (twins[i]);
}

GimpDrawable *
ew_snapshot_for_effect (GimpDrawable *drawable, GimpDrawableFilter *effect)
{
  GimpLayer *copy = NULL;
  GimpImage *image = ew_layer_set_aside (GIMP_LAYER (drawable), &copy);
  int x, y, width, height;

  if (copy && effect)
    drop_effects_from (drawable, effect, GIMP_DRAWABLE (copy));
  if (copy && gimp_item_is_group (GIMP_ITEM (copy)))
    copy = gimp_group_layer_merge (GIMP_GROUP_LAYER (copy));
  if (copy)
    {
      gimp_item_set_lock_position (GIMP_ITEM (copy), FALSE);
      gimp_drawable_merge_filters (GIMP_DRAWABLE (copy));
      if (!effect && gimp_drawable_mask_intersect (drawable, &x, &y, &width, &height))
        gimp_layer_resize (copy, width, height, -x, -y);
      copy = gimp_layer_new_from_drawable (GIMP_DRAWABLE (copy),
                                           gimp_item_get_image (GIMP_ITEM (drawable)));
    }
  gimp_image_delete (image);
  return GIMP_DRAWABLE (copy);
}

void
ew_snapshot_delete (GimpDrawable *copy)
{
  if (copy && gimp_item_is_valid (GIMP_ITEM (copy)))
    gimp_item_delete (GIMP_ITEM (copy));
}

EwError
ew_kept_strokes_of (GimpDrawable *drawable, EwStrokes **strokes)
{
  GimpDrawable *photo = ew_photo_of (drawable);
  GimpParasite *parasite = gimp_item_get_parasite (GIMP_ITEM (photo), EW_STROKES_PARASITE);
  guint32 size = 0;

  *strokes = NULL;
  if (!parasite)
    return NULL;

  const guint8 *bytes = gimp_parasite_get_data (parasite, &size);
  const EwError error = ew_strokes_read (bytes, size, gimp_drawable_get_width (photo),
                                         gimp_drawable_get_height (photo), strokes);

  gimp_parasite_free (parasite);
  return error;
}

EwRect
ew_drawable_extent (GimpDrawable *drawable)
{
  return (EwRect){ 0, 0, gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable) };
}
