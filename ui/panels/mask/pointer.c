/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Painting with the mouse or a pen, and the brush's outline. */
#include "ui/panels/mask/private.h"

/* The plus or minus beside the pointer, in widget units: where it is, and half its width. */
#define SIGN_OFFSET 14
#define SIGN_SIZE 4

static gboolean
fills (const EwBrushPanel *panel)
{
  return (EwSpread)panel->values[EW_MASK_SPREAD] == EW_SPREAD_FILL;
}

/* Whether the stroke takes from the mask that the user sees. */
static gboolean
erases (const EwBrushPanel *panel)
{
  return ((EwBrushMode)panel->brush[EW_BRUSH_MODE] == EW_BRUSH_EXCLUDE) != panel->swapped;
}

static double
feather (const EwBrushPanel *panel)
{
  return fills (panel) ? 0 : panel->brush[EW_BRUSH_FEATHER];
}

static double
outline_radius (const EwDialog *dialog)
{
  const EwBrushPanel *panel = ew_dialog_get_state (dialog);

  return panel->brush[EW_BRUSH_SIZE] / 2 * ew_canvas_get_unit (ew_dialog_get_canvas (dialog));
}

/* Light on dark, so that it shows on any picture. */
static void
stroke_twice (cairo_t *cr, const double opacity)
{
  cairo_set_source_rgba (cr, 0, 0, 0, 0.6 * opacity);
  cairo_set_line_width (cr, 3);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgba (cr, 1, 1, 1, opacity);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static gboolean
draw_outline (const EwDialog *dialog, cairo_t *cr)
{
  const EwBrushPanel *panel = ew_dialog_get_state (dialog);
  const double radius = outline_radius (dialog);

  if (!panel->hovering)
    return GDK_EVENT_PROPAGATE;
  cairo_save (cr);
  cairo_translate (cr, floor (panel->x) + 0.5, floor (panel->y) + 0.5);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_SQUARE);
  cairo_new_path (cr);
  cairo_arc (cr, 0, 0, radius, 0, 2 * G_PI);
  cairo_move_to (cr, SIGN_OFFSET - SIGN_SIZE, -SIGN_OFFSET);
  cairo_rel_line_to (cr, 2 * SIGN_SIZE, 0);
  if (!erases (panel))
    {
      cairo_move_to (cr, SIGN_OFFSET, -SIGN_OFFSET - SIGN_SIZE);
      cairo_rel_line_to (cr, 0, 2 * SIGN_SIZE);
    }
  stroke_twice (cr, 1);
  if (feather (panel) > 0)
    {
      cairo_arc (cr, 0, 0, radius * (1 - feather (panel)), 0, 2 * G_PI);
      stroke_twice (cr, 0.45);
    }
  cairo_restore (cr);
  return GDK_EVENT_PROPAGATE;
}

void
ew_brush_pointer_redraw (EwDialog *dialog)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);
  GtkWidget *canvas = GTK_WIDGET (ew_dialog_get_canvas (dialog));
  const int reach = (int)MAX (outline_radius (dialog), SIGN_OFFSET + SIGN_SIZE) + 4;
  const GdkRectangle old = panel->outline;

  panel->outline = (GdkRectangle){ (int)panel->x - reach, (int)panel->y - reach, 2 * reach + 1,
                                   2 * reach + 1 };
  gtk_widget_queue_draw_area (canvas, old.x, old.y, old.width, old.height);
  gtk_widget_queue_draw_area (canvas, panel->outline.x, panel->outline.y, panel->outline.width,
                              panel->outline.height);
}

static GdkInputSource
source_of (const GdkEvent *event)
{
  GdkDevice *device = gdk_event_get_source_device (event);

  return device ? gdk_device_get_source (device) : GDK_SOURCE_MOUSE;
}

/* Some touchpads report a pressure too, which nobody means. */
static double
pressure_of (const GdkEvent *event)
{
  const gboolean is_pen
      = source_of (event) == GDK_SOURCE_PEN || source_of (event) == GDK_SOURCE_ERASER;
  double pressure = 1;

  return is_pen && gdk_event_get_axis (event, GDK_AXIS_PRESSURE, &pressure) ? pressure : 1;
}

static EwError
begin_stroke (EwDialog *dialog, const EwPen pen, const gboolean straight, EwRect *changed)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);
  const EwStrokeStyle style = {
    .feather = (float)feather (panel),
    .excludes = erases (panel) != (panel->values[EW_MASK_INVERT] != 0),
    .locked = panel->brush[EW_BRUSH_LOCK] != 0,
  };

  /* The stroke would not show. */
  if ((EwMaskShow)panel->brush[EW_BRUSH_VIEW] == EW_MASK_SHOW_RESULT
      && !ew_mask_adjusts (panel->values))
    ew_brush_panel_set (dialog, EW_BRUSH_VIEW, EW_MASK_SHOW_OVERLAY);

  EwPen start = pen;

  if (straight)
    ew_stroke_log_last_point (&panel->log, &start.x, &start.y);
  EW_TRY (ew_stroke_log_begin (&panel->log, start, style, changed));
  return ew_stroke_log_move (&panel->log, pen, changed);
}

static void
on_paint (EwDialog *dialog, const GdkEvent *event, const double x, const double y)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);
  const EwPen pen = ew_brush_pen (panel->brush, x, y, pressure_of (event));
  const gboolean was_drawing = panel->log.drawing;
  GdkModifierType state = 0;
  EwRect changed = { 0 };
  EwError error = NULL;

  gdk_event_get_state (event, &state);
  gdk_event_get_coords (event, &panel->x, &panel->y);
  panel->hovering = event->type != GDK_LEAVE_NOTIFY;
  if (!was_drawing)
    panel->swapped
        = state & (GDK_MOD1_MASK | GDK_CONTROL_MASK) || source_of (event) == GDK_SOURCE_ERASER;
  ew_brush_pointer_redraw (dialog);

  /* The release never comes if a window manager or a menu has taken the pointer meanwhile. */
  const gboolean moved = event->type == GDK_MOTION_NOTIFY;
  const gboolean lifted
      = event->type == GDK_BUTTON_RELEASE || (moved && !(state & GDK_BUTTON1_MASK));

  if (!was_drawing && event->type == GDK_BUTTON_PRESS)
    error = begin_stroke (dialog, pen, (state & GDK_SHIFT_MASK) != 0, &changed);
  else if (was_drawing && lifted)
    error = ew_stroke_log_end (&panel->log, &changed);
  else if (was_drawing && moved)
    error = ew_stroke_log_move (&panel->log, pen, &changed);
  if (error || was_drawing != panel->log.drawing || !ew_rect_is_empty (changed))
    ew_brush_history_publish (dialog, error, changed);
}

void
ew_brush_pointer_connect (EwDialog *dialog)
{
  EwCanvas *canvas = ew_dialog_get_canvas (dialog);

  ew_canvas_set_painting (canvas, TRUE);
  g_signal_connect_swapped (canvas, "paint", G_CALLBACK (on_paint), dialog);
  g_signal_connect_swapped (canvas, "view-changed", G_CALLBACK (ew_brush_pointer_redraw), dialog);
  g_signal_connect_data (canvas, "draw", G_CALLBACK (draw_outline), dialog, NULL,
                         G_CONNECT_AFTER | G_CONNECT_SWAPPED);
}
