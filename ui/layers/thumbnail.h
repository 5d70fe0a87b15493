/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP's own small pictures of drawables, which come far sooner than the pixels. */
#pragma once

#include <libgimp/gimp.h>

/* An ARGB image in the color space `display`, at most `size` pixels a side. NULL where GIMP has no
 * true one at hand: with layer previews turned off, and for a layer that carries effects. */
cairo_surface_t *ew_thumbnail_new (GimpDrawable *drawable, int size, const Babl *display);

/* A number that changes when the drawable is painted on; 0 where there is no thumbnail. */
guint ew_thumbnail_fingerprint (GimpDrawable *drawable);
