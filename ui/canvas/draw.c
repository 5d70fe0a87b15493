/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/canvas/private.h"

#include <libgimp/gimpui.h>

#include "plugin/gegl/translate.h"

/* Between a caption and what is around it, and inside it. */
#define GAP 10
#define PADDING 4

static cairo_pattern_t *
checks_new (cairo_t *cr)
{
  GeglColor *light = (GeglColor *)gimp_check_custom_color1 ();
  GeglColor *dark = (GeglColor *)gimp_check_custom_color2 ();

  /* This puts new colors in their place. */
  gimp_checks_get_colors (gimp_check_type (), &light, &dark);

  cairo_pattern_t *checks
      = gimp_cairo_checkerboard_create (cr, 4 << gimp_check_size (), light, dark);

  g_object_unref (light);
  g_object_unref (dark);
  return checks;
}

/* Fills the picture's area between `left` and `right`. */
static void
draw_side (EwCanvas *canvas, cairo_t *cr, const EwSide side, const double left, const double right)
{
  const EwFrame *frame = &canvas->frames[side];
  const cairo_rectangle_t area = ew_canvas_picture_area (canvas);
  const double factor = ew_canvas_get_unit (canvas) / frame->view.scale;
  double x = frame->view.rect.x / frame->view.scale;
  double y = frame->view.rect.y / frame->view.scale;

  if (right <= left)
    return;
  ew_canvas_to_widget (canvas, &x, &y);
  cairo_save (cr);
  cairo_rectangle (cr, left, area.y, right - left, area.height);
  cairo_clip (cr);
  cairo_set_source (cr, canvas->checks);
  cairo_paint (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, factor, factor);
  cairo_set_source_surface (cr, frame->surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_paint (cr);
  cairo_restore (cr);
}

/* Names one side, toward `direction` (1 or -1) from `x`, if it has the `room`. */
static void
draw_caption (EwCanvas *canvas, cairo_t *cr, const char *text, const double x, const int direction,
              const double room)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (canvas), text);
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);

  const double radius = height / 2.0 + PADDING;
  const double left = direction > 0 ? x + GAP + radius : x - GAP - radius - width;
  const double middle = ew_canvas_picture_area (canvas).y + GAP + radius;

  if (width + 2 * (radius + GAP) > room)
    return;
  cairo_new_path (cr);
  cairo_arc (cr, left, middle, radius, G_PI / 2, -G_PI / 2);
  cairo_arc (cr, left + width, middle, radius, -G_PI / 2, G_PI / 2);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.55);
  cairo_fill (cr);
  cairo_move_to (cr, left, middle - height / 2.0);
  cairo_set_source_rgb (cr, 1, 1, 1);
  pango_cairo_show_layout (cr, layout);
}

/* White with a dark rim, to be seen on any picture. */
static void
draw_divider (cairo_t *cr, const double x, const cairo_rectangle_t area)
{
  const double middle = area.y + area.height / 2;

  cairo_set_source_rgba (cr, 0, 0, 0, 0.35);
  cairo_rectangle (cr, x - 2, area.y, 4, area.height);
  cairo_arc (cr, x, middle, EW_HANDLE_RADIUS + 1, 0, 2 * G_PI);
  cairo_fill (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_rectangle (cr, x - 1, area.y, 2, area.height);
  cairo_new_sub_path (cr);
  cairo_arc (cr, x, middle, EW_HANDLE_RADIUS, 0, 2 * G_PI);
  cairo_fill (cr);
  for (int direction = -1; direction <= 1; direction += 2)
    {
      cairo_move_to (cr, x + 3 * direction, middle - 5);
      cairo_line_to (cr, x + 9 * direction, middle);
      cairo_line_to (cr, x + 3 * direction, middle + 5);
    }
  cairo_set_source_rgb (cr, 0.2, 0.2, 0.2);
  cairo_fill (cr);
}

gboolean
ew_canvas_draw (GtkWidget *widget, cairo_t *cr)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const cairo_rectangle_t area = ew_canvas_picture_area (canvas);
  const double right = area.x + area.width;
  const double divider = canvas->original ? right
                         : canvas->split  ? ew_canvas_divider_x (canvas)
                                          : area.x;

  cairo_save (cr);
  /* The theme's own background, a shade darker. */
  cairo_set_source_rgba (cr, 0, 0, 0, 0.22);
  cairo_paint (cr);
  if (!canvas->checks)
    canvas->checks = checks_new (cr);
  if (canvas->frames[EW_AFTER].surface)
    {
      draw_side (canvas, cr, EW_BEFORE, area.x, divider);
      draw_side (canvas, cr, EW_AFTER, divider, right);
    }
  if (canvas->original)
    draw_caption (canvas, cr, _ ("Before"), area.x, 1, area.width);
  else if (canvas->split)
    {
      draw_divider (cr, divider, area);
      draw_caption (canvas, cr, _ ("Before"), divider, -1, divider - area.x);
      draw_caption (canvas, cr, _ ("After"), divider, 1, right - divider);
    }
  cairo_restore (cr);
  if (gtk_widget_has_visible_focus (widget))
    gtk_render_focus (gtk_widget_get_style_context (widget), cr, 0, 0,
                      gtk_widget_get_allocated_width (widget),
                      gtk_widget_get_allocated_height (widget));
  return GDK_EVENT_PROPAGATE;
}
