/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/mirror.h"

bool
ew_mirror_reshape (EwMirror *mirror, const GeglRectangle *extent, const Babl *format)
{
  if (gegl_rectangle_equal (&mirror->extent, extent) && mirror->format == format)
    return false;

  ew_mirror_clear (mirror);
  mirror->format = format;
  mirror->extent = mirror->stale = *extent;
  return true;
}

void
ew_mirror_invalidate (EwMirror *mirror, const GeglRectangle *rect)
{
  GeglRectangle inside;

  if (gegl_rectangle_intersect (&inside, rect, &mirror->extent))
    gegl_rectangle_bounding_box (&mirror->stale, &mirror->stale, &inside);
}

void
ew_mirror_refresh (EwMirror *mirror, GeglBuffer *pixels)
{
  if (gegl_rectangle_is_empty (&mirror->stale))
    return;

  if (gegl_rectangle_equal (&mirror->stale, &mirror->extent))
    {
      /* A duplicate has the same tile grid, which is what lets the two share tiles. */
      GeglBuffer *part = gegl_buffer_create_sub_buffer (pixels, &mirror->extent);

      g_clear_object (&mirror->io.buffer);
      mirror->io.buffer = gegl_buffer_dup (part);
      gegl_buffer_set_abyss (mirror->io.buffer, &mirror->extent);
      g_object_unref (part);
    }
  else
    gegl_buffer_copy (pixels, &mirror->stale, GEGL_ABYSS_NONE, mirror->io.buffer, &mirror->stale);

  mirror->stale = (GeglRectangle){ 0 };
}

void
ew_mirror_pull (EwMirror *mirror, GeglNode *node)
{
  const GeglRectangle stale = mirror->stale;

  if (gegl_rectangle_is_empty (&stale))
    return;

  GeglBuffer *pixels = gegl_buffer_new (&stale, mirror->format);

  gegl_node_blit_buffer (node, pixels, &stale, 0, GEGL_ABYSS_NONE);
  ew_mirror_refresh (mirror, pixels);
  g_object_unref (pixels);
}

void
ew_mirror_clear (EwMirror *mirror)
{
  g_clear_object (&mirror->io.buffer);
  *mirror = (EwMirror){ 0 };
}
