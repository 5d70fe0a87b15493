/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What is learned from looking at both shots once. */
#pragma once

#include "core/align/camera.h"
#include "core/fields/layer.h"
#include "core/noise/noise.h"

typedef struct
{
  EwField *small; /* the shot over the layer's extent, reduced: Lab and alpha */
  EwNoise noise;
  float light[3]; /* the mean of each cone */
  float contrast; /* how much L* typically differs between places near each other */
  bool gray;
  bool clips; /* nothing is brighter than white */
} EwFlashShot;

typedef struct
{
  int factor; /* of the reduction */
  EwFlashShot ambient, flash;
  EwMotion motion; /* of the flash shot */
  bool overlap;    /* the shots have pixels in common */
  bool identical;
  float balance[3][3]; /* takes the cones under the ambient light to those under the flash */
  float focus[2];      /* as in EwFlashReport */
} EwSurvey;

/* `survey` starts zeroed, and is so again after an error. */
EwError ew_survey_make (EwSurvey *survey, const EwLayer *ambient, const EwLayer *flash, EwJob *job);
void ew_survey_clear (EwSurvey *survey);

/* Whether the supposed flash shot looks like the one without flash. */
bool ew_survey_swapped (const EwSurvey *survey);
