/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/preview/frame.h"

#include <math.h>

/* Replaces the part `area` of `frame` by `from`, scaled to fit. */
static void
paint (const EwFrame *frame, const EwFrame *from, const EwView area)
{
  if (!frame->surface || !from->surface)
    return;

  cairo_t *cr = cairo_create (frame->surface);
  const double stretch = frame->view.scale / area.scale;
  const double left = round (area.rect.x * stretch);
  const double top = round (area.rect.y * stretch);
  const double factor = frame->view.scale / from->view.scale;

  cairo_translate (cr, -frame->view.rect.x, -frame->view.rect.y);
  cairo_rectangle (cr, left, top, round (ew_rect_right (area.rect) * stretch) - left,
                   round (ew_rect_bottom (area.rect) * stretch) - top);
  cairo_scale (cr, factor, factor);
  cairo_set_source_surface (cr, from->surface, from->view.rect.x, from->view.rect.y);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_fill (cr);
  cairo_destroy (cr);
}

void
ew_frame_clear (EwFrame *frame)
{
  cairo_surface_destroy (frame->surface);
  *frame = (EwFrame){ 0 };
}

void
ew_frame_move (EwFrame *frame, const EwView view, const EwFrame *backdrop)
{
  if (view.scale == frame->view.scale && ew_rect_equal (view.rect, frame->view.rect))
    return;

  const EwFrame moved = { view, cairo_image_surface_create (CAIRO_FORMAT_ARGB32, view.rect.width,
                                                            view.rect.height) };

  paint (&moved, backdrop, view);
  /* A frame from a far smaller view would be the worse stand-in. */
  if (4 * frame->view.scale >= fmin (view.scale, backdrop->view.scale))
    paint (&moved, frame, frame->view);
  ew_frame_clear (frame);
  *frame = moved;
}

void
ew_frame_apply (const EwFrame *frame, const EwPatch *patch)
{
  paint (frame, &patch->pixels, patch->area);
}
