/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the user's dabs ask of Even Skin: paint on the mask, spots to heal, and spots to spare. */
#pragma once

#include "core/masks/strokes/painting.h"
#include "core/tools/skin/spots.h"

#define EW_MOST_SPOTS 2000

/* Zeroed is empty. All is in the pixels of the layer at full size. */
typedef struct
{
  EwDab *painted;
  int n_painted, capacity;
  EwSpot healed[EW_MOST_SPOTS];
  int n_healed;
  EwSpot spared[EW_MOST_FOUND_SPOTS]; /* of those that were found */
  int n_spared;
} EwSkinEdits;

/* Starts from the `found` spots that `spots` takes, and goes through the strokes, which may be
 * NULL. Their place `origin` is the first pixel's corner. */
EwError ew_skin_edits_read (EwSkinEdits *edits, const EwFoundSpots *found, float spots,
                            const EwStrokes *strokes, EwPoint origin);
