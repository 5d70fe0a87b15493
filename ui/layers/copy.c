/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/layers/copy.h"

#include "plugin/bridge/buffer-io.h"
#include "plugin/layers/related.h"

/* The GTK thread fetches for this many microseconds at a time. */
#define SLICE 8000

typedef struct
{
  EwRect extent; /* in the layer's coordinates */
  EwRect filled; /* in the drawable's: the rest is known to be zero */
  const Babl *format, *space;
} Shape;

/* The part that the picture owns, since readers may outlast the copy. */
typedef struct
{
  EwBufferIo io;
  EwSource plain;
  int tile_size;
  EwRect tiles;

  GMutex lock;
  GCond arrived;
  guint8 *present; /* for each of `tiles` */
  size_t missing;  /* 0 also when no more will come */
  size_t next;     /* where the search for a tile to fetch starts */
} Store;

struct EwCopy
{
  GimpDrawable *drawable, *layer;
  gboolean blends;
  Shape shape;
  int bpp;
  EwPicture *picture;
  Store *store;
  GeglBuffer *remote;
  guint fetcher;
  guint fingerprint, last_seen;
};

static Shape
shape_of (GimpDrawable *drawable, GimpDrawable *layer)
{
  Shape shape = { .format = gimp_drawable_get_format (drawable) };
  const Babl *layer_format = gimp_drawable_get_format (layer);
  int x = 0, y = 0;

  shape.space = layer_format ? ew_working_space (layer_format) : NULL;
  shape.filled = ew_drawable_extent (drawable);
  shape.extent = shape.filled;
  gimp_drawable_get_offsets (drawable, &shape.extent.x, &shape.extent.y);
  gimp_drawable_get_offsets (layer, &x, &y);
  shape.extent.x -= x;
  shape.extent.y -= y;

  if (gimp_item_is_selection (GIMP_ITEM (drawable)))
    {
      gboolean any;
      int right = 0, bottom = 0;

      gimp_selection_bounds (gimp_item_get_image (GIMP_ITEM (drawable)), &any, &x, &y, &right,
                             &bottom);
      shape.filled = (EwRect){ x, y, right - x, bottom - y };
    }
  return shape;
}

/* With the lock held: has the first tile under `rect` that is still missing fetched next. */
static bool
ask_for (Store *store, const EwRect rect)
{
  const EwRect tiles = ew_rect_intersect (ew_rect_to_cells (rect, store->tile_size), store->tiles);

  for (size_t i = 0; store->missing > 0 && i < ew_rect_area (tiles); i++)
    {
      const EwRect tile = ew_rect_nth (tiles, (int)i);
      const size_t index
          = (size_t)(tile.y - store->tiles.y) * store->tiles.width + (tile.x - store->tiles.x);

      if (!store->present[index])
        {
          store->next = index;
          return true;
        }
    }
  return false;
}

static void
read_store (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  Store *store = data;

  g_mutex_lock (&store->lock);
  while (ask_for (store,
                  (EwRect){ rect.x + store->io.x, rect.y + store->io.y, rect.width, rect.height }))
    g_cond_wait (&store->arrived, &store->lock);
  g_mutex_unlock (&store->lock);
  store->plain.read (rect, encoding, rgba, store->plain.data);
}

static void
store_free (void *data)
{
  Store *store = data;

  g_object_unref (store->io.buffer);
  g_mutex_clear (&store->lock);
  g_cond_clear (&store->arrived);
  g_free (store->present);
  g_free (store);
}

static void
fetch_tile (const EwCopy *copy)
{
  Store *store = copy->store;

  g_mutex_lock (&store->lock);
  while (store->present[store->next])
    if (++store->next == ew_rect_area (store->tiles))
      store->next = 0;

  const size_t index = store->next;

  g_mutex_unlock (&store->lock);

  const EwRect tile = ew_rect_from_cells (ew_rect_nth (store->tiles, (int)index), store->tile_size);
  const GeglRectangle area = { tile.x, tile.y, tile.width, tile.height };

  gegl_buffer_copy (copy->remote, &area, GEGL_ABYSS_NONE, store->io.buffer, &area);

  g_mutex_lock (&store->lock);
  store->present[index] = 1;
  store->missing--;
  g_cond_broadcast (&store->arrived);
  g_mutex_unlock (&store->lock);
}

static void
stop_fetching (EwCopy *copy)
{
  g_mutex_lock (&copy->store->lock);
  copy->store->missing = 0;
  g_cond_broadcast (&copy->store->arrived);
  g_mutex_unlock (&copy->store->lock);
  g_clear_object (&copy->remote);
  g_clear_handle_id (&copy->fetcher, g_source_remove);
}

