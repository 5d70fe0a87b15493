/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/outline.h"

#include "plugin/layers/related.h"

/* A selection like noise has no outline worth the time. */
#define MOST_SEGMENTS 200000
#define DASH 4

typedef struct
{
  GArray *segments; /* of EwRect with no width or no height, in the image's coordinates */
  EwRect bounds;
  guint fingerprint;
  int x, y; /* of the layer */
} Outline;

static void
outline_free (void *data)
{
  g_array_unref (((Outline *)data)->segments);
  g_free (data);
}

/* Adds the edges between `row` and the one before it, and those within it. Both start a pixel
 * early. */
static void
trace_row (GArray *segments, const guint8 *before, const guint8 *row, const EwRect bounds,
           const int y)
{
  for (int x = 0; x <= bounds.width && segments->len < MOST_SEGMENTS; x++)
    {
      if ((row[x] ^ row[x + 1]) & 0x80)
        g_array_append_val (segments, ((EwRect){ bounds.x + x, y, 0, 1 }));
      if ((row[x + 1] ^ before[x + 1]) & 0x80)
        g_array_append_val (segments, ((EwRect){ bounds.x + x, y, 1, 0 }));
    }
}

static void
trace (Outline *outline, GimpDrawable *selection)
{
  const EwRect bounds = outline->bounds;
  const int stride = bounds.width + 2, band = (int)gimp_tile_height ();
  g_autofree guint8 *rows = g_new (guint8, (size_t)stride * (band + 1));

  for (int y = bounds.y; y <= ew_rect_bottom (bounds); y += band)
    {
      /* A buffer keeps every tile that it has fetched. */
      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (selection);

      gegl_buffer_get (buffer, GEGL_RECTANGLE (bounds.x - 1, y - 1, stride, band + 1), 1,
                       babl_format ("Y u8"), rows, stride, GEGL_ABYSS_NONE);
      for (ptrdiff_t i = 0; i < band; i++)
        trace_row (outline->segments, rows + i * stride, rows + (i + 1) * stride, bounds,
                   y + (int)i);
    }
}

/* Black and white by the place on the screen, as GIMP's own is. */
static gboolean
draw (EwCanvas *canvas, cairo_t *cr, const Outline *outline)
{
  const double unit = ew_canvas_get_unit (canvas);
  double left = -outline->x, top = -outline->y;

  ew_canvas_to_widget (canvas, &left, &top);
  cairo_save (cr);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  for (int light = 0; light < 2; light++)
    {
      for (guint i = 0; i < outline->segments->len; i++)
        {
          const EwRect segment = g_array_index (outline->segments, EwRect, i);
          const double x = floor (left + unit * segment.x), y = floor (top + unit * segment.y);

          if ((ew_floor_div ((int)(x + y), DASH) & 1) == light)
            cairo_rectangle (cr, x, y, fmax (ceil (unit * segment.width), 1),
                             fmax (ceil (unit * segment.height), 1));
        }
      cairo_set_source_rgb (cr, light, light, light);
      cairo_fill (cr);
    }
  cairo_restore (cr);
  return GDK_EVENT_PROPAGATE;
}

static Outline *
outline_of (EwCanvas *canvas)
{
  Outline *outline = g_object_get_data (G_OBJECT (canvas), "ew-outline");

  if (outline)
    return outline;
  outline = g_new0 (Outline, 1);
  outline->segments = g_array_new (FALSE, FALSE, sizeof (EwRect));
  g_object_set_data_full (G_OBJECT (canvas), "ew-outline", outline, outline_free);
  g_signal_connect_after (canvas, "draw", G_CALLBACK (draw), outline);
  return outline;
}

void
ew_outline_follow (EwCanvas *canvas, GimpDrawable *layer)
{
  Outline *outline = outline_of (canvas);
  GimpDrawable *selection = layer ? ew_selection_of (layer) : NULL;
  const guint fingerprint = selection ? ew_thumbnail_fingerprint (selection) : 0;
  int x = 0, y = 0, right = 0, bottom = 0;
  gboolean any;

  if (selection)
    {
      gimp_selection_bounds (gimp_item_get_image (GIMP_ITEM (layer)), &any, &x, &y, &right,
                             &bottom);
      gimp_drawable_get_offsets (layer, &outline->x, &outline->y);
    }

  const EwRect bounds = { x, y, right - x, bottom - y };

  if (ew_rect_equal (bounds, outline->bounds) && fingerprint == outline->fingerprint)
    return;
  outline->bounds = bounds;
  outline->fingerprint = fingerprint;
  g_array_set_size (outline->segments, 0);
  if (selection)
    trace (outline, selection);
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
}
