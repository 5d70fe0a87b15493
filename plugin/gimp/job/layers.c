/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/job/layers.h"

#include <gmodule.h>

#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"

bool
ew_item_is_locked (GimpItem *item)
{
  if (item && gimp_item_is_layer_mask (item))
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));
  for (; item; item = gimp_item_get_parent (item))
    if (gimp_item_get_lock_content (item))
      return true;
  return false;
}

/* Whether the layer's pixels are simply laid over those below. */
static bool
lies_on_top (GimpLayer *layer)
{
  const GimpLayerMode mode = gimp_layer_get_mode (layer);
  const GimpLayerCompositeMode composite = gimp_layer_get_composite_mode (layer);

  if (mode == GIMP_LAYER_MODE_PASS_THROUGH)
    return !ew_group_blends_through (GIMP_ITEM (layer));
  return (mode == GIMP_LAYER_MODE_NORMAL || mode == GIMP_LAYER_MODE_NORMAL_LEGACY)
         && (composite == GIMP_LAYER_COMPOSITE_AUTO || composite == GIMP_LAYER_COMPOSITE_UNION);
}

bool
ew_group_blends_through (GimpItem *item)
{
  if (!gimp_item_is_group (item)
      || gimp_layer_get_mode (GIMP_LAYER (item)) != GIMP_LAYER_MODE_PASS_THROUGH)
    return false;

  g_autofree GimpItem **children = gimp_item_get_children (item);

  for (int i = 0; children && children[i]; i++)
    if (gimp_item_get_visible (children[i]) && !lies_on_top (GIMP_LAYER (children[i])))
      return true;
  return false;
}

/* GIMP's histogram counts only selected pixels, so it is taken in another image. */
static bool
is_opaque (GimpLayer *layer)
{
  GimpLayer *copy = NULL;
  double mean = 0, deviation, median, pixels, count = 1, share;

  if (!gimp_drawable_has_alpha (GIMP_DRAWABLE (layer)))
    return true;

  GimpImage *image = ew_layer_set_aside (GIMP_DRAWABLE (layer), &copy);

  if (copy)
    gimp_drawable_histogram (GIMP_DRAWABLE (copy), GIMP_HISTOGRAM_ALPHA, 0, 0.997, &mean,
                             &deviation, &median, &pixels, &count, &share);
  gimp_image_delete (image);
  return count == 0;
}

bool
ew_layer_covers_its_twin (GimpLayer *layer)
{
  return lies_on_top (layer) && gimp_layer_get_opacity (layer) == 100
         && !gimp_layer_get_mask (layer) && !ew_has_visible_effects (GIMP_DRAWABLE (layer))
         && is_opaque (layer);
}

/* By name, so that one binary serves GIMP 3.0 too. */
static gboolean
call_rasterizable (const char *name, GimpDrawable *drawable)
{
  GModule *program = g_module_open (NULL, 0);
  gboolean (*function) (void *) = NULL;
  const gboolean answer
      = g_module_symbol (program, name, (void **)&function) && function (drawable);

  g_module_close (program);
  return answer;
}

bool
ew_layer_is_live (GimpDrawable *drawable)
{
  const GType rasterizable = g_type_from_name ("GimpRasterizable");

  return rasterizable && g_type_is_a (G_OBJECT_TYPE (drawable), rasterizable)
         && !call_rasterizable ("gimp_rasterizable_is_rasterized", drawable);
}

gboolean
ew_layer_set_live (GimpDrawable *drawable, const bool live)
{
  return call_rasterizable (live ? "gimp_rasterizable_restore" : "gimp_rasterizable_rasterize",
                            drawable);
}

void
ew_drawable_store (GimpDrawable *to, GeglBuffer *from)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (to);

  gegl_buffer_copy (from, NULL, GEGL_ABYSS_NONE, buffer, NULL);
  gegl_buffer_flush (buffer);
}

void
ew_drawable_copy_pixels (GimpDrawable *to, GimpDrawable *from)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (from);

  ew_drawable_store (to, buffer);
}

static gboolean
copy_mask (GimpLayer *to, GimpLayer *from)
{
  GimpLayerMask *mask = gimp_layer_get_mask (from);
  GimpLayerMask *copy = mask ? gimp_layer_create_mask (to, GIMP_ADD_MASK_WHITE) : NULL;

  if (!copy)
    return !mask;
  ew_drawable_copy_pixels (GIMP_DRAWABLE (copy), GIMP_DRAWABLE (mask));
  return gimp_layer_add_mask (to, copy)
         && gimp_layer_set_apply_mask (to, gimp_layer_get_apply_mask (from));
}

gboolean
ew_layer_take_look (GimpLayer *to, GimpLayer *from)
{
  return gimp_layer_set_mode (to, gimp_layer_get_mode (from))
         && gimp_layer_set_blend_space (to, gimp_layer_get_blend_space (from))
         && gimp_layer_set_composite_space (to, gimp_layer_get_composite_space (from))
         && gimp_layer_set_composite_mode (to, gimp_layer_get_composite_mode (from))
         && gimp_layer_set_opacity (to, gimp_layer_get_opacity (from)) && copy_mask (to, from)
         && gimp_item_set_visible (GIMP_ITEM (to), gimp_item_get_visible (GIMP_ITEM (from)));
}

/* GIMP merges only a group that is in an image, and keeps its mask and mode. */
static GimpLayer *
merged_copy (GimpLayer *group)
{
  GimpLayer *copy = NULL;
  GimpImage *image = ew_layer_set_aside (GIMP_DRAWABLE (group), &copy);
  GimpLayer *merged = copy ? gimp_group_layer_merge (GIMP_GROUP_LAYER (copy)) : NULL;

  copy = merged ? gimp_layer_new_from_drawable (GIMP_DRAWABLE (merged),
                                                gimp_item_get_image (GIMP_ITEM (group)))
                : NULL;
  gimp_image_delete (image);
  return copy;
}

GimpLayer *
ew_layer_plain_copy (GimpLayer *layer)
{
  return gimp_item_is_group (GIMP_ITEM (layer)) ? merged_copy (layer) : gimp_layer_copy (layer);
}
