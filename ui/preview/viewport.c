/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/preview/viewport.h"

#include <math.h>

#include "ui/preview/shrink.h"

/* A small layer is enlarged by a whole number, so that its pixels are all of one size. */
static double
fitting_zoom (const EwViewport *port)
{
  if (port->width < 1 || port->height < 1 || port->layer_width < 1 || port->layer_height < 1)
    return 1;

  const double zoom
      = fmin ((double)port->width / port->layer_width, (double)port->height / port->layer_height);

  return zoom < 1 ? zoom : fmin (floor (zoom), EW_MAX_ZOOM);
}

/* Along one axis: centers a layer that is smaller than the screen, and leaves no gap beside one
 * that is larger. Returns where the layer starts. */
static int
place (double *middle, const int layer, const int screen, const double zoom)
{
  const double half = fmin (screen / zoom, layer) / 2;

  *middle = fmin (fmax (*middle, half), layer - half);
  return (int)floor (screen / 2.0 - *middle * zoom + 0.5);
}

static void
settle (EwViewport *port)
{
  if (port->fits)
    port->zoom = fitting_zoom (port);
  port->left = place (&port->x, port->layer_width, port->width, port->zoom);
  port->top = place (&port->y, port->layer_height, port->height, port->zoom);
}

void
ew_viewport_set_layer_size (EwViewport *port, const int width, const int height)
{
  port->layer_width = width;
  port->layer_height = height;
  port->x = width / 2.0;
  port->y = height / 2.0;
  settle (port);
}

void
ew_viewport_set_size (EwViewport *port, const int width, const int height)
{
  port->width = width;
  port->height = height;
  settle (port);
}

void
ew_viewport_fit (EwViewport *port)
{
  port->fits = true;
  settle (port);
}

void
ew_viewport_zoom_to (EwViewport *port, double zoom, const double x, const double y)
{
  const double fitting = fitting_zoom (port);

  zoom = fmin (fmax (zoom, fmin (fitting, 1)), EW_MAX_ZOOM);
  port->x += (x - port->width / 2.0) * (1 / port->zoom - 1 / zoom);
  port->y += (y - port->height / 2.0) * (1 / port->zoom - 1 / zoom);
  port->zoom = zoom;
  port->fits = zoom == fitting && zoom < 1;
  settle (port);
}

/* The ladder runs 1, 1.5, 2, 3, 4, 6… and down by their reciprocals. */
static double
rung (const int index)
{
  const int distance = index < 0 ? -index : index;
  const double factor = ldexp (distance % 2 ? 1.5 : 1, distance / 2);

  return index < 0 ? 1 / factor : factor;
}

void
ew_viewport_zoom_by (EwViewport *port, const int steps, const double x, const double y)
{
  const int direction = steps < 0 ? -1 : 1;
  int index = -64 * direction;

  if (steps == 0)
    return;
  while (direction * (rung (index) - port->zoom) <= 0)
    index += direction;
  ew_viewport_zoom_to (port, rung (index + steps - direction), x, y);
}

void
ew_viewport_pan (EwViewport *port, const double dx, const double dy)
{
  port->x -= dx / port->zoom;
  port->y -= dy / port->zoom;
  settle (port);
}

void
ew_viewport_look_at (EwViewport *port, const double x, const double y)
{
  port->x = x;
  port->y = y;
  settle (port);
}

EwView
ew_viewport_view (const EwViewport *port)
{
  const double scale = fmin (port->zoom, 1);
  const EwRect layer = { 0, 0, port->layer_width, port->layer_height };
  const EwRect screen = { -port->left, -port->top, port->width, port->height };

  return (EwView){ scale, ew_rect_intersect (ew_rect_scale (screen, scale / port->zoom),
                                             ew_rect_scale (layer, scale)) };
}
