/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Skin by its color alone, and by the marks: for where no face is found. */
#pragma once

#include "core/fields/layer.h"
#include "core/tools/skin/palette.h"
#include "core/tools/skin/params.h"

/* Zeroed is empty. */
typedef struct
{
  float unit;   /* the side of its pixels, in those of the layer at full size */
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
  bool has_marks;
  EwPalette palette;
  EwPalette marked; /* from -1 for what the marks rule out to 1 for what they add */
  float face;       /* a guess at its width; 0 if no skin was found */
} EwSkinSurvey;

/* Takes the reference of `linear`, whose pixels are `unit` wide. Free the planes afterwards. */
EwError ew_portrait_read (EwPortrait *portrait, EwField *linear, const EwSpace *space, float unit,
                          EwJob *job);

/* `values` are Even Skin's. */
EwError ew_skin_survey (const EwPortrait *portrait, bool is_gray, const double *values,
                        EwSkinSurvey *survey);
