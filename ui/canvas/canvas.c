/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/canvas/canvas.h"

#include <math.h>

#include "plugin/bridge/translate.h"
#include "ui/canvas/draw.h"
#include "ui/canvas/input.h"

enum
{
  PROP_SPLIT = 1,
  PROP_ORIGINAL,
};

struct _EwCanvas
{
  GtkDrawingArea parent;
  EwPane pane;
  EwInput *input;
  cairo_pattern_t *checks;
};

G_DEFINE_FINAL_TYPE (EwCanvas, ew_canvas, GTK_TYPE_DRAWING_AREA)

/* To be called after any change of the viewport. */
static void
moved (GtkWidget *widget)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const EwView view = ew_canvas_get_view (canvas);

  if (ew_rect_is_empty (view.rect))
    return;
  for (int side = 0; side < EW_N_SIDES; side++)
    ew_frame_move (&canvas->pane.frames[side], view, &canvas->pane.backdrop);
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
  g_signal_emit_by_name (canvas, "view-changed");
}

static void
follow_size (GtkWidget *widget)
{
  EwCanvas *canvas = EW_CANVAS (widget);
  const int density = gtk_widget_get_scale_factor (widget);
  const int width = gtk_widget_get_allocated_width (widget) * density;
  const int height = gtk_widget_get_allocated_height (widget) * density;

  canvas->pane.density = density;
  if (width == canvas->pane.port.width && height == canvas->pane.port.height)
    return;
  ew_viewport_set_size (&canvas->pane.port, width, height);
  moved (GTK_WIDGET (canvas));
}

static void
paint (GtkWidget *widget, const GdkEvent *event, const double x, const double y)
{
  g_signal_emit_by_name (widget, "paint", event, x, y);
}

static gboolean
draw (GtkWidget *widget, cairo_t *cr)
{
  EwCanvas *canvas = EW_CANVAS (widget);

  if (!canvas->checks)
    canvas->checks = ew_checks_new (cr);
  ew_pane_draw (&canvas->pane, widget, canvas->checks, cr);
  if (gtk_widget_has_visible_focus (widget))
    gtk_render_focus (gtk_widget_get_style_context (widget), cr, 0, 0,
                      gtk_widget_get_allocated_width (widget),
                      gtk_widget_get_allocated_height (widget));
  return GDK_EVENT_PROPAGATE;
}

static bool *
flag (GObject *object, const guint id)
{
  return id == PROP_SPLIT ? &EW_CANVAS (object)->pane.split : &EW_CANVAS (object)->pane.original;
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

  ew_pane_clear (&canvas->pane);
  cairo_pattern_destroy (canvas->checks);
  g_free (canvas->input);
  G_OBJECT_CLASS (ew_canvas_parent_class)->finalize (object);
}

static void
ew_canvas_class_init (EwCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  GTK_WIDGET_CLASS (klass)->draw = draw;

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

  canvas->pane = (EwPane){ .port = { .zoom = 1, .fits = true }, .density = 1, .divider = 0.5 };
  canvas->input = ew_input_new (widget, &canvas->pane, &(EwInputListener){ moved, paint });
  gtk_widget_set_can_focus (widget, TRUE);
  gtk_widget_set_size_request (widget, 320, 240);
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
  return canvas->pane.port.zoom;
}

void
ew_canvas_set_layer_size (EwCanvas *canvas, const int width, const int height)
{
  if (width == canvas->pane.port.layer_width && height == canvas->pane.port.layer_height)
    return;
  ew_pane_clear (&canvas->pane);
  ew_viewport_set_layer_size (&canvas->pane.port, width, height);
  moved (GTK_WIDGET (canvas));
}

void
ew_canvas_set_backdrop (EwCanvas *canvas, cairo_surface_t *surface)
{
  ew_frame_clear (&canvas->pane.backdrop);
  if (!surface)
    return;

  const EwRect rect
      = { 0, 0, cairo_image_surface_get_width (surface), cairo_image_surface_get_height (surface) };
  const double scale = fmax ((double)rect.width / canvas->pane.port.layer_width,
                             (double)rect.height / canvas->pane.port.layer_height);

  canvas->pane.backdrop = (EwFrame){ { scale, rect }, surface };
}

EwView
ew_canvas_get_view (EwCanvas *canvas)
{
  return ew_viewport_view (&canvas->pane.port);
}

void
ew_canvas_apply (EwCanvas *canvas, const EwPatch *patch)
{
  ew_frame_apply (&canvas->pane.frames[patch->side], patch);
  if (patch->side == EW_AFTER || canvas->pane.split || canvas->pane.original)
    gtk_widget_queue_draw (GTK_WIDGET (canvas));
}

void
ew_canvas_zoom_to_fit (EwCanvas *canvas)
{
  ew_viewport_fit (&canvas->pane.port);
  moved (GTK_WIDGET (canvas));
}

void
ew_canvas_zoom_to (EwCanvas *canvas, const double zoom)
{
  ew_viewport_zoom_to (&canvas->pane.port, zoom, canvas->pane.port.width / 2.0,
                       canvas->pane.port.height / 2.0);
  moved (GTK_WIDGET (canvas));
}

void
ew_canvas_zoom_by (EwCanvas *canvas, const int steps)
{
  ew_viewport_zoom_by (&canvas->pane.port, steps, canvas->pane.port.width / 2.0,
                       canvas->pane.port.height / 2.0);
  moved (GTK_WIDGET (canvas));
}

void
ew_canvas_suggest_place (EwCanvas *canvas, const double x, const double y)
{
  EwViewport *port = &canvas->pane.port;

  if (port->x != port->layer_width / 2.0 || port->y != port->layer_height / 2.0)
    return;
  ew_viewport_look_at (port, x * port->layer_width, y * port->layer_height);
  moved (GTK_WIDGET (canvas));
}

double
ew_canvas_get_unit (EwCanvas *canvas)
{
  return ew_pane_unit (&canvas->pane);
}

void
ew_canvas_to_widget (EwCanvas *canvas, double *x, double *y)
{
  ew_pane_to_widget (&canvas->pane, x, y);
}

void
ew_canvas_set_painting (EwCanvas *canvas, const gboolean painting)
{
  ew_input_set_painting (canvas->input, painting);
}

gboolean
ew_canvas_window_key (EwCanvas *canvas, const GdkEventKey *event)
{
  return ew_input_window_key (canvas->input, event);
}

void
ew_canvas_release_keys (EwCanvas *canvas)
{
  ew_input_release_keys (canvas->input);
}
