/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From a rough mask to a soft, true edge, and to the subject's colors without the background's.
 *
 * The work is done on a copy of at most two megapixels. At full size each pixel's share is then
 * read from its own color, on the line between the subject's and the background's there, which
 * brings back strands that the copy was too small for. */
#pragma once

#include "core/fields/layer.h"
#include "core/masks/strokes/strokes.h"

/* Zeroed is empty. */
typedef struct
{
  int factor;
  EwPlanes photo, rough;
  EwField *model; /* NULL until solved */
} EwMatting;

/* Reads the rough mask, a field of one channel whose reference it takes, and at first the layer. */
EwError ew_matting_start (EwMatting *matting, const EwLayer *layer, EwField *rough, EwJob *job);

/* `width` is the band's, in the layer's pixels; `scale` takes the dabs to those. */
EwError ew_matting_solve (EwMatting *matting, float width, const EwDab *dabs, int count,
                          float scale, EwJob *job);

/* The subject in R'G'B', with the matte as the fourth channel. */
EwField *ew_matting_subject (const EwMatting *matting, const EwLayer *layer);

void ew_matting_clear (EwMatting *matting);
