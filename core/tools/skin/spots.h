/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding pimples and other spots on faces. */
#pragma once

#include "core/masks/faces/people.h"

/* In the pixels of the layer at full size. */
typedef struct
{
  EwPoint center;
  float radius;   /* of what is healed, with its soft rim */
  float strength; /* the least `spots` that takes it */
} EwSpot;

#define EW_MOST_FOUND_SPOTS 400

typedef struct
{
  int count;
  EwSpot at[EW_MOST_FOUND_SPOTS]; /* the plainest first */
} EwFoundSpots;

/* Whether the face is large enough, and its features are known well enough to keep clear of. */
bool ew_spots_can_be_found (const EwFace *face);

EwError ew_spots_find (const EwLayer *layer, float scale, const EwPeople *people,
                       EwFoundSpots *spots, EwJob *job);
