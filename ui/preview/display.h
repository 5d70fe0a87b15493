/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turning pixels into cairo's ARGB for the screen.
 *
 * babl tries out many ways the first time it is asked for a conversion, which takes tenths of a
 * second, and a plug-in does not get to keep the answer. So the usual case, a picture in the
 * screen's own color space on sRGB's curve, is done here. */
#pragma once

#include <babl/babl.h>
#include <stdbool.h>

typedef enum
{
  EW_DISPLAY_LINEAR,
  EW_DISPLAY_PERCEPTUAL,
  EW_DISPLAY_BYTES,
  EW_DISPLAY_OPAQUE_BYTES,
} EwDisplayLayout;

typedef struct
{
  int bytes_per_pixel;
  const Babl *fish;       /* NULL in the usual case, */
  EwDisplayLayout layout; /* which goes by this */
} EwDisplay;

/* For pixels in `format`, and a screen with the color space `space`; NULL is sRGB. */
EwDisplay ew_display_for (const Babl *format, const Babl *space);

/* `pixels` has no gaps between rows. From any thread. */
void ew_display_convert (const EwDisplay *display, const void *pixels, int width, int height,
                         unsigned char *argb, int stride);

/* Whether keeping pixels in `format` could change how they look on that screen. */
bool ew_display_shows_storing (const Babl *format, const Babl *space);
