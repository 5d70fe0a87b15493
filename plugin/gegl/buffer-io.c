/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/buffer-io.h"

#include "core/fields/curve.h"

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

bool
ew_format_has_bytes (const Babl *format)
{
  return babl_format_get_type (format, 0) == babl_type ("u8") && !babl_format_is_palette (format);
}

bool
ew_format_has_srgb_curve (const Babl *format, const Babl *space)
{
  const int wanted = BABL_MODEL_FLAG_RGB | BABL_MODEL_FLAG_NONLINEAR;
  const Babl *red, *green, *blue;

  if ((babl_get_model_flags (format) & (wanted | BABL_MODEL_FLAG_ASSOCIATED)) != wanted
      || babl_format_get_space (format) != space)
    return false;
  babl_space_get (space, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, &red, &green, &blue);
  return red == babl_trc ("sRGB") && green == red && blue == red;
}

/* The format for moving pixels of `stored` without touching their curve. */
static const Babl *
transit_format (const Babl *stored, const Babl *space)
{
  return ew_format_has_bytes (stored) ? babl_format_with_space ("R'G'B'A u8", space) : ew_encoding_format (EW_PERCEPTUAL, space);
}

/* Most layers are stored on sRGB's curve, which the core undoes much faster than babl. */
static void
read_buffer (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwBufferIo *io = data;
  const GeglRectangle area = buffer_rect (io, rect);
  const Babl *stored = gegl_buffer_get_format (io->buffer);
  const EwCurveKernels *curve = EW_SIMD_PICK (ew_curve_kernels);
  const ptrdiff_t pixels = (ptrdiff_t)ew_rect_area (rect);

  if (encoding != EW_LINEAR || !ew_format_has_srgb_curve (stored, io->space))
    {
      gegl_buffer_get (io->buffer, &area, 1.0, ew_encoding_format (encoding, io->space), rgba,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      return;
    }

  void *encoded = ew_format_has_bytes (stored) ? rgba + 3 * pixels : rgba;

  gegl_buffer_get (io->buffer, &area, 1.0, transit_format (stored, io->space), encoded,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  if (ew_format_has_bytes (stored))
    curve->from_bytes (encoded, rgba, pixels);
  else
    curve->decode (encoded, rgba, pixels);
}

static void
write_buffer (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const EwBufferIo *io = data;
  const GeglRectangle area = buffer_rect (io, rect);
  const Babl *stored = gegl_buffer_get_format (io->buffer);
  const EwCurveKernels *curve = EW_SIMD_PICK (ew_curve_kernels);
  const ptrdiff_t pixels = (ptrdiff_t)ew_rect_area (rect);

  if (encoding != EW_LINEAR || !ew_format_has_srgb_curve (stored, io->space))
    {
      gegl_buffer_set (io->buffer, &area, 0, ew_encoding_format (encoding, io->space), rgba,
                       GEGL_AUTO_ROWSTRIDE);
      return;
    }

  const Babl *format
      = transit_format (stored, io->space);
  void *encoded = gegl_scratch_alloc (pixels * babl_format_get_bytes_per_pixel (format));

  if (ew_format_has_bytes (stored))
    curve->to_bytes (rgba, encoded, pixels);
  else
    curve->encode (rgba, encoded, pixels);
  gegl_buffer_set (io->buffer, &area, 0, format, encoded, GEGL_AUTO_ROWSTRIDE);
  gegl_scratch_free (encoded);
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
