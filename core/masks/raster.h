/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A mask as a picture of bytes, in which form it can be kept. */
#pragma once

#include "core/align/likeness.h"

/* A block of shared.h. */
typedef struct
{
  int width, height;
  uint8_t pixels[]; /* row by row; 255 is all of the pixel */
} EwRaster;

/* A raster on a layer. Its border goes on for ever. Zeroed is none. */
typedef struct
{
  const EwRaster *raster;
  EwPlacement place; /* from its pixels to those of the layer at full size */
} EwPlaced;

/* The pixels are uninitialized. NULL when out of memory. */
EwRaster *ew_raster_new (int width, int height);

/* From the first channel of `mask`, whose reference it takes. */
EwError ew_raster_compute (EwField *mask, const EwRaster **raster, EwJob *job);

/* The least rectangle that holds all that is not 0. */
EwRect ew_raster_bounds (const EwRaster *raster);

/* Replaces the raster by one of half the size, in the same place. */
EwError ew_placed_halve (EwPlaced *placed);

bool ew_placed_equal (const EwPlaced *a, const EwPlaced *b);

/* What can be other than 0 in ew_placed_field(). */
EwRect ew_placed_bounds (const EwPlaced *placed, EwRect extent, double scale);

/* One channel, over the `extent` of a copy of the layer at this `scale`. */
EwField *ew_placed_field (const EwPlaced *placed, EwRect extent, double scale);
