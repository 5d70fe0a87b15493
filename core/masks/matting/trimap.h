/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What is surely inside a mask, what surely outside, and what is to be worked out. */
#pragma once

#include "core/base/planes.h"
#include "core/masks/strokes/strokes.h"

#include <stdint.h>

typedef enum
{
  EW_OUTSIDE,
  EW_INSIDE,
  EW_UNKNOWN,
  /* Unknown too, but the rough mask has it well on this side. */
  EW_RATHER_OUTSIDE,
  EW_RATHER_INSIDE,
} EwPlace;

/* A photo at working size, in R'G'B' from 0 to 1, with an EwPlace for each pixel in reading order.
 */
typedef struct
{
  EwPlanes photo;
  uint8_t *places;
} EwTrimap;

/* Gray is unknown. With a `width`, so is that much around the outline, and what looks like hair
 * near it. */
EwError ew_trimap_find (const EwTrimap *trimap, const EwPlanes *rough, float width,
                        EwScratch *scratch);

/* `scale` takes the dabs to the working size. */
void ew_trimap_paint (const EwTrimap *trimap, const EwDab *dabs, int count, float scale);
