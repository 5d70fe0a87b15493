/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/canvas/private.h"

#include <math.h>

/* How near the divider, in widget units, a press takes hold of it. */
#define GRIP 8

/* An arrow key moves the picture, or the divider, by this share of the view. */
#define KEY_STEP 0.1

static gboolean
is_over_divider (EwCanvas *canvas)
{
  const cairo_rectangle_t area = ew_canvas_picture_area (canvas);
  const double dx = canvas->pointer_x - ew_canvas_divider_x (canvas);
  const double dy = canvas->pointer_y - (area.y + area.height / 2);

  /* A brush must be able to paint right up to the line. */
  return canvas->split && !canvas->original
         && (hypot (dx, dy) <= EW_HANDLE_RADIUS || (fabs (dx) <= GRIP && !canvas->painting));
}

/* What the first button would do now. */
static EwDrag
drag_at_pointer (EwCanvas *canvas)
{
  if (is_over_divider (canvas))
    return EW_DRAG_DIVIDER;
  return canvas->painting && !canvas->space_held ? EW_DRAG_PAINT : EW_DRAG_PAN;
}

static void
update_cursor (EwCanvas *canvas)
{
  GdkWindow *window = gtk_widget_get_window (GTK_WIDGET (canvas));
  const EwDrag drag = canvas->drag ? canvas->drag : drag_at_pointer (canvas);
  const char *name = drag == EW_DRAG_DIVIDER ? "col-resize"
                     : drag == EW_DRAG_PAINT ? "crosshair"
                     : canvas->port.fits     ? "default"
                     : canvas->drag          ? "grabbing"
                                             : "grab";

  if (!window)
    return;

  g_autoptr (GdkCursor) cursor = gdk_cursor_new_from_name (gdk_window_get_display (window), name);

  gdk_window_set_cursor (window, cursor);
  /* A fast stroke needs every point to stay round; a fast pan needs only the last. */
  gdk_window_set_event_compression (window, drag != EW_DRAG_PAINT);
}

static void
emit_paint (EwCanvas *canvas, const void *event)
{
  const double unit = ew_canvas_get_unit (canvas);
  double left = 0, top = 0;

  ew_canvas_to_widget (canvas, &left, &top);
  if (canvas->painting)
    g_signal_emit_by_name (canvas, "paint", event, (canvas->pointer_x - left) / unit,
                           (canvas->pointer_y - top) / unit);
}

static void
move_divider (EwCanvas *canvas, const double divider)
{
  canvas->divider = CLAMP (divider, 0, 1);
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
}

static void
pan (EwCanvas *canvas, const double dx, const double dy)
{
  ew_viewport_pan (&canvas->port, dx, dy);
  ew_canvas_moved (canvas);
}

static gboolean
button_press (GtkWidget *widget, GdkEventButton *event)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const int density = gtk_widget_get_scale_factor (widget);

  gtk_widget_grab_focus (widget);
  canvas->pointer_x = event->x;
  canvas->pointer_y = event->y;
  if (event->type == GDK_2BUTTON_PRESS && canvas->drag == EW_DRAG_PAN)
    {
      if (canvas->port.fits)
        ew_viewport_zoom_to (&canvas->port, 1, event->x * density, event->y * density);
      else
        ew_viewport_fit (&canvas->port);
      ew_canvas_moved (canvas);
    }
  else if (event->type == GDK_BUTTON_PRESS && !canvas->drag && event->button <= GDK_BUTTON_MIDDLE)
    {
      canvas->drag = event->button == GDK_BUTTON_PRIMARY ? drag_at_pointer (canvas) : EW_DRAG_PAN;
      canvas->drag_button = event->button;
      if (canvas->drag == EW_DRAG_PAINT)
        emit_paint (canvas, event);
    }
  update_cursor (canvas);
  return GDK_EVENT_STOP;
}

static gboolean
button_release (GtkWidget *widget, GdkEventButton *event)
{
  EwCanvas *canvas = EW_CANVAS (widget);

  if (event->button != canvas->drag_button)
    return GDK_EVENT_STOP;
  if (canvas->drag == EW_DRAG_PAINT)
    emit_paint (canvas, event);
  canvas->drag = EW_DRAG_NONE;
  update_cursor (canvas);
  return GDK_EVENT_STOP;
}

