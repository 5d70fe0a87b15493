/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The blotches of one size, and where they are on skin. */
#pragma once

#include "core/masks/faces/people.h"
#include "core/tools/skin/survey.h"

/* The channels after the blotches' L*, a* and b*. */
enum
{
  EW_BAND_MASK = 3,
  EW_BAND_PAINTABLE, /* 0 on strands that no skin has */
  EW_BAND_COVER,     /* 0 where the layer is not */
  EW_BAND_PORELESS,  /* L* without the pores, times that */
  EW_BAND_CHANNELS,
};

/* Where skin is. What this points to must outlast the band. */
typedef struct
{
  const EwPeople *people;
  const EwSkinSurvey *survey;
  bool by_color; /* the survey's palette counts, away from the faces */
  float scale;   /* of the layer that the band is made of */
} EwSkinPlaces;

/* For blotches of `size` pixels of `layer`. `face`, which may be NULL, is one that has them. */
EwError ew_skin_band (const EwLayer *layer, const EwSkinPlaces *places, float size,
                      const EwFace *face, EwField **band, EwJob *job);
