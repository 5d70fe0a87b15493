/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/snapshot.h"

#include "plugin/bridge/buffer-io.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"

/* A likeness is made from this many pixels along the longer side. */
#define SAMPLED_SIDE 1024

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

/* Adds what `image` shows as its top layer. */
static GimpLayer *
add_visible (GimpImage *image)
{
  GimpLayer *visible = gimp_layer_new_from_visible (image, image, "");

  return visible && gimp_image_insert_layer (image, visible, NULL, 0) ? visible : NULL;
}

static GimpDrawable *
keep_or_delete (GimpImage *image, GimpLayer *result)
{
  if (image && !result)
    gimp_image_delete (image);
  /* Or GIMP would offer to save it on quitting. */
  if (result)
    gimp_image_clean_all (image);
  return GIMP_DRAWABLE (result);
}

GimpDrawable *
ew_snapshot_below (GimpDrawable *drawable)
{
  GimpImage *twin = GIMP_IS_LAYER (drawable)
                        ? gimp_image_duplicate (gimp_item_get_image (GIMP_ITEM (drawable)))
                        : NULL;

  if (!twin)
    return NULL;
  gimp_image_undo_disable (twin);
  ew_hidden_image_mark (twin);
  gimp_item_set_visible (hide_above (GIMP_ITEM (drawable), twin), FALSE);
  return keep_or_delete (twin, add_visible (twin));
}

static void
unlock (GimpItem *item)
{
  g_autofree GimpItem **children = gimp_item_is_group (item) ? gimp_item_get_children (item) : NULL;

  gimp_item_set_lock_position (item, FALSE);
  gimp_item_set_lock_content (item, FALSE);
  for (int i = 0; children && children[i]; i++)
    unlock (GIMP_ITEM (children[i]));
}

/* A copy in a hidden image that shows as it is, with only the effects from `first` up to `end`. */
static GimpLayer *
bare_copy (GimpDrawable *drawable, const int first, const int end)
{
  GimpLayer *copy = NULL;
  GimpImage *image = ew_layer_set_aside (drawable, &copy);
  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (drawable);
  g_autofree GimpDrawableFilter **twins
      = copy ? gimp_drawable_get_filters (GIMP_DRAWABLE (copy)) : NULL;
  const int count = twins ? (int)gimp_core_object_array_get_length ((GObject **)twins) : 0;

  /* GIMP does not copy the effect that a tool has open. */
  if (!twins || !effects
      || (first < end && count != (int)gimp_core_object_array_get_length ((GObject **)effects)))
    return GIMP_LAYER (keep_or_delete (image, NULL));
  for (int i = 0; i < count; i++)
    if (i < first || i >= end)
      gimp_drawable_filter_delete (twins[count - 1 - i]);
  unlock (GIMP_ITEM (copy));
  if (gimp_layer_get_mask (copy))
    gimp_layer_remove_mask (copy, GIMP_MASK_DISCARD);
  gimp_layer_set_mode (copy, GIMP_LAYER_MODE_NORMAL);
  gimp_layer_set_opacity (copy, 100);
  gimp_item_set_visible (GIMP_ITEM (copy), TRUE);
  return copy;
}

/* Deletes `copy`, and gives a copy of it that fills a new hidden image. An effect's mask keeps to
 * the layer when that is moved, but to the canvas when it is copied: so the masks of the new one
 * have their corners at `x`, `y`. */
static GimpLayer *
copy_again (GimpLayer *copy, const int x, const int y, const GimpImageBaseType type,
            const GimpPrecision precision)
{
  const EwRect size = ew_drawable_extent (GIMP_DRAWABLE (copy));
  GimpImage *old = gimp_item_get_image (GIMP_ITEM (copy));
  GimpImage *image = ew_hidden_image_new (old, size.width, size.height, type, precision);
  GimpLayer *second = image && gimp_layer_set_offsets (copy, -x, -y)
                          ? gimp_layer_new_from_drawable (GIMP_DRAWABLE (copy), image)
                          : NULL;
  const gboolean done = second && gimp_image_insert_layer (image, second, NULL, 0)
                        && gimp_layer_set_offsets (second, 0, 0);

  gimp_image_delete (old);
  return GIMP_LAYER (keep_or_delete (image, done ? second : NULL));
}

