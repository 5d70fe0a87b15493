/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Strokes as they are kept with a layer, in the XCF file. Every later release must read this.
 *
 * All is in 32-bit words, the least byte first: the version, the layer's width and height, the
 * number of dabs, then the eight members of each EwDab, and last a checksum of all that. */
#pragma once

#include "core/matting/strokes.h"

#define EW_STROKES_PARASITE "edgewise-brush-strokes"
/* 8 MB. */
#define EW_MOST_STORED_DABS 250000

/* For free(); NULL with an error. The layer has this size. */
EwError ew_strokes_write (const EwStrokes *strokes, int width, int height, uint8_t **bytes,
                          size_t *size);

/* The same. Strokes from a layer that has been scaled since are scaled with it. */
EwError ew_strokes_read (const uint8_t *bytes, size_t size, int width, int height,
                         EwStrokes **strokes);
