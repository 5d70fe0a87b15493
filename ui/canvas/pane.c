/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/canvas/pane.h"

#include <math.h>

void
ew_pane_clear (EwPane *pane)
{
  for (int side = 0; side < EW_N_SIDES; side++)
    ew_frame_clear (&pane->frames[side]);
  ew_frame_clear (&pane->backdrop);
}

double
ew_pane_unit (const EwPane *pane)
{
  return pane->port.zoom / pane->density;
}

void
ew_pane_to_widget (const EwPane *pane, double *x, double *y)
{
  *x = (pane->port.left + *x * pane->port.zoom) / pane->density;
  *y = (pane->port.top + *y * pane->port.zoom) / pane->density;
}

cairo_rectangle_t
ew_pane_picture_area (const EwPane *pane)
{
  const EwViewport *port = &pane->port;
  const double left = fmax (port->left, 0);
  const double top = fmax (port->top, 0);
  const double right = fmin (port->left + round (port->layer_width * port->zoom), port->width);
  const double bottom = fmin (port->top + round (port->layer_height * port->zoom), port->height);
  const double unit = 1.0 / pane->density;

  return (cairo_rectangle_t){ left * unit, top * unit, fmax (right - left, 1) * unit,
                              fmax (bottom - top, 1) * unit };
}

double
ew_pane_divider_x (const EwPane *pane)
{
  const cairo_rectangle_t area = ew_pane_picture_area (pane);

  return round (area.x + pane->divider * area.width);
}
