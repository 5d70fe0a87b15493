/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/tools/brush/painter.h"

#include <stdlib.h>

TestPainter *
test_painter_new (const TestImage *image, const double scale)
{
  TestPainter *painter = test_need (calloc (1, sizeof *painter));
  const EwSource source = test_source (image);

  painter->session = test_need (ew_session_new (&ew_tool_brush, &source, NULL, scale));
  painter->radius = 30;
  painter->flow = 1;
  painter->shown = test_image_new (image->width, image->height, 0);
  return painter;
}

void
test_painter_free (TestPainter *painter)
{
  ew_session_free (painter->session);
  ew_stroke_log_free (&painter->log);
  free (painter->attached);
  test_image_free (&painter->shown);
  free (painter);
}

void
test_painter_line (TestPainter *painter, const float x0, const float y0, const float x1,
                   const float y1)
{
  const EwPen from = { x0, y0, painter->radius, painter->flow };
  const EwPen to = { x1, y1, painter->radius, painter->flow };

  test_must (ew_stroke_log_begin (&painter->log, from, painter->style, &painter->changed));
  test_must (ew_stroke_log_move (&painter->log, to, &painter->changed));
  test_must (ew_stroke_log_end (&painter->log, &painter->changed));
}

const TestImage *
test_painter_show (TestPainter *painter, const char *settings, const EwRect *rect)
{
  const EwRect all = { 0, 0, painter->shown.width, painter->shown.height };
  const EwSink sink = test_sink (&painter->shown);
  const EwHost host = test_host (2);
  double values[EW_MAX_PARAMS];
  size_t size;

  free (painter->attached);
  painter->attached = test_need (ew_stroke_log_copy (&painter->log, &size));
  ew_session_attach (painter->session, painter->attached);
  test_settings (&ew_tool_brush, settings, values);
  test_must (ew_session_configure (painter->session, values, &host));
  test_must (ew_session_render (painter->session, rect ? *rect : all, &sink, &host));
  painter->changed = (EwRect){ 0 };
  return &painter->shown;
}

double
test_mask_at (const TestImage *mask, const int x, const int y)
{
  return test_encode (test_pixel (mask, x, y)[1]);
}

TestRange
test_mask_range (const TestImage *mask, const EwRect rect)
{
  TestRange range = { INFINITY, -INFINITY };

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        const double value = test_mask_at (mask, x, y);

        if (isnan (value))
          return (TestRange){ -INFINITY, INFINITY };
        range = (TestRange){ fmin (range.least, value), fmax (range.most, value) };
      }
  return range;
}

void
test_fill_lab (TestImage *image, const EwRect rect, const double l, const double a, const double b)
{
  double rgb[3];

  test_from_lab ((double[]){ l, a, b }, rgb);
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      for (int c = 0; c < 4; c++)
        test_pixel (image, x, y)[c] = c < 3 ? (float)rgb[c] : 1;
}
