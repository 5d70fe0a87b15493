/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/job/corners.h"

#include "plugin/gimp/job/watch.h"
#include "ui/layers/related.h"

/* Less of the layer than this goes to the plug-in and back in less time. */
#define LEAST_SHARE 0.5

static EwRect
in_image (GimpDrawable *layer, const EwRect rect)
{
  int x = 0, y = 0;

  gimp_drawable_get_offsets (layer, &x, &y);
  return (EwRect){ rect.x + x, rect.y + y, rect.width, rect.height };
}

bool
ew_corners_serve (GimpDrawable *layer)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (layer));
  const EwRect whole = ew_drawable_extent (layer), placed = in_image (layer, whole);
  const EwRect canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  EwRect selected;

  if (!ew_selected_rect (layer, &selected))
    return false;
  return ew_rect_equal (selected, whole)
         || (ew_rect_equal (ew_rect_intersect (placed, canvas), placed)
             && (double)ew_rect_area (selected) >= LEAST_SHARE * (double)ew_rect_area (whole));
}

static gboolean
select_pixel (GimpDrawable *layer, const GimpChannelOps operation, const int x, const int y)
{
  const EwRect at = in_image (layer, (EwRect){ x, y, 1, 1 });

  gimp_context_push ();
  gimp_context_set_feather (FALSE);

  const gboolean done = gimp_image_select_rectangle (gimp_item_get_image (GIMP_ITEM (layer)),
                                                     operation, at.x, at.y, 1, 1);

  gimp_context_pop ();
  return done;
}

gboolean
ew_corners_select (EwCorners *corners, GimpDrawable *layer)
{
  const EwRect whole = ew_drawable_extent (layer);
  EwRect selected;

  *corners = (EwCorners){ .layer = layer };
  if (!ew_selected_rect (layer, &selected))
    return FALSE;
  for (int last = 0; last < 2; last++)
    {
      const int x = last * (whole.width - 1), y = last * (whole.height - 1);

      /* One outside the bounds is not selected at all, so to subtract it undoes this. */
      if (!ew_rect_is_empty (ew_rect_intersect (selected, (EwRect){ x, y, 1, 1 })))
        continue;

      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);

      gegl_buffer_get (buffer, GEGL_RECTANGLE (x, y, 1, 1), 1, NULL,
                       corners->added[corners->count].pixel, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      if (!select_pixel (layer, GIMP_CHANNEL_OP_ADD, x, y))
        return FALSE;
      corners->added[corners->count].x = x;
      corners->added[corners->count++].y = y;
    }
  return TRUE;
}

void
ew_corners_release (const EwCorners *corners, const bool filtered)
{
  for (int i = 0; i < corners->count; i++)
    {
      const int x = corners->added[i].x, y = corners->added[i].y;

      select_pixel (corners->layer, GIMP_CHANNEL_OP_SUBTRACT, x, y);
      if (!filtered)
        continue;

      /* The filter's undo step covers this pixel. */
      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (corners->layer);

      gegl_buffer_set (buffer, GEGL_RECTANGLE (x, y, 1, 1), 0, NULL, corners->added[i].pixel,
                       GEGL_AUTO_ROWSTRIDE);
      gegl_buffer_flush (buffer);
      gimp_drawable_update (corners->layer, x, y, 1, 1);
    }
}
