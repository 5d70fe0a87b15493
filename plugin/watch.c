/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/watch.h"

gboolean
ew_selected_rect (GimpDrawable *drawable, EwRect *rect)
{
  return gimp_drawable_mask_intersect (drawable, &rect->x, &rect->y, &rect->width, &rect->height);
}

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
fingerprint (const EwWatch *watch)
{
  const int side = (int)gimp_tile_width ();
  const size_t count
      = (size_t)side * side * babl_format_get_bytes_per_pixel (watch->format) / sizeof (guint64);
  const EwRect tiles = ew_rect_to_cells (watch->selected, side);
  guint64 *words = g_new (guint64, count);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (watch->drawable);
  guint64 state = 0;

  for (int row = tiles.y; row < ew_rect_bottom (tiles); row++)
    {
      for (int column = tiles.x; column < ew_rect_right (tiles); column++)
        {
          gegl_buffer_get (buffer, GEGL_RECTANGLE (column * side, row * side, side, side), 1,
                           watch->format, words, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
          state = mix (state, words, count);
        }
      g_object_unref (buffer);
      buffer = gimp_drawable_get_buffer (watch->drawable);
    }
  g_free (words);
  return state;
}

EwWatch
ew_watch (GimpDrawable *drawable, const bool with_pixels)
{
  EwWatch watch = {
    .drawable = drawable,
    .format = gimp_drawable_get_format (drawable),
    .width = gimp_drawable_get_width (drawable),
    .height = gimp_drawable_get_height (drawable),
    .with_pixels = with_pixels,
  };

  if (ew_selected_rect (drawable, &watch.selected) && with_pixels)
    watch.fingerprint = fingerprint (&watch);
  return watch;
}

bool
ew_watch_is_unchanged (const EwWatch *watch)
{
  if (!gimp_item_is_valid (GIMP_ITEM (watch->drawable)))
    return false;

  const EwWatch now = ew_watch (watch->drawable, watch->with_pixels);

  return now.format == watch->format && now.width == watch->width && now.height == watch->height
         && ew_rect_equal (now.selected, watch->selected) && now.fingerprint == watch->fingerprint;
}
