/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/bridge/buffer-io.h"

#include <string.h>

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

static void
recode (float *rgba, const ptrdiff_t pixels, const EwEncoding to, const void *space)
{
  babl_process (babl_fish (ew_encoding_format (to == EW_LINEAR ? EW_PERCEPTUAL : EW_LINEAR, space),
                           ew_encoding_format (to, space)),
                rgba, rgba, pixels);
}

/* babl does not hand out its matrix, but the primaries' XYZ are the matrix's columns. */
static EwSpace
describe_space (const Babl *space)
{
  static const float primaries[3][4] = { { 1, 0, 0, 1 }, { 0, 1, 0, 1 }, { 0, 0, 1, 1 } };
  float xyz[3][3];
  const bool is_srgb = ew_format_has_srgb_curve (ew_encoding_format (EW_PERCEPTUAL, space), space);
  EwSpace result = { .recode = is_srgb ? NULL : recode, .data = space };

  babl_process (babl_fish (ew_encoding_format (EW_LINEAR, space),
                           babl_format_with_space ("CIE XYZ float", space)),
                primaries, xyz, 3);
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      result.to_xyz[3 * row + column] = xyz[column][row];
  return result;
}

/* From two steps of the format's own curve, and its first. */
EwSteps
ew_format_steps (const Babl *format)
{
  static const float levels[5]
      = { 1 / 255.0f, 60 / 255.0f, 61 / 255.0f, 220 / 255.0f, 221 / 255.0f };
  float light[5];

  if (babl_format_get_type (format, 0) != babl_type ("u8"))
    return (EwSteps){ 0 };
  if (babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR)
    return (EwSteps){ .least = levels[0] };
  babl_process (babl_fish (babl_format_with_space ("Y' float", format),
                           babl_format_with_space ("Y float", format)),
                levels, light, 5);

  const float low = light[2] - light[1], high = light[4] - light[3];
  const float power = CLAMP (logf (high / low) / logf (light[3] / light[1]), 0, 1);

  return (EwSteps){ high / powf (light[3], power), power, MAX (light[0], 1e-9f) };
}

static GeglRectangle
buffer_rect (const EwBufferIo *io, const EwRect rect)
{
  return (GeglRectangle){ rect.x + io->x, rect.y + io->y, rect.width, rect.height };
}

bool
ew_format_has_srgb_curve (const Babl *format, const Babl *space)
{
  const BablModelFlag wanted = BABL_MODEL_FLAG_RGB | BABL_MODEL_FLAG_NONLINEAR;
  const Babl *red, *green, *blue;

  if ((babl_get_model_flags (format) & (wanted | BABL_MODEL_FLAG_ASSOCIATED)) != wanted
      || babl_format_get_space (format) != space)
    return false;
  babl_space_get (space, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, &red, &green, &blue);
  return red == babl_trc ("sRGB") && green == red && blue == red;
}

/* The size of a channel of 8-bit or 16-bit RGB on sRGB's curve; 0 for any other format. */
static int
srgb_level_size (const Babl *format, const Babl *space)
{
  const char *encoding = babl_format_get_encoding (format);

  if (!ew_format_has_srgb_curve (format, space))
    return 0;
  if (g_str_equal (encoding, "R'G'B'A u8") || g_str_equal (encoding, "R'G'B' u8"))
    return 1;
  return g_str_equal (encoding, "R'G'B'A u16") || g_str_equal (encoding, "R'G'B' u16") ? 2 : 0;
}

static inline void
add_alpha (const guint8 *three, const ptrdiff_t size, guint8 *four, const ptrdiff_t pixels)
{
  const guint64 opaque = GUINT64_TO_LE ((((guint64)1 << 8 * size) - 1) << 24 * size);

  for (ptrdiff_t i = 0; i < pixels; i++)
    {
      guint64 pixel = 0;

      memcpy (&pixel, three + 3 * size * i, 4 * size);
      pixel |= opaque;
      memcpy (four + 4 * size * i, &pixel, 4 * size);
    }
}

/* These pixels move in their own format: babl is slower, and takes up to a second to choose its
 * first conversion of them, in each process. The floats' own memory serves for the steps between.
 */
