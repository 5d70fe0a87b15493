/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/tone/zone-curve.h"

#include "plugin/bridge/translate.h"
#include <math.h>
#include <string.h>

#include "core/tools/tone/adjust.h"
#include "core/tools/tone/tone.h"

/* The plot runs across the zones and half a stop more at each end, and shows gains up to this. */
#define LEFT_STOP (0.5 - EW_TONE_ZONES)
#define RIGHT_STOP 0.5
#define MOST_GAIN 3.0

#define PLOT_HEIGHT 112
#define HANDLE_RADIUS 4.0
#define KEY_STEP 0.1

struct _EwZoneCurve
{
  GtkDrawingArea parent;
  double values[EW_TONE_N_PARAMS];
  EwCurve curve;
  EwHistogram histogram;

  int zone; /* the one that the pointer or the keys would move */
  gboolean hovered, dragging;
  /* A drag counts from its start, so that going back undoes it, limits or not. */
  double drag_y, drag_values[EW_TONE_N_PARAMS];
};

G_DEFINE_FINAL_TYPE (EwZoneCurve, ew_zone_curve, GTK_TYPE_DRAWING_AREA)

static guint zones_changed_signal;

static double
x_of (EwZoneCurve *self, const double stops)
{
  return gtk_widget_get_allocated_width (GTK_WIDGET (self)) * (stops - LEFT_STOP)
         / (RIGHT_STOP - LEFT_STOP);
}

static double
y_of (const double gain)
{
  return PLOT_HEIGHT / 2.0 - CLAMP (gain / MOST_GAIN, -1, 1) * (PLOT_HEIGHT / 2.0 - HANDLE_RADIUS);
}

static double
gain_at (const EwZoneCurve *self, const double stops)
{
  return ew_curve_gain (&self->curve, (float)stops);
}

static gboolean
shows_zone (EwZoneCurve *self)
{
  return self->hovered || self->dragging || gtk_widget_has_visible_focus (GTK_WIDGET (self));
}

/* The theme's text color, so that the plot suits light and dark themes alike. */
static void
set_ink (EwZoneCurve *self, cairo_t *cr, const double alpha)
{
  GtkStyleContext *style = gtk_widget_get_style_context (GTK_WIDGET (self));
  GdkRGBA ink;

  gtk_style_context_get_color (style, gtk_style_context_get_state (style), &ink);
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, ink.alpha * alpha);
}

static PangoLayout *
small_text (EwZoneCurve *self, const char *text)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_scale_new (PANGO_SCALE_SMALL));
  pango_layout_set_attributes (layout, attributes);
  return layout;
}

static void
draw_text (EwZoneCurve *self, cairo_t *cr, const char *text, const double center, const double top)
{
  g_autoptr (PangoLayout) layout = small_text (self, text);
  int width = 0;

  pango_layout_get_pixel_size (layout, &width, NULL);
  cairo_move_to (cr, round (center - width / 2.0), top);
  pango_cairo_show_layout (cr, layout);
}

static void
draw_axes (EwZoneCurve *self, cairo_t *cr)
{
  const double width = x_of (self, RIGHT_STOP);

  set_ink (self, cr, 0.06);
  cairo_rectangle (cr, 0, 0, width, PLOT_HEIGHT);
  cairo_fill (cr);

  for (int gain = 1 - (int)MOST_GAIN; gain < (int)MOST_GAIN; gain++)
    {
      set_ink (self, cr, gain == 0 ? 0.4 : 0.1);
      cairo_rectangle (cr, 0, floor (y_of (gain)), width, 1);
      cairo_fill (cr);
    }
  for (int zone = 0; zone < EW_TONE_ZONES; zone++)
    {
      g_autofree char *label = g_strdup_printf (zone ? "−%d" : "%d EV", zone);

      set_ink (self, cr, 0.1);
      cairo_rectangle (cr, floor (x_of (self, -zone)), 0, 1, PLOT_HEIGHT);
      cairo_fill (cr);
      set_ink (self, cr, 0.8);
      draw_text (self, cr, label, x_of (self, -zone), PLOT_HEIGHT + 1);
    }
}

static float
smoothed_share (const EwHistogram *histogram, const int step)
{
  return histogram->share[step - 1] + 2 * histogram->share[step] + histogram->share[step + 1];
}