/* Gives the copy's effects an ordinary layer of this size to work on, and returns that. */
static GimpDrawable *
make_paintable (GimpLayer *copy, const int width, const int height)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (copy));

  if (!GIMP_IS_GROUP_LAYER (copy))
    {
      gimp_layer_resize (copy, width, height, 0, 0);
      return GIMP_DRAWABLE (copy);
    }

  g_autofree GimpItem **children = gimp_item_get_children (GIMP_ITEM (copy));
  GimpLayer *plain
      = gimp_layer_new (image, "", width, height, gimp_drawable_type (GIMP_DRAWABLE (copy)), 100,
                        GIMP_LAYER_MODE_NORMAL);

  for (int i = 0; children && children[i]; i++)
    gimp_image_remove_layer (image, GIMP_LAYER (children[i]));
  gimp_image_insert_layer (image, plain, copy, 0);
  return GIMP_DRAWABLE (plain);
}

static GimpPrecision
unclipped (GimpDrawable *layer)
{
  return babl_get_model_flags (gimp_drawable_get_format (layer)) & BABL_MODEL_FLAG_LINEAR
             ? GIMP_PRECISION_FLOAT_LINEAR
             : GIMP_PRECISION_FLOAT_NON_LINEAR;
}

static GimpImageBaseType
type_of (GimpDrawable *drawable)
{
  return gimp_drawable_is_gray (drawable) ? GIMP_GRAY : GIMP_RGB;
}

GimpDrawable *
ew_snapshot_with_effects (GimpDrawable *layer, const int count, const EwWiring *wiring)
{
  const EwRect bounds = ew_drawable_bounds (layer);
  GimpLayer *copy = bare_copy (layer, 0, count);

  if (copy)
    copy = copy_again (copy, wiring ? wiring->mask_x : -bounds.x,
                       wiring ? wiring->mask_y : -bounds.y, type_of (layer), unclipped (layer));
  if (!copy)
    return NULL;

  GimpImage *image = gimp_item_get_image (GIMP_ITEM (copy));
  GimpLayer *result = add_visible (image);

  gimp_image_remove_layer (image, copy);
  if (result)
    gimp_layer_set_offsets (result, bounds.x, bounds.y);
  return keep_or_delete (image, result);
}

/* The mask of the one effect of `copy`. No call gives it, but it is a channel like any other, and
 * was made just after the layer and its layer mask. NULL if it is not there. */
static GimpItem *
find_mask (GimpLayer *copy)
{
  const int first = gimp_item_get_id (GIMP_ITEM (copy)) + 1;
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (copy));
  GimpChannel *marker = gimp_channel_copy (GIMP_CHANNEL (gimp_image_get_selection (image)));
  GimpItem *found = NULL;

  /* A group's layers, with their own effects, come before. */
  for (int id = gimp_item_get_id (GIMP_ITEM (marker)) - 1; id >= first && !found; id--)
    if (gimp_item_id_is_valid (id) && gimp_item_id_is_channel (id)
        && !gimp_item_id_is_layer_mask (id)
        && gimp_item_get_image (gimp_item_get_by_id (id)) == image)
      found = gimp_item_get_by_id (id);
  if (marker)
    gimp_item_delete (GIMP_ITEM (marker));
  return found;
}

/* GIMP loads an 8-bit mask as perceptual gray, and blends by the light that this stands for. But
 * selecting it takes its numbers as they are, so they are made those of the light. */
static void
store_as_blended (GimpDrawable *mask)
{
  if (babl_get_model_flags (gimp_drawable_get_format (mask)) & BABL_MODEL_FLAG_LINEAR)
    return;

  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (mask);
  const int width = gegl_buffer_get_width (buffer), height = gegl_buffer_get_height (buffer);
  const int band = (int)gimp_tile_height ();
  guint8 *rows = g_new (guint8, (size_t)width * band);

  for (int y = 0; y < height; y += band)
    {
      const GeglRectangle rect = { 0, y, width, MIN (band, height - y) };

      gegl_buffer_get (buffer, &rect, 1, babl_format ("Y u8"), rows, width, GEGL_ABYSS_NONE);
      gegl_buffer_set (buffer, &rect, 0, babl_format ("Y' u8"), rows, width);
    }
  gegl_buffer_flush (buffer);
  g_free (rows);
}

