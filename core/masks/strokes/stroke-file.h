/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Strokes as they are kept with a layer, in the XCF file. Every later release must read this.
 *
 * All is in 32-bit words, the least byte first: the version, the layer's width and height, the
 * number of dabs, then the eight members of each EwDab. From version 2 on, the grays of the layer's
 * likeness follow, filled up to a whole word. Last comes a checksum of all that. */
#pragma once

#include "core/align/likeness.h"
#include "core/masks/strokes/strokes.h"

/* 8 MB. */
#define EW_MOST_STORED_DABS 250000

/* For free(); NULL with an error. */
EwError ew_strokes_write (const EwStrokes *strokes, const EwLikeness *layer, uint8_t **bytes,
                          size_t *size);

/* The same. The strokes follow a layer that has been scaled, flipped, turned or cropped since.
 * Where that cannot be told but it has its old shape, they are scaled with it, and not `sure`.
 * Without `layer` they stay where they were. */
EwError ew_strokes_read (const uint8_t *bytes, size_t size, const EwLikeness *layer,
                         EwStrokes **strokes, bool *sure);
