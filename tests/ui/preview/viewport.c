/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Zooming and panning. */
#include "ui/preview/viewport.h"

#include <math.h>

#include "tests/core/support.h"

static EwViewport
port_for (const int width, const int height)
{
  EwViewport port = { .zoom = 1, .fits = true };

  ew_viewport_set_layer_size (&port, width, height);
  ew_viewport_set_size (&port, 1280, 800);
  return port;
}

static void
fitting_shows_all_and_follows_the_window (void)
{
  EwViewport port = port_for (6000, 4000);

  CHECK (ew_rect_equal (ew_viewport_view (&port).rect, (EwRect){ 0, 0, 1200, 800 }),
         "not all is seen");
  CHECK (port.left == 40 && port.top == 0, "the corner is at %d, %d", port.left, port.top);
  ew_viewport_set_size (&port, 600, 800);
  CHECK (port.zoom == 0.1, "the zoom is %g", port.zoom);
}

static void
any_layer_has_a_view (void)
{
  const int sizes[][2] = { { 1, 1 }, { 524288, 1 }, { 1, 524288 }, { 500, 300 } };
  const double zooms[] = { EW_MAX_ZOOM, 1280 / 524288.0, 800 / 524288.0, 2 };

  for (int i = 0; i < 4; i++)
    {
      const EwViewport port = port_for (sizes[i][0], sizes[i][1]);

      CHECK (port.zoom == zooms[i] && !ew_rect_is_empty (ew_viewport_view (&port).rect),
             "%d x %d has zoom %g", sizes[i][0], sizes[i][1], port.zoom);
    }
}

static void
zooming_keeps_the_point_under_the_pointer (void)
{
  EwViewport port = port_for (6400, 4000);
  bool passed_full_size = false;

  for (int step = 0; step < 20; step++)
    {
      ew_viewport_zoom_by (&port, 1, 900, 200);
      passed_full_size |= port.zoom == 1;
      CHECK (fabs (port.left + 4500 * port.zoom - 900) <= 0.5
                 && fabs (port.top + 1000 * port.zoom - 200) <= 0.5,
             "the point has moved at zoom %g", port.zoom);
    }
  CHECK (passed_full_size && port.zoom == EW_MAX_ZOOM, "the zoom ends at %g", port.zoom);
  ew_viewport_zoom_by (&port, -30, 0, 0);
  CHECK (port.fits && port.zoom == 0.2, "zooming out ends at %g", port.zoom);
}

static void
panning_stops_at_the_borders (void)
{
  EwViewport port = port_for (6000, 4000);

  ew_viewport_zoom_to (&port, 2, 0, 0);
  ew_viewport_pan (&port, -1e6, 1e6);
  CHECK (ew_rect_equal (ew_viewport_view (&port).rect, (EwRect){ 5360, 0, 640, 400 }),
         "past a border");
  ew_viewport_pan (&port, 11, -3);
  CHECK (ew_rect_equal (ew_viewport_view (&port).rect, (EwRect){ 5354, 1, 641, 401 }),
         "a pixel that is half in view is missing");
}

int
main (void)
{
  RUN (fitting_shows_all_and_follows_the_window);
  RUN (any_layer_has_a_view);
  RUN (zooming_keeps_the_point_under_the_pointer);
  RUN (panning_stops_at_the_borders);
  return test_finish ();
}
