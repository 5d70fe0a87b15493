/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/local/handles.h"

#include "ui/canvas/draw.h"

/* In widget units: a handle's radius, how near a press takes hold of it, how far the pointer goes
 * before it drags, and one press of an arrow key. */
#define RADIUS 5
#define GRIP 12
#define SLACK 3
#define KEY_STEP 6

/* A line has its two ends, and an ellipse one on each axis. Earlier ones are taken first. */
enum
{
  SECOND,
  FIRST,
  MIDDLE,
  N_HANDLES,
  ANEW = N_HANDLES,
};

gboolean
ew_kind_has_handles (const EwPartKind kind)
{
  return ew_kind_is_gradient (kind) || kind == EW_PART_COLOR;
}

static EwPart *
placed_part (const EwHandles *self)
{
  EwPart *part = ew_editor_part (self->editor);

  return part && ew_kind_has_handles (part->kind) ? part : NULL;
}

static EwPoint
plus (const EwPoint point, const float x, const float y)
{
  return (EwPoint){ point.x + x, point.y + y };
}

static EwPoint
place_of (const EwPart *part, const int handle)
{
  const float c = cosf (part->angle), s = sinf (part->angle);

  if (part->kind == EW_PART_LINEAR)
    return handle == FIRST ? part->from
           : handle == SECOND
               ? part->to
               : (EwPoint){ (part->from.x + part->to.x) / 2, (part->from.y + part->to.y) / 2 };
  if (part->kind == EW_PART_COLOR || handle == MIDDLE)
    return part->from;
  return handle == FIRST ? plus (part->from, part->radius[0] * c, part->radius[0] * s)
                         : plus (part->from, -part->radius[1] * s, part->radius[1] * c);
}

static void
move_rim (EwPart *part, const int handle, const EwPoint place)
{
  const float turn = atan2f (place.y - part->from.y, place.x - part->from.x);

  part->radius[handle == SECOND] = fmaxf (ew_point_distance (place, part->from), 1);
  part->angle = handle == SECOND ? turn - (float)G_PI_2 : turn;
}

static void
move_handle (EwPart *part, const int handle, const float dx, const float dy)
{
  const EwPoint place = plus (place_of (part, handle), dx, dy);

  if (handle == MIDDLE || part->kind == EW_PART_COLOR)
    {
      part->from = plus (part->from, dx, dy);
      part->to = plus (part->to, dx, dy);
    }
  else if (part->kind == EW_PART_RADIAL)
    move_rim (part, handle, place);
  else
    *(handle == FIRST ? &part->from : &part->to) = place;
}

/* A drag straight across, or down, gives a circle and not a sliver. */
static void
draw_anew (EwPart *part, const EwPoint from, const EwPoint to)
{
  const float across = fabsf (to.x - from.x), down = fabsf (to.y - from.y);
  const float longer = fmaxf (fmaxf (across, down), 1);
  const gboolean is_round = fminf (across, down) < longer / 4;

  part->from = part->kind == EW_PART_COLOR ? to : from;
  part->to = to;
  part->angle = 0;
  part->radius[0] = is_round ? longer : across;
  part->radius[1] = is_round ? longer : down;
}

static void
finish_change (const EwHandles *self, EwPart *part)
{
  part->has_color = false;
  ew_part_forget (part);
  ew_editor_end (self->editor, NULL);
}

static void
drag (EwHandles *self, EwPart *part, const EwPoint place)
{
  if (!self->has_moved)
    ew_editor_begin (self->editor, NULL);
  self->has_moved = TRUE;
  part->from = self->start.from;
  part->to = self->start.to;
  part->angle = self->start.angle;
  memcpy (part->radius, self->start.radius, sizeof part->radius);
  if (self->held == ANEW)
    draw_anew (part, self->press, place);
  else
    move_handle (part, self->held, place.x - self->press.x, place.y - self->press.y);
  finish_change (self, part);
}

static void
take_hold (EwHandles *self, const EwPart *part, const EwPoint place)
{
  double nearest = GRIP / ew_canvas_get_unit (self->canvas);

  self->held = ANEW;
  for (int handle = 0; part->kind != EW_PART_COLOR && handle < N_HANDLES; handle++)
    if (ew_point_distance (place, place_of (part, handle)) < nearest)
      {
        nearest = ew_point_distance (place, place_of (part, handle));
        self->held = handle;
      }
  self->is_pressed = TRUE;
  self->has_moved = FALSE;
  self->press = place;
  self->start = *part;
}

