/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a small copy of a portrait tells: the colors of its skin, and the size of a face. */
#pragma once

#include "core/fields/layer.h"
#include "core/tools/skin/palette.h"
#include "core/tools/skin/params.h"

/* Zeroed is empty. */
typedef struct
{
  int factor;
  EwPlanes lab; /* with alpha */
} EwPortrait;

typedef struct
{
  bool is_set;
  bool in_place; /* its place has its color still */
  EwTint tint;
} EwSkinMark;

typedef struct
{
  EwSkinMark marks[2 * EW_SKIN_MARKS];
  EwPalette palette;
  float face; /* its width in the layer's pixels; 0 if no skin was found */
  bool gray;
} EwSkinSurvey;

/* Free the planes afterwards. */
EwError ew_portrait_read (EwPortrait *portrait, const EwLayer *layer, EwJob *job);

/* `values` are Even Skin's. */
EwError ew_skin_survey (const EwPortrait *portrait, const double *values, EwSkinSurvey *survey);
