/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP's own small pictures of drawables, for the screen. */
#pragma once

#include <libgimp/gimp.h>

/* An ARGB image in the color space `display`, at most `size` pixels a side. NULL where GIMP has no
 * true one at hand: see EwThumbnail. */
cairo_surface_t *ew_thumbnail_new (GimpDrawable *drawable, int size, const Babl *display);