static void
read_levels (GeglBuffer *buffer, const GeglRectangle *area, const int size, const bool linear,
             float *rgba)
{
  const Babl *format = gegl_buffer_get_format (buffer);
  const ptrdiff_t pixels = (ptrdiff_t)area->width * area->height;
  const bool has_alpha = babl_format_has_alpha (format);
  void *three = rgba, *four = rgba + (4 - size) * pixels;

  gegl_buffer_get (buffer, area, 1.0, format, has_alpha ? four : three, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);
  if (!has_alpha && size == 1)
    add_alpha (three, 1, four, pixels);
  else if (!has_alpha)
    add_alpha (three, 2, four, pixels);
  EW_SIMD_PICK (ew_curve_kernels)->from_levels (four, size, linear, rgba, pixels);
}

static void
write_bytes (GeglBuffer *buffer, const GeglRectangle *area, const float *rgba)
{
  const Babl *format = gegl_buffer_get_format (buffer);
  const ptrdiff_t pixels = (ptrdiff_t)area->width * area->height;
  const bool has_alpha = babl_format_has_alpha (format);
  /* Without alpha the pixels are packed toward the front, and stay clear of those still to move. */
  guint8 *three = gegl_scratch_alloc (4 * pixels + 4), *four = three + 4;

  EW_SIMD_PICK (ew_curve_kernels)->to_bytes (rgba, four, pixels);
  for (ptrdiff_t i = 0; !has_alpha && i < pixels; i++)
    memcpy (three + 3 * i, four + 4 * i, 4);
  gegl_buffer_set (buffer, area, 0, format, has_alpha ? four : three, GEGL_AUTO_ROWSTRIDE);
  gegl_scratch_free (three);
}

/* Most layers are stored on sRGB's curve, which the core undoes much faster than babl. */
static void
read_buffer (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwBufferIo *io = data;
  const GeglRectangle area = buffer_rect (io, rect);
  const Babl *stored = gegl_buffer_get_format (io->buffer);
  const bool decode = encoding == EW_LINEAR && ew_format_has_srgb_curve (stored, io->space);
  const int size = srgb_level_size (stored, io->space);

  if (size > 0)
    {
      read_levels (io->buffer, &area, size, decode, rgba);
      return;
    }
  gegl_buffer_get (io->buffer, &area, 1.0,
                   ew_encoding_format (decode ? EW_PERCEPTUAL : encoding, io->space), rgba,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  if (decode)
    EW_SIMD_PICK (ew_curve_kernels)->decode (rgba, rgba, (ptrdiff_t)ew_rect_area (rect));
}

static void
write_buffer (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const EwBufferIo *io = data;
  const GeglRectangle area = buffer_rect (io, rect);
  const Babl *stored = gegl_buffer_get_format (io->buffer);
  const bool encode = encoding == EW_LINEAR && ew_format_has_srgb_curve (stored, io->space);

  const bool bytes = srgb_level_size (stored, io->space) == 1;
  float *encoded = encode ? gegl_scratch_new (float, 4 * ew_rect_area (rect)) : NULL;

  if (encoded)
    EW_SIMD_PICK (ew_curve_kernels)->encode (rgba, encoded, (ptrdiff_t)ew_rect_area (rect));
  if (bytes)
    write_bytes (io->buffer, &area, encoded ? encoded : rgba);
  else
    gegl_buffer_set (io->buffer, &area, 0,
                     ew_encoding_format (encoded ? EW_PERCEPTUAL : encoding, io->space),
                     encoded ? encoded : rgba, GEGL_AUTO_ROWSTRIDE);
  g_clear_pointer (&encoded, gegl_scratch_free);
}

EwSource
ew_buffer_source (EwBufferIo *io, const GeglRectangle *extent)
{
  return (EwSource){
    .extent = { extent->x - io->x, extent->y - io->y, extent->width, extent->height },
    .space = describe_space (io->space),
    .read = read_buffer,
    .data = io,
    .steps = io->buffer ? ew_format_steps (gegl_buffer_get_format (io->buffer)) : (EwSteps){ 0 },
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
