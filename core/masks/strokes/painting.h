/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Dabs as a field. Within a stroke the strongest dab counts, so the result does not depend on how
 * fast the pointer moved; each stroke is then painted over those before it.
 *
 * Its tiles remember how many dabs they have had, so a new dab costs only the pixels it touches. */
#pragma once

#include "core/fields/field.h"
#include "core/masks/strokes/strokes.h"

enum
{
  EW_PAINT_INCLUDED, /* the mask, on an empty one */
  EW_PAINT_COVERED,  /* how much strokes of either kind hide what is under them */
  EW_PAINT_CHANNELS,
};

typedef struct
{
  const EwDab *dabs;
  int count;
} EwDabs;

/* No dabs yet, on `colors` as ew_mask_colors() gives them. */
EwField *ew_painting_new (EwField *colors);

/* A new reference to the ew_mask_guide() of its colors, which it keeps cached. */
EwField *ew_painting_guide (const EwField *painting);

/* Makes the dabs those of `first` and then `second`, with their lengths times `scale`. With `solid`
 * all have full flow. The field must be prepared again. */
EwError ew_painting_set (EwField *field, EwDabs first, EwDabs second, float scale, bool solid,
                         float threshold);

/* A number that changes whenever the dabs or the threshold do. */
unsigned ew_painting_edition (const EwField *painting);
