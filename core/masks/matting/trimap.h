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

typedef enum
{
  EW_EDGE_AUTO,
  EW_EDGE_HAIR,
  EW_EDGE_SOLID,
  EW_EDGE_KEPT, /* the mask is finished, and only strokes change it */
} EwEdgeKind;

/* In the trimap's pixels. */
typedef struct
{
  float width, subject; /* of the band on each side of the outline; and the subject's size */
  EwEdgeKind kind;
} EwBand;

/* Gray is unknown. With a width, so is the outline itself; and where it has hair, the whole band
 * and what looks like hair near it. `freedom` gets how far each pixel may depart from `rough`, 0
 * to 1. */
EwError ew_trimap_find (const EwTrimap *trimap, const EwPlanes *rough, EwBand band,
                        const EwPlanes *freedom, EwScratch *scratch);

/* `dab` is in the trimap's pixels. */
void ew_trimap_paint (const EwTrimap *trimap, const EwDab *dab, const EwPlanes *freedom);
