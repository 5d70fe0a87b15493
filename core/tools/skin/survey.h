/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a small copy of a portrait tells: the colors of its skin, and the size of a face. */
#pragma once

#include "core/fields/layer.h"
#include "core/tools/skin/palette.h"

/* Zeroed is empty. */
typedef struct
{
  int factor;
  EwPlanes lab; /* with alpha */
} EwPortrait;

typedef struct
{
  EwPalette palette;
  float face; /* its width in the layer's pixels; 0 if no skin was found */
  bool gray;
} EwSkinSurvey;

/* Free the planes afterwards. */
EwError ew_portrait_read (EwPortrait *portrait, const EwLayer *layer, EwJob *job);

/* `marks` are the settings from EW_SKIN_MARK on. */
EwError ew_skin_survey (const EwPortrait *portrait, const double *marks, EwSkinSurvey *survey);