/* Heights are square roots, so that a large flat sky does not hide all the rest. */
static void
draw_histogram (EwZoneCurve *self, cairo_t *cr)
{
  const int first = (int)ew_stops_to_steps (LEFT_STOP);
  const int last = (int)ew_stops_to_steps (RIGHT_STOP);
  float most = 1e-3f;

  for (int step = first; step <= last; step++)
    most = MAX (most, smoothed_share (&self->histogram, step));

  cairo_move_to (cr, 0, PLOT_HEIGHT);
  for (int step = first; step <= last; step++)
    cairo_line_to (cr, x_of (self, ew_stops_at_step (step)),
                   PLOT_HEIGHT
                       * (1 - 0.9f * sqrtf (smoothed_share (&self->histogram, step) / most)));
  cairo_line_to (cr, x_of (self, RIGHT_STOP), PLOT_HEIGHT);
  set_ink (self, cr, 0.25);
  cairo_fill (cr);
}

static void
draw_curve (EwZoneCurve *self, cairo_t *cr)
{
  set_ink (self, cr, 1);
  for (int step = (int)ew_stops_to_steps (LEFT_STOP); step <= (int)ew_stops_to_steps (RIGHT_STOP);
       step++)
    cairo_line_to (cr, x_of (self, ew_stops_at_step (step)), y_of (self->curve.gain[step]));
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);

  for (int zone = 0; zone < EW_TONE_ZONES; zone++)
    {
      const double size = shows_zone (self) && zone == self->zone ? 1.4 : 0.8;

      cairo_arc (cr, x_of (self, -zone), y_of (gain_at (self, -zone)), size * HANDLE_RADIUS, 0,
                 2 * G_PI);
      cairo_fill (cr);
    }
}

static char *
describe_zone (const EwZoneCurve *self)
{
  /* Translators: a zone's name, such as "Zone −3 EV", and how much brighter it becomes. */
  return g_strdup_printf (_ ("%s: %+.1f EV"), _ (ew_tone_params[EW_TONE_ZONE + self->zone].label),
                          gain_at (self, -self->zone));
}

static gboolean
draw (GtkWidget *widget, cairo_t *cr)
{
  EwZoneCurve *self = EW_ZONE_CURVE (widget);

  draw_axes (self, cr);
  draw_histogram (self, cr);
  draw_curve (self, cr);
  if (shows_zone (self))
    {
      g_autofree char *text = describe_zone (self);

      draw_text (self, cr, text, x_of (self, RIGHT_STOP) / 2, 2);
    }
  if (gtk_widget_has_visible_focus (widget))
    gtk_render_focus (gtk_widget_get_style_context (widget), cr, 0, 0, x_of (self, RIGHT_STOP),
                      PLOT_HEIGHT);
  return FALSE;
}

