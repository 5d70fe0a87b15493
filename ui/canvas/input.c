/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/canvas/input.h"

#include <math.h>

/* How near the divider, in widget units, a press takes hold of it. */
#define GRIP 8

/* An arrow key moves the picture, or the divider, by this share of the view. */
#define KEY_STEP 0.1

typedef enum
{
  EW_DRAG_NONE,
  EW_DRAG_PAN,
  EW_DRAG_DIVIDER,
  EW_DRAG_PAINT,
} EwDrag;

struct EwInput
{
  GtkWidget *widget;
  EwPane *pane;
  EwInputListener listener;
  gboolean painting, space_held, hovered;
  EwDrag drag;
  guint drag_button;
  double pointer_x, pointer_y;
  double scrolled; /* what a touchpad has added up toward the next step of zoom */
};

static gboolean
is_over_divider (EwInput *input)
{
  const cairo_rectangle_t area = ew_pane_picture_area (input->pane);
  const double dx = input->pointer_x - ew_pane_divider_x (input->pane);
  const double dy = input->pointer_y - (area.y + area.height / 2);

  /* A brush must be able to paint right up to the line. */
  return input->pane->split && !input->pane->original
         && (hypot (dx, dy) <= EW_HANDLE_RADIUS || (fabs (dx) <= GRIP && !input->painting));
}

/* What the first button would do now. */
static EwDrag
drag_at_pointer (EwInput *input)
{
  if (is_over_divider (input))
    return EW_DRAG_DIVIDER;
  return input->painting && !input->space_held ? EW_DRAG_PAINT : EW_DRAG_PAN;
}

static void
update_cursor (EwInput *input)
{
  GdkWindow *window = gtk_widget_get_window (input->widget);
  const EwDrag drag = input->drag ? input->drag : drag_at_pointer (input);
  const char *name = drag == EW_DRAG_DIVIDER  ? "col-resize"
                     : drag == EW_DRAG_PAINT  ? "crosshair"
                     : input->pane->port.fits ? "default"
                     : input->drag            ? "grabbing"
                                              : "grab";

  if (!window)
    return;

  g_autoptr (GdkCursor) cursor = gdk_cursor_new_from_name (gdk_window_get_display (window), name);

  gdk_window_set_cursor (window, cursor);
  /* A fast stroke needs every point to stay round; a fast pan needs only the last. */
  gdk_window_set_event_compression (window, drag != EW_DRAG_PAINT);
}

static void
emit_paint (EwInput *input, const void *event)
{
  const double unit = ew_pane_unit (input->pane);
  double left = 0, top = 0;

  ew_pane_to_widget (input->pane, &left, &top);
  if (input->painting)
    input->listener.paint (input->widget, event, (input->pointer_x - left) / unit,
                           (input->pointer_y - top) / unit);
}

static void
move_divider (EwInput *input, const double divider)
{
  input->pane->divider = CLAMP (divider, 0, 1);
  gtk_widget_queue_draw (input->widget);
}

static void
pan (EwInput *input, const double dx, const double dy)
{
  ew_viewport_pan (&input->pane->port, dx, dy);
  input->listener.moved (input->widget);
}

static gboolean
button_press (EwInput *input, const GdkEventButton *event)
{
  const int density = input->pane->density;

  gtk_widget_grab_focus (input->widget);
  input->pointer_x = event->x;
  input->pointer_y = event->y;
  if (event->type == GDK_2BUTTON_PRESS && input->drag == EW_DRAG_PAN)
    {
      if (input->pane->port.fits)
        ew_viewport_zoom_to (&input->pane->port, 1, event->x * density, event->y * density);
      else
        ew_viewport_fit (&input->pane->port);
      input->listener.moved (input->widget);
    }
  else if (event->type == GDK_BUTTON_PRESS && !input->drag && event->button <= GDK_BUTTON_MIDDLE)
    {
      input->drag = event->button == GDK_BUTTON_PRIMARY ? drag_at_pointer (input) : EW_DRAG_PAN;
      input->drag_button = event->button;
      if (input->drag == EW_DRAG_PAINT)
        emit_paint (input, event);
    }
  update_cursor (input);
  return GDK_EVENT_STOP;
}

static gboolean
button_release (EwInput *input, const GdkEventButton *event)
{
  if (event->button != input->drag_button)
    return GDK_EVENT_STOP;
  if (input->drag == EW_DRAG_PAINT)
    emit_paint (input, event);
  input->drag = EW_DRAG_NONE;
  update_cursor (input);
  return GDK_EVENT_STOP;
}

