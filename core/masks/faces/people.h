/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The people in a layer: their faces, and where their skin is. */
#pragma once

#include "core/fields/layer.h"
#include "core/masks/faces/face.h"

/* All are from 0 to 1. */
typedef enum
{
  EW_PEOPLE_SKIN, /* without the faces' features */
  EW_PEOPLE_HEAD,
  EW_PEOPLE_WHOLE, /* the skin with the features */
  EW_PEOPLE_CHANNELS,
} EwPeopleChannel;

/* Zeroed is empty. Places are in the pixels of the layer at full size. */
typedef struct
{
  bool is_gray;
  EwFaces faces;
  EwPlanes skin; /* by EwPeopleChannel; empty without faces */
  float unit;    /* the side of one of its pixels */
} EwPeople;

/* The small copy of `layer` that people are found on, in linear light, and its factor. */
EwField *ew_people_copy (const EwLayer *layer, int *factor);

/* Takes the reference of `linear`, which is that copy; its pixels are `unit` wide. */
EwError ew_people_find (EwPeople *people, EwField *linear, const EwSpace *space, float unit,
                        EwJob *job);
void ew_people_clear (EwPeople *people);

/* `skin` at any place. */
static inline float
ew_people_at (const EwPeople *people, const EwPeopleChannel channel, const EwPoint place)
{
  return people->skin.channels > 0
             ? ew_planes_between (&people->skin, channel, place.x / people->unit,
                                  place.y / people->unit)
             : 0;
}
