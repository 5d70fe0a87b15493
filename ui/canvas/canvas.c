/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/canvas/private.h"

#include <math.h>

#include "plugin/gegl/translate.h"

enum
{
  PROP_SPLIT = 1,
  PROP_ORIGINAL,
};

G_DEFINE_FINAL_TYPE (EwCanvas, ew_canvas, GTK_TYPE_DRAWING_AREA)

static int
density (EwCanvas *canvas)
{
  return gtk_widget_get_scale_factor (GTK_WIDGET (canvas));
}

void
ew_canvas_moved (EwCanvas *canvas)
{
  const EwView view = ew_canvas_get_view (canvas);

  if (ew_rect_is_empty (view.rect))
    return;
  for (int side = 0; side < EW_N_SIDES; side++)
    ew_frame_move (&canvas->frames[side], view, &canvas->backdrop);
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
  g_signal_emit_by_name (canvas, "view-changed");
}

static void
follow_size (GtkWidget *widget)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const int width = gtk_widget_get_allocated_width (widget) * density (canvas);
  const int height = gtk_widget_get_allocated_height (widget) * density (canvas);

  if (width == canvas->port.width && height == canvas->port.height)
    return;
  ew_viewport_set_size (&canvas->port, width, height);
  ew_canvas_moved (canvas);
}

static gboolean *
flag (GObject *object, const guint id)
{
  return id == PROP_SPLIT ? &EW_CANVAS (object)->split : &EW_CANVAS (object)->original;
}

static void
set_property (GObject *object, const guint id, const GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
  *flag (object, id) = g_value_get_boolean (value);
  gtk_widget_queue_draw (GTK_WIDGET (object));
}

static void
get_property (GObject *object, const guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
  g_value_set_boolean (value, *flag (object, id));
}

static void
finalize (GObject *object)
{
  EwCanvas *canvas = EW_CANVAS (object);

  for (int side = 0; side < EW_N_SIDES; side++)
    ew_frame_clear (&canvas->frames[side]);
  ew_frame_clear (&canvas->backdrop);
  cairo_pattern_destroy (canvas->checks);
  G_OBJECT_CLASS (ew_canvas_parent_class)->finalize (object);
}

static void
ew_canvas_class_init (EwCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  GTK_WIDGET_CLASS (klass)->draw = ew_canvas_draw;
  ew_canvas_class_init_input (GTK_WIDGET_CLASS (klass));

  g_object_class_install_property (
      object_class, PROP_SPLIT,
      g_param_spec_boolean ("split", NULL, NULL, FALSE, G_PARAM_READWRITE));
  g_object_class_install_property (
      object_class, PROP_ORIGINAL,
      g_param_spec_boolean ("original", NULL, NULL, FALSE, G_PARAM_READWRITE));
  g_signal_new ("view-changed", EW_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  g_signal_new ("paint", EW_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                GDK_TYPE_EVENT | G_SIGNAL_TYPE_STATIC_SCOPE, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
ew_canvas_init (EwCanvas *canvas)
{
  GtkWidget *widget = GTK_WIDGET (canvas);
  AtkObject *accessible = gtk_widget_get_accessible (widget);

  canvas->port = (EwViewport){ .zoom = 1, .fits = true };
  canvas->divider = 0.5;
  gtk_widget_set_can_focus (widget, TRUE);
  gtk_widget_set_size_request (widget, 320, 240);
  gtk_widget_add_events (widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                     | GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK
                                     | GDK_SMOOTH_SCROLL_MASK | GDK_ENTER_NOTIFY_MASK
                                     | GDK_LEAVE_NOTIFY_MASK);
  atk_object_set_accessible_id (accessible, "preview");
  atk_object_set_name (accessible, _ ("Preview"));
  atk_object_set_description (accessible,
                              _ ("Arrow keys move the picture, plus and minus zoom, and "
                                 "holding B shows the original"));
  g_signal_connect (canvas, "size-allocate", G_CALLBACK (follow_size), NULL);
  g_signal_connect (canvas, "notify::scale-factor", G_CALLBACK (follow_size), NULL);
}

GtkWidget *
ew_canvas_new (void)
{
  return g_object_new (EW_TYPE_CANVAS, NULL);
}

double
ew_canvas_get_zoom (EwCanvas *canvas)
{
  return canvas->port.zoom;
}

double
ew_canvas_get_unit (EwCanvas *canvas)
{
  return canvas->port.zoom / density (canvas);
}

void
ew_canvas_to_widget (EwCanvas *canvas, double *x, double *y)
{
  *x = (canvas->port.left + *x * canvas->port.zoom) / density (canvas);
  *y = (canvas->port.top + *y * canvas->port.zoom) / density (canvas);
}

cairo_rectangle_t
ew_canvas_picture_area (EwCanvas *canvas)
{
  const EwViewport *port = &canvas->port;
  const double left = fmax (port->left, 0);
  const double top = fmax (port->top, 0);
  const double right = fmin (port->left + round (port->layer_width * port->zoom), port->width);
  const double bottom = fmin (port->top + round (port->layer_height * port->zoom), port->height);
  const double unit = 1.0 / density (canvas);

  return (cairo_rectangle_t){ left * unit, top * unit, fmax (right - left, 1) * unit,
                              fmax (bottom - top, 1) * unit };
}

double
ew_canvas_divider_x (EwCanvas *canvas)
{
  const cairo_rectangle_t area = ew_canvas_picture_area (canvas);

  return round (area.x + canvas->divider * area.width);
}

void
ew_canvas_set_layer_size (EwCanvas *canvas, const int width, const int height)
{
  if (width == canvas->port.layer_width && height == canvas->port.layer_height)
    return;
  for (int side = 0; side < EW_N_SIDES; side++)
    ew_frame_clear (&canvas->frames[side]);
  ew_frame_clear (&canvas->backdrop);
  ew_viewport_set_layer_size (&canvas->port, width, height);
  ew_canvas_moved (canvas);
}

void
ew_canvas_set_backdrop (EwCanvas *canvas, cairo_surface_t *surface)
{
  ew_frame_clear (&canvas->backdrop);
  if (!surface)
    return;

  const EwRect rect
      = { 0, 0, cairo_image_surface_get_width (surface), cairo_image_surface_get_height (surface) };
  const double scale = fmax ((double)rect.width / canvas->port.layer_width,
                             (double)rect.height / canvas->port.layer_height);

  canvas->backdrop = (EwFrame){ { scale, rect }, surface };
}

EwView
ew_canvas_get_view (EwCanvas *canvas)
{
  return ew_viewport_view (&canvas->port);
}

void
ew_canvas_apply (EwCanvas *canvas, const EwPatch *patch)
{
  ew_frame_apply (&canvas->frames[patch->side], patch);
  if (patch->side == EW_AFTER || canvas->split || canvas->original)
    gtk_widget_queue_draw (GTK_WIDGET (canvas));
}

void
ew_canvas_zoom_to_fit (EwCanvas *canvas)
{
  ew_viewport_fit (&canvas->port);
  ew_canvas_moved (canvas);
}

void
ew_canvas_zoom_to (EwCanvas *canvas, const double zoom)
{
  ew_viewport_zoom_to (&canvas->port, zoom, canvas->port.width / 2.0, canvas->port.height / 2.0);
  ew_canvas_moved (canvas);
}

void
ew_canvas_zoom_by (EwCanvas *canvas, const int steps)
{
  ew_viewport_zoom_by (&canvas->port, steps, canvas->port.width / 2.0, canvas->port.height / 2.0);
  ew_canvas_moved (canvas);
}