GimpDrawable *
ew_snapshot_effect_mask (GimpDrawable *layer, const int index, const EwWiring *wiring)
{
  GimpLayer *copy = bare_copy (layer, index, index + 1);

  /* As an item, a mask takes the place that its layer had when it was copied. */
  if (copy)
    copy = copy_again (copy, -wiring->mask_x, -wiring->mask_y, type_of (layer),
                       gimp_image_get_precision (gimp_item_get_image (GIMP_ITEM (layer))));
  if (!copy)
    return NULL;

  GimpImage *image = gimp_item_get_image (GIMP_ITEM (copy));
  GimpItem *mask = find_mask (copy);

  if (mask)
    store_as_blended (GIMP_DRAWABLE (mask));
  gimp_context_push ();
  gimp_context_set_feather (FALSE);

  const gboolean done = mask && gimp_image_select_item (image, GIMP_CHANNEL_OP_REPLACE, mask);

  gimp_context_pop ();
  return keep_or_delete (image, done ? copy : NULL);
}

/* An empty one is none, from the next copy on. */
static gboolean
empty_mask (GimpLayer *copy)
{
  GimpItem *mask = find_mask (copy);

  gimp_context_push ();
  gimp_context_set_default_colors ();

  const gboolean done = mask && gimp_drawable_fill (GIMP_DRAWABLE (mask), GIMP_FILL_FOREGROUND);

  gimp_context_pop ();
  return done;
}

gboolean
ew_snapshot_try_effect (GimpDrawable *layer, const int index, float *rgba, const int width,
                        const int height)
{
  const Babl *format
      = ew_encoding_format (EW_PERCEPTUAL, ew_working_space (gimp_drawable_get_format (layer)));
  const GeglRectangle all = { 0, 0, width, height };
  GimpLayer *copy = bare_copy (layer, index, index + 1);

  if (!copy || !empty_mask (copy))
    {
      ew_hidden_delete (GIMP_DRAWABLE (copy));
      return FALSE;
    }
  make_paintable (copy, width, height);
  copy = copy_again (copy, 0, 0, GIMP_RGB, unclipped (layer));
  if (!copy)
    return FALSE;

  GimpImage *image = gimp_item_get_image (GIMP_ITEM (copy));
  GimpDrawable *paintable = make_paintable (copy, width, height);
  GeglBuffer *buffer = gimp_drawable_get_buffer (paintable);

  gegl_buffer_set (buffer, &all, 0, format, rgba, GEGL_AUTO_ROWSTRIDE);
  g_object_unref (buffer);
  gimp_drawable_update (paintable, 0, 0, width, height);

  GimpLayer *result = add_visible (image);

  if (result)
    {
      buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (result));
      gegl_buffer_get (buffer, &all, 1,
                       ew_encoding_format (EW_LINEAR, babl_format_get_space (format)), rgba,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      g_object_unref (buffer);
    }
  gimp_image_delete (image);
  return result != NULL;
}

gboolean
ew_snapshot_likeness (GimpDrawable *drawable, EwLikeness *likeness)
{
  const EwRect size = ew_drawable_extent (drawable);
  const double scale = MIN ((double)SAMPLED_SIDE / MAX (size.width, size.height), 1);
  GimpLayer *copy = bare_copy (drawable, 0, 0);

  if (!copy)
    return FALSE;
  /* Any other interpolation would take most of a second. */
  gimp_context_push ();
  gimp_context_set_interpolation (GIMP_INTERPOLATION_NONE);
  gimp_layer_scale (copy, (int)ceil (scale * size.width), (int)ceil (scale * size.height), TRUE);
  gimp_context_pop ();

  EwBufferIo io = { .buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (copy)) };

  io.space = ew_working_space (gegl_buffer_get_format (io.buffer));

  const EwSource source = ew_buffer_source (&io, gegl_buffer_get_extent (io.buffer));
  const EwError error = ew_source_likeness (&source, size.width, size.height, likeness);

  g_object_unref (io.buffer);
  ew_hidden_delete (GIMP_DRAWABLE (copy));
  return !error;
}
