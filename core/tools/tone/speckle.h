/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which brightnesses of a picture hold only noise. A dark room and a sensor's floor may be equally
 * far below the lights, but only the floor changes its color from each pixel to the next. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/tone/base/split.h"
#include "core/tools/tone/stops.h"

typedef struct
{
  /* For each whole stop from the darkest on: 1 for a picture, 0 for noise or nothing. */
  float clean[EW_BRIGHTEST_STOP - EW_DARKEST_STOP + 1];
} EwSpeckle;

/* `thumbnail` is R G B alpha, linear, and smaller than the layer by `reduction`. */
EwError ew_speckle_measure (EwSpeckle *speckle, EwField *thumbnail, EwLuminance luminance,
                            float reduction, EwJob *job);

float ew_speckle_clean_at (const EwSpeckle *speckle, float stops);
