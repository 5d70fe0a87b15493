/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/job/watch.h"
#include "plugin/layers/related.h"

#include <math.h>

/* Each step can be undone, so a change to one word always shows. */
static guint64
mix (guint64 state, const guint64 *words, const size_t count)
{
  for (size_t i = 0; i < count; i++)
    {
      state = (state ^ words[i]) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
      state ^= state >> 32;
    }
  return state;
}

/* Goes tile by tile, and drops each row of tiles so that the next takes its memory. */
static guint64
mix_pixels (guint64 state, GimpDrawable *drawable, const EwRect rect, const int scope)
{
  if (scope & EW_WATCH_QUICKLY)
    return mix (state, (guint64[]){ ew_thumbnail_fingerprint (drawable) }, 1);

  const Babl *format = gimp_drawable_get_format (drawable);
  const int side = (int)gimp_tile_width ();
  const size_t count
      = (size_t)side * side * babl_format_get_bytes_per_pixel (format) / sizeof (guint64);
  const EwRect tiles = ew_rect_to_cells (rect, side);
  guint64 *words = g_new (guint64, count);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);

  for (int row = tiles.y; row < ew_rect_bottom (tiles); row++)
    {
      for (int column = tiles.x; column < ew_rect_right (tiles); column++)
        {
          gegl_buffer_get (buffer, GEGL_RECTANGLE (column * side, row * side, side, side), 1,
                           format, words, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
          state = mix (state, words, count);
        }
      g_object_unref (buffer);
      buffer = gimp_drawable_get_buffer (drawable);
    }
  g_free (words);
  return state;
}

static guint64
mix_rect (const guint64 state, const EwRect rect)
{
  return mix (state, (guint64[]){ rect.x, rect.y, rect.width, rect.height }, 4);
}

static guint64
mix_selection (guint64 state, GimpDrawable *drawable, const int scope)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  const EwRect bounds = ew_drawable_bounds (drawable);
  EwRect rect;

  if (!ew_selected_rect (drawable, &rect))
    return state;
  state = mix_rect (state, rect);
  if (scope & EW_WATCH_NO_PIXELS)
    return state;
  if (!(scope & EW_WATCH_WHOLE))
    state = mix_pixels (state, drawable, rect, scope);
  if (gimp_selection_is_empty (image))
    return state;
  rect.x += bounds.x;
  rect.y += bounds.y;
  return mix_pixels (state, GIMP_DRAWABLE (gimp_image_get_selection (image)), rect, scope);
}

static guint64
mix_whole (guint64 state, GimpDrawable *drawable, const int scope)
{
  const EwRect whole = ew_drawable_extent (drawable);
  GimpLayerMask *mask = NULL;

  if (GIMP_IS_LAYER (drawable))
    {
      GimpLayer *layer = GIMP_LAYER (drawable);

      mask = gimp_layer_get_mask (layer);
      state = mix (state,
                   (guint64[]){ gimp_item_get_id (GIMP_ITEM (mask)), gimp_layer_get_mode (layer),
                                llround (1e6 * gimp_layer_get_opacity (layer)) },
                   3);
    }
  if (scope & EW_WATCH_NO_PIXELS)
    return state;
  state = mix_pixels (state, drawable, whole, scope);
  return mask ? mix_pixels (state, GIMP_DRAWABLE (mask), whole, scope) : state;
}

EwWatch
ew_watch (GimpDrawable *drawable, const int scope)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  guint64 state = GPOINTER_TO_SIZE (gimp_drawable_get_format (drawable));

  state = mix_rect (state, ew_drawable_bounds (drawable));
  state = mix_rect (state,
                    (EwRect){ 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) });
  if (scope & EW_WATCH_SELECTION)
    state = mix_selection (state, drawable, scope);
  if (scope & EW_WATCH_WHOLE)
    state = mix_whole (state, drawable, scope);
  return (EwWatch){ drawable, scope, state };
}

bool
ew_watch_is_unchanged (const EwWatch *watch)
{
  return gimp_item_is_valid (GIMP_ITEM (watch->drawable))
         && ew_watch (watch->drawable, watch->scope).fingerprint == watch->fingerprint;
}