static gboolean
motion (GtkWidget *widget, GdkEventMotion *event)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const int density = gtk_widget_get_scale_factor (widget);
  const cairo_rectangle_t area = ew_canvas_picture_area (canvas);

  if (canvas->drag == EW_DRAG_PAN)
    pan (canvas, (event->x - canvas->pointer_x) * density,
         (event->y - canvas->pointer_y) * density);
  else if (canvas->drag == EW_DRAG_DIVIDER)
    move_divider (canvas, (event->x - area.x) / area.width);
  canvas->pointer_x = event->x;
  canvas->pointer_y = event->y;
  emit_paint (canvas, event);
  if (!canvas->drag)
    update_cursor (canvas);
  return GDK_EVENT_STOP;
}

static gboolean
crossing (GtkWidget *widget, GdkEventCrossing *event)
{
  EwCanvas *canvas = EW_CANVAS (widget);

  canvas->hovered = event->type == GDK_ENTER_NOTIFY;
  if (!canvas->hovered)
    emit_paint (canvas, event);
  return GDK_EVENT_PROPAGATE;
}

static gboolean
scroll (GtkWidget *widget, GdkEventScroll *event)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const int density = gtk_widget_get_scale_factor (widget);

  canvas->scrolled
      += event->direction == GDK_SCROLL_SMOOTH
             ? -event->delta_y
             : (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

  const int steps = (int)canvas->scrolled;

  if (steps == 0)
    return GDK_EVENT_STOP;
  canvas->scrolled -= steps;
  ew_viewport_zoom_by (&canvas->port, steps, event->x * density, event->y * density);
  ew_canvas_moved (canvas);
  update_cursor (canvas);
  return GDK_EVENT_STOP;
}

static gboolean
zoom_key (EwCanvas *canvas, const guint key)
{
  if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    ew_canvas_zoom_by (canvas, 1);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    ew_canvas_zoom_by (canvas, -1);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
    ew_canvas_zoom_to_fit (canvas);
  else if (key == GDK_KEY_1 || key == GDK_KEY_KP_1)
    ew_canvas_zoom_to (canvas, 1);
  else
    return FALSE;
  return TRUE;
}

static gboolean
key_press (GtkWidget *widget, GdkEventKey *event)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const int dx = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
  const int dy = (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up);

  if (dx == 0 && dy == 0)
    return zoom_key (canvas, event->keyval);
  if (event->state & GDK_SHIFT_MASK)
    move_divider (canvas, canvas->divider + dx * KEY_STEP);
  else
    pan (canvas, -dx * KEY_STEP * canvas->port.width, -dy * KEY_STEP * canvas->port.height);
  return GDK_EVENT_STOP;
}

void
ew_canvas_class_init_input (GtkWidgetClass *klass)
{
  klass->button_press_event = button_press;
  klass->button_release_event = button_release;
  klass->motion_notify_event = motion;
  klass->enter_notify_event = klass->leave_notify_event = crossing;
  klass->scroll_event = scroll;
  klass->key_press_event = key_press;
}

gboolean
ew_canvas_window_key (EwCanvas *canvas, const GdkEventKey *event)
{
  const gboolean pressed = event->type == GDK_KEY_PRESS;
  const guint key = gdk_keyval_to_lower (event->keyval);
  const GdkModifierType primary
      = gtk_widget_get_modifier_mask (GTK_WIDGET (canvas), GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR);

  if (pressed && event->state & (primary | GDK_MOD1_MASK))
    return event->state & primary && zoom_key (canvas, key);
  if (key == GDK_KEY_b || key == GDK_KEY_backslash)
    {
      if (canvas->original != pressed)
        g_object_set (canvas, "original", pressed, NULL);
      return TRUE;
    }
  /* Elsewhere, Space presses the button that has the focus. */
  if (key == GDK_KEY_space && (canvas->space_held || (canvas->painting && canvas->hovered)))
    {
      canvas->space_held = pressed;
      update_cursor (canvas);
      return TRUE;
    }
  return FALSE;
}

void
ew_canvas_release_keys (EwCanvas *canvas)
{
  canvas->space_held = FALSE;
  g_object_set (canvas, "original", FALSE, NULL);
}

void
ew_canvas_set_painting (EwCanvas *canvas, const gboolean painting)
{
  canvas->painting = painting;
  update_cursor (canvas);
}