static gboolean
fetch_some (void *data)
{
  EwCopy *copy = data;
  const gint64 end = g_get_monotonic_time () + SLICE;

  /* GIMP kills a plug-in that asks for a tile that is no longer there. */
  if (!gimp_item_is_valid (GIMP_ITEM (copy->drawable))
      || gimp_drawable_get_width (copy->drawable) != copy->shape.extent.width
      || gimp_drawable_get_height (copy->drawable) != copy->shape.extent.height
      || gimp_drawable_get_bpp (copy->drawable) != copy->bpp)
    {
      copy->shape = (Shape){ 0 };
      stop_fetching (copy);
      return G_SOURCE_REMOVE;
    }
  while (copy->store->missing > 0)
    {
      fetch_tile (copy);
      if (g_get_monotonic_time () > end)
        return G_SOURCE_CONTINUE;
    }
  stop_fetching (copy);
  return G_SOURCE_REMOVE;
}

static Store *
store_new (GeglBuffer *remote, const Shape *shape)
{
  Store *store = g_new0 (Store, 1);
  const GeglRectangle *extent = gegl_buffer_get_extent (remote);

  /* With tiles of the same shape, GEGL shares them and copies nothing. */
  store->tile_size = (int)gimp_tile_width ();
  store->io = (EwBufferIo){
    .buffer = g_object_new (GEGL_TYPE_BUFFER, "width", extent->width, "height", extent->height,
                            "tile-width", store->tile_size, "tile-height", store->tile_size,
                            "format", gegl_buffer_get_format (remote), NULL),
    .space = shape->space,
    .x = -shape->extent.x,
    .y = -shape->extent.y,
  };
  store->plain = ew_buffer_source (&store->io, extent);
  store->tiles = ew_rect_to_cells (shape->filled, store->tile_size);
  store->missing = ew_rect_area (store->tiles);
  store->present = g_new0 (guint8, store->missing);
  g_mutex_init (&store->lock);
  g_cond_init (&store->arrived);
  return store;
}

EwCopy *
ew_copy_new (GimpDrawable *drawable, GimpDrawable *layer, const gboolean blends)
{
  EwCopy *copy = g_new0 (EwCopy, 1);
  const gboolean is_selection = gimp_item_is_selection (GIMP_ITEM (drawable));

  copy->drawable = drawable;
  copy->layer = layer;
  copy->blends = blends;
  copy->fingerprint = copy->last_seen = ew_thumbnail_fingerprint (drawable);
  copy->shape = shape_of (drawable, layer);
  copy->bpp = gimp_drawable_get_bpp (drawable);
  copy->remote = gimp_drawable_get_buffer (drawable);
  if (gimp_item_is_channel (GIMP_ITEM (drawable)) && !(is_selection && blends))
    ew_buffer_treat_as_coverage (copy->remote);
  copy->store = store_new (copy->remote, &copy->shape);

  EwSource source = copy->store->plain;

  source.read = read_store;
  source.data = copy->store;
  /* What overhangs the image is not selected. */
  const EwRect on_canvas = ew_rect_intersect (source.extent, ew_drawable_extent (layer));

  if (is_selection)
    source.extent = blends || ew_rect_is_empty (on_canvas) ? ew_drawable_extent (layer) : on_canvas;
  copy->picture = ew_picture_new (&source, copy->shape.space, store_free);
  copy->fetcher = g_idle_add (fetch_some, copy);
  return copy;
}

void
ew_copy_free (EwCopy *copy)
{
  stop_fetching (copy);
  ew_picture_unref (copy->picture);
  g_free (copy);
}

gboolean
ew_copy_is_of (const EwCopy *copy, GimpDrawable *drawable, GimpDrawable *layer,
               const gboolean blends)
{
  return copy->drawable == drawable && copy->blends == blends && (!blends || copy->layer == layer);
}

GimpDrawable *
ew_copy_get_drawable (const EwCopy *copy)
{
  return copy->drawable;
}

EwPicture *
ew_copy_get_picture (const EwCopy *copy)
{
  return copy->picture;
}

const Babl *
ew_copy_get_format (const EwCopy *copy)
{
  return gegl_buffer_get_format (copy->store->io.buffer);
}

gboolean
ew_copy_fits (const EwCopy *copy, GimpDrawable *layer)
{
  layer = layer ? layer : copy->layer;
  if (!gimp_item_is_valid (GIMP_ITEM (copy->drawable)) || !gimp_item_is_valid (GIMP_ITEM (layer)))
    return FALSE;

  const Shape now = shape_of (copy->drawable, layer);

  return ew_rect_equal (now.extent, copy->shape.extent)
         && ew_rect_equal (now.filled, copy->shape.filled) && now.format == copy->shape.format
         && now.space == copy->shape.space;
}

gboolean
ew_copy_is_outdated (EwCopy *copy, const gboolean now)
{
  const guint before = copy->last_seen;

  copy->last_seen = ew_thumbnail_fingerprint (copy->drawable);
  if (copy->last_seen == copy->fingerprint)
    return now && copy->last_seen == 0;
  return now || copy->last_seen == before;
}
