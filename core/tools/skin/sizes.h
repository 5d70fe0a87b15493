/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Each face has blotches of its own size. Faces of about one size share a band, and each band is
 * worked out only where it has skin. */
#pragma once

#include "core/masks/strokes/painting.h"
#include "core/tools/skin/band.h"

#define EW_MOST_SIZES 8

typedef struct
{
  int count;
  float width[EW_MOST_SIZES];           /* of its faces, from the largest down */
  const EwFace *example[EW_MOST_SIZES]; /* the surest of them; NULL without faces */
  int of_face[EW_MOST_FACES];
} EwSkinSizes;

/* Without faces there is one size, for a face of width `guess`. */
EwSkinSizes ew_skin_sizes (const EwFaces *faces, float guess);

/* One band from those of all sizes, which keep their references. It is zero far from all skin and
 * from `painted`, which are in the pixels of the layer at full size. */
EwField *ew_skin_sizes_join (const EwSkinSizes *sizes, EwField *const *bands,
                             const EwSkinPlaces *places, EwDabs painted);
