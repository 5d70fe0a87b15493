/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/painter/pointer.h"

#include "ui/canvas/draw.h"

/* The plus or minus beside the pointer, in widget units: where it is, and half its width. */
#define SIGN_OFFSET 14
#define SIGN_SIZE 4

struct EwPointer
{
  EwCanvas *canvas;
  EwPaper paper;
  EwPointerSettings settings;
  gboolean hovering, swapped;
  /* In widget coordinates: where it is, and where it was last drawn. */
  double x, y;
  GdkRectangle outline;
};

/* Whether the stroke takes from the mask that the user sees. */
static gboolean
erases (const EwPointer *pointer)
{
  return ((EwPenMode)pointer->settings.pen[EW_PEN_MODE] == EW_PEN_EXCLUDE) != pointer->swapped;
}

static double
feather (const EwPointer *pointer)
{
  return pointer->settings.pen[EW_PEN_FEATHER];
}

static double
outline_radius (const EwPointer *pointer)
{
  return pointer->settings.pen[EW_PEN_SIZE] / 2 * ew_canvas_get_unit (pointer->canvas);
}

static gboolean
draw_outline (const EwPointer *pointer, cairo_t *cr)
{
  const double radius = outline_radius (pointer);

  if (!pointer->hovering || pointer->settings.is_off)
    return GDK_EVENT_PROPAGATE;
  cairo_save (cr);
  cairo_translate (cr, floor (pointer->x) + 0.5, floor (pointer->y) + 0.5);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_SQUARE);
  cairo_new_path (cr);
  cairo_arc (cr, 0, 0, radius, 0, 2 * G_PI);
  cairo_move_to (cr, SIGN_OFFSET - SIGN_SIZE, -SIGN_OFFSET);
  cairo_rel_line_to (cr, 2 * SIGN_SIZE, 0);
  if (!erases (pointer))
    {
      cairo_move_to (cr, SIGN_OFFSET, -SIGN_OFFSET - SIGN_SIZE);
      cairo_rel_line_to (cr, 0, 2 * SIGN_SIZE);
    }
  ew_stroke_light_on_dark (cr, 1);
  if (feather (pointer) > 0)
    {
      cairo_arc (cr, 0, 0, radius * (1 - feather (pointer)), 0, 2 * G_PI);
      ew_stroke_light_on_dark (cr, 0.45);
    }
  cairo_restore (cr);
  return GDK_EVENT_PROPAGATE;
}

static void
redraw (EwPointer *pointer)
{
  GtkWidget *canvas = GTK_WIDGET (pointer->canvas);
  const int reach = (int)MAX (outline_radius (pointer), SIGN_OFFSET + SIGN_SIZE) + 4;
  const GdkRectangle old = pointer->outline;

  pointer->outline = (GdkRectangle){ (int)pointer->x - reach, (int)pointer->y - reach,
                                     2 * reach + 1, 2 * reach + 1 };
  gtk_widget_queue_draw_area (canvas, old.x, old.y, old.width, old.height);
  gtk_widget_queue_draw_area (canvas, pointer->outline.x, pointer->outline.y,
                              pointer->outline.width, pointer->outline.height);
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
begin_stroke (EwPointer *pointer, const EwPen pen, const gboolean straight, EwRect *changed)
{
  const EwStrokeStyle style = {
    .feather = (float)feather (pointer),
    .excludes = erases (pointer) != pointer->settings.inverted,
    .flags = pointer->swapped ? pointer->settings.flags & ~EW_DAB_OPENS : pointer->settings.flags,
    .locked = pointer->settings.pen[EW_PEN_LOCK] != 0,
  };

  EwPen start = pen;

  if (straight)
    ew_stroke_log_last_point (pointer->paper.log, &start.x, &start.y);
  EW_TRY (ew_stroke_log_begin (pointer->paper.log, start, style, changed));
  return ew_stroke_log_move (pointer->paper.log, pen, changed);
}

static void
on_paint (EwPointer *pointer, const GdkEvent *event, const double x, const double y)
{
  const EwPen pen = ew_pen_at (pointer->settings.pen, x, y, pressure_of (event));
  const gboolean was_drawing = pointer->paper.log->drawing;
  GdkModifierType state = 0;
  EwRect changed = { 0 };
  EwError error = NULL;

  gdk_event_get_state (event, &state);
  gdk_event_get_coords (event, &pointer->x, &pointer->y);
  pointer->hovering = event->type != GDK_LEAVE_NOTIFY;
  if (!was_drawing)
    pointer->swapped
        = state & (GDK_MOD1_MASK | GDK_CONTROL_MASK) || source_of (event) == GDK_SOURCE_ERASER;
  redraw (pointer);

  /* The release never comes if a window manager or a menu has taken the pointer meanwhile. */
  const gboolean moved = event->type == GDK_MOTION_NOTIFY;
  const gboolean lifted
      = event->type == GDK_BUTTON_RELEASE || (moved && !(state & GDK_BUTTON1_MASK));

  if (!was_drawing && event->type == GDK_BUTTON_PRESS && !pointer->settings.is_off)
    error = begin_stroke (pointer, pen, (state & GDK_SHIFT_MASK) != 0, &changed);
  else if (was_drawing && lifted)
    error = ew_stroke_log_end (pointer->paper.log, &changed);
  else if (was_drawing && moved)
    error = ew_stroke_log_move (pointer->paper.log, pen, &changed);
  if (error || was_drawing != pointer->paper.log->drawing || !ew_rect_is_empty (changed))
    pointer->paper.painted (pointer->paper.data, error, changed);
}

EwPointer *
ew_pointer_new (EwCanvas *canvas, const EwPaper paper)
{
  EwPointer *pointer = g_new (EwPointer, 1);

  *pointer = (EwPointer){ .canvas = canvas, .paper = paper };
  ew_canvas_set_painting (canvas, TRUE);
  g_signal_connect_swapped (canvas, "paint", G_CALLBACK (on_paint), pointer);
  g_signal_connect_swapped (canvas, "view-changed", G_CALLBACK (redraw), pointer);
  g_signal_connect_data (canvas, "draw", G_CALLBACK (draw_outline), pointer, NULL,
                         G_CONNECT_AFTER | G_CONNECT_SWAPPED);
  return pointer;
}

void
ew_pointer_set (EwPointer *pointer, const EwPointerSettings *settings)
{
  pointer->settings = *settings;
  redraw (pointer);
}

void
ew_pointer_follow_key (EwPointer *pointer, const GdkEventKey *event)
{
  const guint key = event->keyval;

  if (pointer->paper.log->drawing
      || (key != GDK_KEY_Alt_L && key != GDK_KEY_Alt_R && key != GDK_KEY_Control_L
          && key != GDK_KEY_Control_R))
    return;
  pointer->swapped = event->type == GDK_KEY_PRESS;
  redraw (pointer);
}
