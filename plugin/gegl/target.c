/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/target.h"

#include <gegl-buffer-backend.h>

#include "core/base/memory.h"

/* Memory for several tiles, freed with the last of them. */
typedef struct
{
  guint8 *bytes;
} Slab;

const Babl *
ew_target_format (const Babl *input, const bool may_round)
{
  if (!input)
    return babl_format ("RGBA float");

  const Babl *space = ew_working_space (input);

  if (babl_get_model_flags (input) & BABL_MODEL_FLAG_GRAY)
    return babl_format_with_space ("YA float", babl_format_get_space (input));
  if (!ew_format_has_srgb_curve (input, space))
    return ew_encoding_format (EW_LINEAR, space);
  return may_round && ew_format_has_bytes (input) ? input : ew_encoding_format (EW_PERCEPTUAL, space);
}

static void
clear_slab (void *slab)
{
  ew_memory_free (((Slab *)slab)->bytes);
}

static void
release_slab (void *slab)
{
  g_atomic_rc_box_release_full (slab, clear_slab);
}

/* Gives the `count` tiles from number `first` of `tiles` one slab; without one, GEGL's serve. */
static void
reserve_tiles (GeglBuffer *buffer, const EwRect tiles, const int first, const int count, const int size)
{
  Slab *slab = g_atomic_rc_box_new (Slab);

  slab->bytes = ew_memory_alloc ((size_t)count * size);
  for (int i = 0; slab->bytes && i < count; i++)
    {
      const EwRect place = ew_rect_nth (tiles, first + i);
      GeglTile *tile = gegl_tile_new_bare ();

      gegl_tile_set_data_full (tile, slab->bytes + (size_t)i * size, size, release_slab,
                               g_atomic_rc_box_acquire (slab));
      gegl_tile_unref (gegl_tile_handler_dup_tile (GEGL_TILE_HANDLER (buffer), tile, place.x, place.y, 0));
      gegl_tile_unref (tile);
    }
  release_slab (slab);
}

/* GEGL's own tiles lie on small pages: see ew_memory_alloc(). */
void
ew_target_reserve (GeglBuffer *buffer, const GeglRectangle *area)
{
  int width, height, shift_x, shift_y;
  guint64 cache_size;

  g_object_get (buffer, "tile-width", &width, "tile-height", &height, "shift-x", &shift_x, "shift-y",
                &shift_y, NULL);
  g_object_get (gegl_config (), "tile-cache-size", &cache_size, NULL);

  const int left = ew_ceil_div (area->x + shift_x, width), top = ew_ceil_div (area->y + shift_y, height);
  const EwRect tiles = { left, top, ew_floor_div (area->x + shift_x + area->width, width) - left,
                         ew_floor_div (area->y + shift_y + area->height, height) - top };
  const int size = width * height * babl_format_get_bytes_per_pixel (gegl_buffer_get_format (buffer));
  const int per_slab = ew_ceil_div (EW_HUGE_PAGE, size);
  /* Tiles beyond what GEGL holds in memory would go to its swap file unwritten. */
  const int count = (int)MIN (ew_rect_area (tiles), cache_size / 2 / size);

  gegl_tile_handler_lock (GEGL_TILE_HANDLER (buffer));
  for (int first = 0; first + per_slab <= count; first += per_slab)
    reserve_tiles (buffer, tiles, first, per_slab, size);
  gegl_tile_handler_unlock (GEGL_TILE_HANDLER (buffer));
}
