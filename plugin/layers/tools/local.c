/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/local.h"

#include "core/tools/local/params.h"
#include "plugin/bridge/buffer-io.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/related.h"

#define MOST_PIXELS (32 << 20)

void
ew_rule_local (const EwRequest *request, EwTask *task)
{
  if (ew_request_output (request)->kind != EW_OUTPUT_MASK)
    return;
  task->layer = ew_photo_of (request->target);
  task->values[EW_LOCAL_SHOW] = EW_LOCAL_SHOW_MASK;
}

/* `rect` is in the layer's coordinates, which begin at `origin` in those of `mask`. */
static EwError
read_raster (GimpDrawable *mask, const EwRect origin, const EwRect rect, EwPlaced *placed)
{
  const int band = (int)gimp_tile_height ();
  EwRaster *raster = ew_raster_new (rect.width, rect.height);

  *placed = (EwPlaced){ raster, { { 1, 0, rect.x, 0, 1, rect.y } } };
  if (!raster)
    return ew_error_memory;
  for (int y = 0; y < rect.height; y += band)
    {
      /* A buffer keeps every tile that it has fetched. */
      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (mask);

      ew_buffer_treat_as_coverage (buffer);
      gegl_buffer_get (buffer,
                       GEGL_RECTANGLE (origin.x + rect.x, origin.y + rect.y + y, rect.width,
                                       MIN (band, rect.height - y)),
                       1, babl_format ("Y' u8"), raster->pixels + (size_t)y * rect.width,
                       rect.width, GEGL_ABYSS_NONE);
    }
  /* Without the memory for that, it stays as large as it is. */
  while ((size_t)placed->raster->width * placed->raster->height > MOST_PIXELS
         && !ew_placed_halve (placed))
    continue;
  return NULL;
}

/* A rim of unselected pixels ends it, but where it reaches the layer's border. */
EwError
ew_selection_read (GimpDrawable *layer, EwPlaced *selection)
{
  EwRect rect;

  if (!ew_selection_of (layer) || !ew_selected_rect (layer, &rect))
    return N_ ("Nothing of this layer is selected in GIMP.");
  return read_raster (ew_selection_of (layer), ew_drawable_bounds (layer),
                      ew_rect_intersect (ew_rect_grow (rect, 2), ew_drawable_extent (layer)),
                      selection);
}

EwError
ew_layer_mask_read (GimpDrawable *mask, EwPlaced *placed)
{
  return read_raster (mask, (EwRect){ 0 }, ew_drawable_extent (mask), placed);
}
