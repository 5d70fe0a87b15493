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

static const Babl *
bytes_format (const Babl *space)
{
  return babl_format_with_space ("R'G'B'A u8", space);
}

static bool
is_perceptual_rgb (const Babl *format, const Babl *space)
{
  const int wanted = BABL_MODEL_FLAG_RGB | BABL_MODEL_FLAG_NONLINEAR;

  return (babl_get_model_flags (format) & (wanted | BABL_MODEL_FLAG_ASSOCIATED)) == wanted
         && babl_format_get_space (format) == space;
}

static bool
has_bytes (const Babl *format)
{
  return babl_format_get_type (format, 0) == babl_type ("u8") && !babl_format_is_palette (format);
}

static bool
has_curves (const Babl *space, const Babl *curve)
{
  const Babl *red, *green, *blue;

  babl_space_get (space, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, &red, &green, &blue);
  return red == green && green == blue && (!curve || red == curve);
}

bool
ew_format_has_srgb_curve (const Babl *format, const Babl *space)
{
  return is_perceptual_rgb (format, space) && has_curves (space, babl_trc ("sRGB"));
}

/* The 256 values of an 8-bit channel in linear light. Like babl's spaces, the tables last. */
static const float *
levels_of (const Babl *space)
{
  static GMutex mutex;
  static GHashTable *tables;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);

  if (!tables)
    tables = g_hash_table_new (NULL, NULL);

  float *levels = g_hash_table_lookup (tables, space);

  if (levels)
    return levels;

  guint8 ramp[256];

  for (int i = 0; i < 256; i++)
    ramp[i] = (guint8)i;
  levels = g_new (float, 256);
  babl_process (babl_fish (babl_format_with_space ("Y' u8", space), babl_format_with_space ("Y float", space)),
                ramp, levels, 256);
  g_hash_table_insert (tables, (void *)space, levels);
  return levels;
}

/* Most layers are stored on a tone curve that the core applies and undoes much faster than babl. */
static void
read_buffer (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwBufferIo *io = data;
  const GeglRectangle area = buffer_rect (io, rect);
  const Babl *stored = gegl_buffer_get_format (io->buffer);
  const EwCurveKernels *curve = EW_SIMD_PICK (ew_curve_kernels);
  const ptrdiff_t pixels = (ptrdiff_t)ew_rect_area (rect);

  if (encoding == EW_LINEAR && has_bytes (stored) && is_perceptual_rgb (stored, io->space)
      && has_curves (io->space, NULL))
    {
      guint8 *bytes = (guint8 *)(rgba + 3 * pixels);

      gegl_buffer_get (io->buffer, &area, 1.0, bytes_format (io->space), bytes, GEGL_AUTO_ROWSTRIDE,
                       GEGL_ABYSS_NONE);
      curve->from_bytes (bytes, levels_of (io->space), rgba, pixels);
      return;
    }

  const bool decode = encoding == EW_LINEAR && ew_format_has_srgb_curve (stored, io->space);

  gegl_buffer_get (io->buffer, &area, 1.0,
                   ew_encoding_format (decode ? EW_PERCEPTUAL : encoding, io->space), rgba,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  if (decode)
    curve->decode (rgba, rgba, pixels);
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
      = has_bytes (stored) ? bytes_format (io->space) : ew_encoding_format (EW_PERCEPTUAL, io->space);
  void *encoded = gegl_scratch_alloc (pixels * babl_format_get_bytes_per_pixel (format));

  if (has_bytes (stored))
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