static void
on_paint (EwHandles *self, const GdkEvent *event, const double x, const double y)
{
  EwPart *part = placed_part (self);
  const EwPoint place = { (float)x, (float)y };
  GdkModifierType state = 0;

  gdk_event_get_state (event, &state);
  if (part && event->type == GDK_BUTTON_PRESS)
    take_hold (self, part, place);
  else if (event->type == GDK_LEAVE_NOTIFY)
    return;
  else if (!part || event->type == GDK_BUTTON_RELEASE || !(state & GDK_BUTTON1_MASK))
    self->is_pressed = FALSE;
  if (part && self->is_pressed
      && (self->has_moved || part->kind == EW_PART_COLOR
          || ew_point_distance (place, self->press) * ew_canvas_get_unit (self->canvas) > SLACK))
    drag (self, part, place);
}

gboolean
ew_handles_key (EwHandles *self, const GdkEventKey *event)
{
  EwPart *part = placed_part (self);
  const float step = (float)(KEY_STEP / ew_canvas_get_unit (self->canvas));
  const float dx
      = step * (float)((event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left));
  const float dy = step * (float)((event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up));

  if (!part || event->type != GDK_KEY_PRESS || !(event->state & GDK_MOD1_MASK)
      || (dx == 0 && dy == 0))
    return FALSE;
  ew_editor_begin (self->editor, self);
  if (event->state & GDK_SHIFT_MASK && part->kind == EW_PART_RADIAL)
    part->radius[dx == 0] = fmaxf (part->radius[dx == 0] + dx + dy, 1);
  else
    move_handle (part, event->state & GDK_SHIFT_MASK ? SECOND : MIDDLE, dx, dy);
  finish_change (self, part);
  return TRUE;
}

static void
to_widget (const EwHandles *self, const EwPoint point, double *x, double *y)
{
  *x = point.x;
  *y = point.y;
  ew_canvas_to_widget (self->canvas, x, y);
}

/* Along which the gradient has one strength. */
static void
add_level (const EwHandles *self, cairo_t *cr, const EwPart *part, const int handle)
{
  GtkWidget *canvas = GTK_WIDGET (self->canvas);
  const double turn = atan2f (part->to.y - part->from.y, part->to.x - part->from.x);
  double x, y;

  to_widget (self, place_of (part, handle), &x, &y);

  const double reach = hypot (x, y) + gtk_widget_get_allocated_width (canvas)
                       + gtk_widget_get_allocated_height (canvas);

  cairo_move_to (cr, x - reach * sin (turn), y + reach * cos (turn));
  cairo_line_to (cr, x + reach * sin (turn), y - reach * cos (turn));
}

static void
add_ellipse (const EwHandles *self, cairo_t *cr, const EwPart *part, const double share)
{
  const double unit = share * ew_canvas_get_unit (self->canvas);
  double x, y;

  to_widget (self, part->from, &x, &y);
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_rotate (cr, part->angle);
  cairo_scale (cr, MAX (unit * part->radius[0], 0.1), MAX (unit * part->radius[1], 0.1));
  cairo_new_sub_path (cr);
  cairo_arc (cr, 0, 0, 1, 0, 2 * G_PI);
  cairo_restore (cr);
}

/* The brighter line is where the part is whole. */
static gboolean
on_draw (const EwHandles *self, cairo_t *cr)
{
  const EwPart *part = placed_part (self);

  if (!part)
    return GDK_EVENT_PROPAGATE;
  cairo_save (cr);
  cairo_new_path (cr);
  for (int handle = SECOND; handle <= FIRST && part->kind != EW_PART_COLOR; handle++)
    {
      if (part->kind == EW_PART_LINEAR)
        add_level (self, cr, part, handle);
      else
        add_ellipse (self, cr, part, handle == FIRST ? 1 - part->values[EW_PART_FEATHER] : 1);
      ew_stroke_light_on_dark (cr, handle == FIRST ? 0.7 : 0.4);
    }
  for (int handle = part->kind == EW_PART_COLOR ? MIDDLE : 0; handle < N_HANDLES; handle++)
    {
      double x, y;

      to_widget (self, place_of (part, handle), &x, &y);
      cairo_arc (cr, x, y, RADIUS, 0, 2 * G_PI);
      cairo_set_source_rgba (cr, 0.2, 0.5, 0.9, part->kind != EW_PART_COLOR);
      cairo_fill_preserve (cr);
      ew_stroke_light_on_dark (cr, 1);
    }
  cairo_restore (cr);
  return GDK_EVENT_PROPAGATE;
}

void
ew_handles_init (EwHandles *self, EwCanvas *canvas, EwEditor *editor)
{
  *self = (EwHandles){ .canvas = canvas, .editor = editor };
  g_signal_connect_swapped (canvas, "paint", G_CALLBACK (on_paint), self);
  g_signal_connect_data (canvas, "draw", G_CALLBACK (on_draw), self, NULL,
                         G_CONNECT_AFTER | G_CONNECT_SWAPPED);
}