static void
refresh (EwZoneCurve *self)
{
  g_autofree char *text = describe_zone (self);

  atk_object_set_description (gtk_widget_get_accessible (GTK_WIDGET (self)), text);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
choose_zone (EwZoneCurve *self, const int zone)
{
  self->zone = CLAMP (zone, 0, EW_TONE_ZONES - 1);
  refresh (self);
}

static int
zone_at (EwZoneCurve *self, const double x)
{
  return (int)lround (-LEFT_STOP - (RIGHT_STOP - LEFT_STOP) * x / x_of (self, RIGHT_STOP));
}

static void
ask_for (EwZoneCurve *self, const double *values)
{
  ew_zone_curve_set_values (self, values);
  g_signal_emit (self, zones_changed_signal, 0, values);
}

static void
move_zone (EwZoneCurve *self, const double *from, const double gain)
{
  double values[EW_TONE_N_PARAMS];

  memcpy (values, from, sizeof values);
  ew_tone_adjust_zone (values, self->zone, gain);
  ask_for (self, values);
}

static void
reset_zones (EwZoneCurve *self)
{
  double values[EW_TONE_N_PARAMS];

  memcpy (values, self->values, sizeof values);
  for (int zone = 0; zone < EW_TONE_ZONES; zone++)
    values[EW_TONE_ZONE + zone] = 0;
  ask_for (self, values);
}

static gboolean
button_press (GtkWidget *widget, GdkEventButton *event)
{
  EwZoneCurve *self = EW_ZONE_CURVE (widget);

  if (event->button != GDK_BUTTON_PRIMARY)
    return FALSE;
  gtk_widget_grab_focus (widget);
  /* The tooltip has done its job, and would cover the curve. */
  gtk_widget_set_has_tooltip (widget, FALSE);
  choose_zone (self, zone_at (self, event->x));
  self->dragging = event->type == GDK_BUTTON_PRESS;
  self->drag_y = event->y;
  memcpy (self->drag_values, self->values, sizeof self->values);
  if (event->type == GDK_2BUTTON_PRESS)
    reset_zones (self);
  return TRUE;
}

static gboolean
button_release (GtkWidget *widget, GdkEventButton *event)
{
  if (event->button != GDK_BUTTON_PRIMARY)
    return FALSE;
  EW_ZONE_CURVE (widget)->dragging = FALSE;
  gtk_widget_queue_draw (widget);
  return TRUE;
}

static gboolean
motion (GtkWidget *widget, GdkEventMotion *event)
{
  EwZoneCurve *self = EW_ZONE_CURVE (widget);

  if (self->dragging)
    move_zone (self, self->drag_values, (self->drag_y - event->y) / (y_of (0) - y_of (1)));
  else
    choose_zone (self, zone_at (self, event->x));
  return TRUE;
}

static gboolean
crossing (GtkWidget *widget, GdkEventCrossing *event)
{
  EW_ZONE_CURVE (widget)->hovered = event->type == GDK_ENTER_NOTIFY;
  gtk_widget_queue_draw (widget);
  return FALSE;
}

static gboolean
key_press (GtkWidget *widget, GdkEventKey *event)
{
  EwZoneCurve *self = EW_ZONE_CURVE (widget);

  switch (event->keyval)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
      choose_zone (self, self->zone + (event->keyval == GDK_KEY_Left ? 1 : -1));
      return TRUE;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
      move_zone (self, self->values, event->keyval == GDK_KEY_Up ? KEY_STEP : -KEY_STEP);
      return TRUE;
    case GDK_KEY_Delete:
    case GDK_KEY_BackSpace:
      reset_zones (self);
      return TRUE;
    default:
      return GTK_WIDGET_CLASS (ew_zone_curve_parent_class)->key_press_event (widget, event);
    }
}

static void
get_preferred_height (GtkWidget *widget, int *minimum, int *natural)
{
  g_autoptr (PangoLayout) label = small_text (EW_ZONE_CURVE (widget), "0");

  pango_layout_get_pixel_size (label, NULL, natural);
  *natural += PLOT_HEIGHT + 1;
  *minimum = *natural;
}

static void
ew_zone_curve_class_init (EwZoneCurveClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->draw = draw;
  widget_class->button_press_event = button_press;
  widget_class->button_release_event = button_release;
  widget_class->motion_notify_event = motion;
  widget_class->enter_notify_event = crossing;
  widget_class->leave_notify_event = crossing;
  widget_class->key_press_event = key_press;
  widget_class->get_preferred_height = get_preferred_height;
  zones_changed_signal = g_signal_new ("zones-changed", EW_TYPE_ZONE_CURVE, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ew_zone_curve_init (EwZoneCurve *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->zone = EW_TONE_ZONES / 2;
  gtk_widget_set_can_focus (widget, TRUE);
  gtk_widget_add_events (widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                     | GDK_POINTER_MOTION_MASK | GDK_ENTER_NOTIFY_MASK
                                     | GDK_LEAVE_NOTIFY_MASK | GDK_KEY_PRESS_MASK);
  atk_object_set_accessible_id (gtk_widget_get_accessible (widget), "curve");
  atk_object_set_name (gtk_widget_get_accessible (widget), _ ("Tone curve"));
  gtk_widget_set_tooltip_text (widget, _ ("Drag up or down to brighten or darken the areas of that "
                                          "brightness, or use the arrow keys. Double-click or "
                                          "press Delete to reset the zones"));
}

GtkWidget *
ew_zone_curve_new (void)
{
  return g_object_new (EW_TYPE_ZONE_CURVE, NULL);
}

void
ew_zone_curve_set_values (EwZoneCurve *self, const double *values)
{
  memcpy (self->values, values, sizeof self->values);
  ew_tone_adjust_curve (&self->curve, values);
  refresh (self);
}

void
ew_zone_curve_set_histogram (EwZoneCurve *self, const EwHistogram *histogram)
{
  self->histogram = *histogram;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
