/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Small pictures, held whole, at each power of two below their size. */
#pragma once

#include "core/base/planes.h"

#define EW_PYRAMID_LEVELS 12

/* Level 0 is the largest. A pixel's center lies between those of four on the level before. */
typedef struct
{
  int levels;
  EwPlanes level[EW_PYRAMID_LEVELS];
} EwPyramid;

/* Uninitialized, down to a single pixel, in scratch memory. `rect` starts at 0, 0. */
EwError ew_pyramid_borrow (EwPyramid *pyramid, EwRect rect, int channels, EwScratch *scratch);

/* Fills the other levels from the first, each a blurred half of the one before. */
void ew_pyramid_reduce (const EwPyramid *pyramid);

/* One row of a channel of `coarse`, enlarged to the next level, which is `width` wide. */
void ew_pyramid_enlarge_row (const EwPlanes *coarse, int channel, int y, float *row, int width);

/* Gives the pixels of level 0 that lack weight, its last channel, the values around them. */
EwError ew_pyramid_fill_holes (const EwPyramid *pyramid, EwScratch *scratch);
