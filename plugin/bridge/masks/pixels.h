/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A raster's pixels as text: each less the one before it, deflated by zlib, in Base64. */
#pragma once

#include <glib.h>

#include "core/masks/raster.h"

/* NULL when out of memory. */
char *ew_pixels_to_text (const EwRaster *raster);

/* Returns whether `text` holds just the pixels that `raster` has room for. */
bool ew_pixels_from_text (const char *text, EwRaster *raster);
