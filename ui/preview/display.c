/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/preview/display.h"

#include <math.h>

#include "core/fields/curve.h"
#include "plugin/bridge/buffer-io.h"

/* The pixels converted at a time. */
#define RUN_LENGTH 256

/* Profiles for sRGB differ by about this much in their primaries, which no screen shows. */
#define SAME_PRIMARY 3e-4

/* Whether the same R'G'B' numbers are the same colors in both, on sRGB's curve. */
static bool
are_alike (const Babl *a, const Babl *b)
{
  const Babl *spaces[] = { a, b };
  double xy[2][6];

  for (int i = 0; i < 2; i++)
    {
      double *p = xy[i];

      if (!ew_format_has_srgb_curve (ew_encoding_format (EW_PERCEPTUAL, spaces[i]), spaces[i]))
        return false;
      babl_space_get (spaces[i], NULL, NULL, p, p + 1, p + 2, p + 3, p + 4, p + 5, NULL, NULL,
                      NULL);
    }
  for (int i = 0; i < 6; i++)
    if (fabs (xy[0][i] - xy[1][i]) > SAME_PRIMARY)
      return false;
  return true;
}

static const Babl *
screen_format (const Babl *space)
{
  return babl_format_with_space ("cairo-ARGB32", space);
}

static bool
suits_screen (const Babl *format, const Babl *space)
{
  return are_alike (ew_working_space (format), babl_format_get_space (screen_format (space)));
}

EwDisplay
ew_display_for (const Babl *format, const Babl *space)
{
  static const char *const encodings[] = { [EW_DISPLAY_LINEAR] = "RGBA float",
                                           [EW_DISPLAY_PERCEPTUAL] = "R'G'B'A float",
                                           [EW_DISPLAY_BYTES] = "R'G'B'A u8",
                                           [EW_DISPLAY_OPAQUE_BYTES] = "R'G'B' u8" };
  EwDisplay display = { .bytes_per_pixel = babl_format_get_bytes_per_pixel (format) };

  if (suits_screen (format, space))
    for (display.layout = 0; display.layout < G_N_ELEMENTS (encodings); display.layout++)
      if (format == babl_format_with_space (encodings[display.layout], ew_working_space (format)))
        return display;
  display.fish = babl_fish (format, screen_format (space));
  return display;
}

bool
ew_display_shows_storing (const Babl *format, const Babl *space)
{
  return !suits_screen (format, space)
         || !ew_format_has_srgb_curve (format, ew_working_space (format));
}

static uint32_t
pack (const uint8_t *rgb, const uint32_t alpha)
{
  return alpha << 24 | (rgb[0] * alpha + 127) / 255 << 16 | (rgb[1] * alpha + 127) / 255 << 8
         | (rgb[2] * alpha + 127) / 255;
}

static void
convert_run (const EwDisplay *display, const void *pixels, const ptrdiff_t count, uint32_t *argb)
{
  const float *floats = pixels;
  const uint8_t *bytes = pixels;
  uint8_t rounded[4 * RUN_LENGTH] = { 0 };

  if (display->layout == EW_DISPLAY_OPAQUE_BYTES)
    {
      for (ptrdiff_t i = 0; i < count; i++)
        argb[i] = pack (bytes + 3 * i, 255);
      return;
    }
  if (display->layout == EW_DISPLAY_LINEAR)
    {
      float encoded[4 * RUN_LENGTH];

      EW_SIMD_PICK (ew_curve_kernels)->encode (floats, encoded, count);
      EW_SIMD_PICK (ew_curve_kernels)->to_bytes (encoded, rounded, count);
    }
  else if (display->layout == EW_DISPLAY_PERCEPTUAL)
    for (ptrdiff_t i = 0; i < 4 * count; i++)
      rounded[i] = (uint8_t)(floats[i] > 0 ? 255 * MIN (floats[i], 1) + 0.5f : 0);
  if (display->layout != EW_DISPLAY_BYTES)
    bytes = rounded;
  for (ptrdiff_t i = 0; i < count; i++)
    argb[i] = bytes[4 * i + 3] == 255 ? pack (bytes + 4 * i, 255)
                                      : pack (bytes + 4 * i, bytes[4 * i + 3]);
}

void
ew_display_convert (const EwDisplay *display, const void *pixels, const int width, const int height,
                    unsigned char *argb, const int stride)
{
  const int size = display->bytes_per_pixel;

  if (display->fish)
    {
      babl_process_rows (display->fish, pixels, width * size, argb, stride, width, height);
      return;
    }
  for (ptrdiff_t y = 0; y < height; y++)
    for (int x = 0; x < width; x += RUN_LENGTH)
      convert_run (display, (const char *)pixels + (y * width + x) * size,
                   MIN (RUN_LENGTH, width - x), (uint32_t *)(void *)(argb + y * stride) + x);
}
