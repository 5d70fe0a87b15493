/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops that look at the reduced shots. Their planes may be read past a row's end. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/level.h"

/* How to turn the two shots into brightnesses that can be compared. */
typedef struct
{
  float weight[2][3]; /* of each cone, for the no-flash and the flash shot */
  float black;        /* added before taking the logarithm */
} EwBrightness;

typedef struct
{

  /* From two shots of cones and alpha, makes two planes of brightness in stops. */
  void (*stops) (const EwPlanes shots[2], const EwBrightness *brightness, const EwPlanes *out);
} EwSurveyKernels;

EW_SIMD_DECLARE (EwSurveyKernels, ew_survey_kernels);
