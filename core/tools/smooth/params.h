/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth's settings. */
#pragma once

#include "core/tools/param.h"

typedef enum
{
  EW_EDGES_COLOR,
  EW_EDGES_LIGHTNESS,
  EW_EDGES_CHANNELS,
} EwEdges;

enum
{
  EW_SMOOTH_RADIUS,
  EW_SMOOTH_THRESHOLD,
  EW_SMOOTH_EDGES,
  EW_SMOOTH_ITERATIONS,
  EW_SMOOTH_LIGHTNESS_AMOUNT,
  EW_SMOOTH_COLOR_AMOUNT,
  EW_SMOOTH_QUALITY,
  EW_SMOOTH_ENGINE,
  EW_SMOOTH_WHOLE_IMAGE,
  EW_SMOOTH_TOLERANCE,
  EW_SMOOTH_ADAPTIVE,
  EW_SMOOTH_ANTIALIAS,
  EW_SMOOTH_DITHER,
  EW_SMOOTH_N_PARAMS,
};

extern const EwParam ew_smooth_params[EW_SMOOTH_N_PARAMS];
extern const EwChoice ew_quality_choices[];
