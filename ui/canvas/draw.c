/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/canvas/draw.h"

#include <libgimp/gimpui.h>

#include "plugin/bridge/translate.h"

/* Between a caption and what is around it, and inside it. */
#define GAP 10
#define PADDING 4

cairo_pattern_t *
ew_checks_new (cairo_t *cr)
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
draw_side (const EwPane *pane, cairo_pattern_t *checks, cairo_t *cr, const EwSide side,
           const double left, const double right)
{
  const EwFrame *frame = &pane->frames[side];
  const cairo_rectangle_t area = ew_pane_picture_area (pane);
  const double factor = ew_pane_unit (pane) / frame->view.scale;
  double x = frame->view.rect.x / frame->view.scale;
  double y = frame->view.rect.y / frame->view.scale;

  if (right <= left)
    return;
  ew_pane_to_widget (pane, &x, &y);
  cairo_save (cr);
  cairo_rectangle (cr, left, area.y, right - left, area.height);
  cairo_clip (cr);
  cairo_set_source (cr, checks);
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
draw_caption (const EwPane *pane, GtkWidget *widget, cairo_t *cr, const char *text, const double x,
              const int direction, const double room)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);

  const double radius = height / 2.0 + PADDING;
  const double left = direction > 0 ? x + GAP + radius : x - GAP - radius - width;
  const double middle = ew_pane_picture_area (pane).y + GAP + radius;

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

void
ew_pane_draw (const EwPane *pane, GtkWidget *widget, cairo_pattern_t *checks, cairo_t *cr)
{
  const cairo_rectangle_t area = ew_pane_picture_area (pane);
  const double right = area.x + area.width;
  const double divider = pane->original ? right : pane->split ? ew_pane_divider_x (pane) : area.x;

  cairo_save (cr);
  /* The theme's own background, a shade darker. */
  cairo_set_source_rgba (cr, 0, 0, 0, 0.22);
  cairo_paint (cr);

  if (pane->frames[EW_AFTER].surface)
    {
      draw_side (pane, checks, cr, EW_BEFORE, area.x, divider);
      draw_side (pane, checks, cr, EW_AFTER, divider, right);
    }
  if (pane->original)
    draw_caption (pane, widget, cr, _ ("Before"), area.x, 1, area.width);
  else if (pane->split)
    {
      draw_divider (cr, divider, area);
      draw_caption (pane, widget, cr, _ ("Before"), divider, -1, divider - area.x);
      draw_caption (pane, widget, cr, _ ("After"), divider, 1, right - divider);
    }
  cairo_restore (cr);
}

void
ew_stroke_light_on_dark (cairo_t *cr, const double opacity)
{
  cairo_set_source_rgba (cr, 0, 0, 0, 0.6 * opacity);
  cairo_set_line_width (cr, 3);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgba (cr, 1, 1, 1, opacity);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}
