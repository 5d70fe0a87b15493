/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/buffer-io.h"

const Babl *
ew_working_space (const Babl *format)
{
  const Babl *space = babl_format_get_space (format);

  return babl_space_is_cmyk (space) || babl_space_is_gray (space) ? babl_space ("sRGB") : space;
}

const Babl *
ew_encoding_format (const EwEncoding encoding, const Babl *space)
{
  return babl_format_with_space (encoding == EW_LINEAR ? "RGBA float" : "R'G'B'A float", space);
}

void
ew_buffer_treat_as_coverage (GeglBuffer *buffer)
{
  const Babl *type = babl_format_get_type (gegl_buffer_get_format (buffer), 0);
  g_autofree char *name = g_strconcat ("Y' ", babl_get_name (type), NULL);

  gegl_buffer_set_format (buffer, babl_format (name));
}

/* babl does not hand out its matrix, but the primaries' XYZ are the matrix's columns. */
static EwSpace
describe_space (const Babl *space)
{
  static const float primaries[3][4] = { { 1, 0, 0, 1 }, { 0, 1, 0, 1 }, { 0, 0, 1, 1 } };
  float xyz[3][3];
  EwSpace result;

  babl_process (babl_fish (ew_encoding_format (EW_LINEAR, space),
                           babl_format_with_space ("CIE XYZ float", space)),
                primaries, xyz, 3);
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      result.to_xyz[3 * row + column] = xyz[column][row];
  return result;
}

static GeglRectangle
buffer_rect (const EwBufferIo *io, const EwRect rect)
{
  return (GeglRectangle){ rect.x + io->x, rect.y + io->y, rect.width, rect.height };
}

static void
read_buffer (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwBufferIo *io = data;
  const GeglRectangle area = buffer_rect (io, rect);

  gegl_buffer_get (io->buffer, &area, 1.0, ew_encoding_format (encoding, io->space), rgba,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
}

static void
write_buffer (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const EwBufferIo *io = data;
  const GeglRectangle area = buffer_rect (io, rect);

  gegl_buffer_set (io->buffer, &area, 0, ew_encoding_format (encoding, io->space), rgba,
                   GEGL_AUTO_ROWSTRIDE);
}

EwSource
ew_buffer_source (EwBufferIo *io, const GeglRectangle *extent)
{
  return (EwSource){
    .extent = { extent->x - io->x, extent->y - io->y, extent->width, extent->height },
    .space = describe_space (io->space),
    .read = read_buffer,
    .data = io,
  };
}

EwSink
ew_buffer_sink (EwBufferIo *io)
{
  return (EwSink){ .write = write_buffer, .data = io };
}

EwHost
ew_gegl_host (void)
{
  return (EwHost){ .distribute = gegl_parallel_distribute };
}