static gboolean
motion (EwInput *input, const GdkEventMotion *event)
{
  const int density = input->pane->density;
  const cairo_rectangle_t area = ew_pane_picture_area (input->pane);

  if (input->drag == EW_DRAG_PAN)
    pan (input, (event->x - input->pointer_x) * density, (event->y - input->pointer_y) * density);
  else if (input->drag == EW_DRAG_DIVIDER)
    move_divider (input, (event->x - area.x) / area.width);
  input->pointer_x = event->x;
  input->pointer_y = event->y;
  emit_paint (input, event);
  if (!input->drag)
    update_cursor (input);
  return GDK_EVENT_STOP;
}

static gboolean
crossing (EwInput *input, const GdkEventCrossing *event)
{
  input->hovered = event->type == GDK_ENTER_NOTIFY;
  if (!input->hovered)
    emit_paint (input, event);
  return GDK_EVENT_PROPAGATE;
}

static gboolean
scroll (EwInput *input, const GdkEventScroll *event)
{
  const int density = input->pane->density;

  input->scrolled
      += event->direction == GDK_SCROLL_SMOOTH
             ? -event->delta_y
             : (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

  const int steps = (int)input->scrolled;

  if (steps == 0)
    return GDK_EVENT_STOP;
  input->scrolled -= steps;
  ew_viewport_zoom_by (&input->pane->port, steps, event->x * density, event->y * density);
  input->listener.moved (input->widget);
  update_cursor (input);
  return GDK_EVENT_STOP;
}

static gboolean
zoom_key (EwInput *input, const guint key)
{
  EwViewport *port = &input->pane->port;

  if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    ew_viewport_zoom_by (port, 1, port->width / 2.0, port->height / 2.0);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    ew_viewport_zoom_by (port, -1, port->width / 2.0, port->height / 2.0);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
    ew_viewport_fit (port);
  else if (key == GDK_KEY_1 || key == GDK_KEY_KP_1)
    ew_viewport_zoom_to (port, 1, port->width / 2.0, port->height / 2.0);
  else
    return FALSE;
  input->listener.moved (input->widget);
  return TRUE;
}

static gboolean
key_press (EwInput *input, const GdkEventKey *event)
{
  const int dx = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
  const int dy = (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up);

  if (dx == 0 && dy == 0)
    return zoom_key (input, event->keyval);
  if (event->state & GDK_SHIFT_MASK)
    move_divider (input, input->pane->divider + dx * KEY_STEP);
  else
    pan (input, -dx * KEY_STEP * input->pane->port.width,
         -dy * KEY_STEP * input->pane->port.height);
  return GDK_EVENT_STOP;
}

EwInput *
ew_input_new (GtkWidget *widget, EwPane *pane, const EwInputListener *listener)
{
  EwInput *input = g_new (EwInput, 1);

  *input = (EwInput){ .widget = widget, .pane = pane, .listener = *listener };
  gtk_widget_add_events (widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                     | GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK
                                     | GDK_SMOOTH_SCROLL_MASK | GDK_ENTER_NOTIFY_MASK
                                     | GDK_LEAVE_NOTIFY_MASK);
  g_signal_connect_swapped (widget, "button-press-event", G_CALLBACK (button_press), input);
  g_signal_connect_swapped (widget, "button-release-event", G_CALLBACK (button_release), input);
  g_signal_connect_swapped (widget, "motion-notify-event", G_CALLBACK (motion), input);
  g_signal_connect_swapped (widget, "enter-notify-event", G_CALLBACK (crossing), input);
  g_signal_connect_swapped (widget, "leave-notify-event", G_CALLBACK (crossing), input);
  g_signal_connect_swapped (widget, "scroll-event", G_CALLBACK (scroll), input);
  g_signal_connect_swapped (widget, "key-press-event", G_CALLBACK (key_press), input);
  return input;
}

gboolean
ew_input_window_key (EwInput *input, const GdkEventKey *event)
{
  const gboolean pressed = event->type == GDK_KEY_PRESS;
  const guint key = gdk_keyval_to_lower (event->keyval);
  const GdkModifierType primary
      = gtk_widget_get_modifier_mask (input->widget, GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR);

  if (pressed && event->state & (primary | GDK_MOD1_MASK))
    return event->state & primary && zoom_key (input, key);
  if (key == GDK_KEY_b || key == GDK_KEY_backslash)
    {
      if (input->pane->original != pressed)
        g_object_set (input->widget, "original", pressed, NULL);
      return TRUE;
    }
  /* Elsewhere, Space presses the button that has the focus. */
  if (key == GDK_KEY_space && (input->space_held || (input->painting && input->hovered)))
    {
      input->space_held = pressed;
      update_cursor (input);
      return TRUE;
    }
  return FALSE;
}

void
ew_input_release_keys (EwInput *input)
{
  input->space_held = FALSE;
  g_object_set (input->widget, "original", FALSE, NULL);
}

void
ew_input_set_painting (EwInput *input, const gboolean painting)
{
  input->painting = painting;
  update_cursor (input);
}
