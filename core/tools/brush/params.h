/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brush's settings. */
#pragma once

#include "core/tools/param.h"

typedef enum
{
  EW_SPREAD_LOCAL,
  EW_SPREAD_FILL,
} EwSpread;

typedef enum
{
  EW_BRUSH_SHOW_OVERLAY,
  EW_BRUSH_SHOW_MASK,
  EW_BRUSH_SHOW_RESULT,
} EwBrushShow;

typedef enum
{
  EW_OVERLAY_RED,
  EW_OVERLAY_GREEN,
  EW_OVERLAY_BLUE,
} EwOverlayColor;

enum
{
  EW_BRUSH_SPREAD,
  EW_BRUSH_RADIUS,
  EW_BRUSH_THRESHOLD,
  EW_BRUSH_INVERT,
  EW_BRUSH_SHOW,
  EW_BRUSH_OVERLAY_COLOR,
  EW_BRUSH_EXPOSURE,
  EW_BRUSH_WARMTH,
  EW_BRUSH_HUE,
  EW_BRUSH_SATURATION,
  EW_BRUSH_DETAIL,
  EW_BRUSH_DETAIL_RADIUS,
  EW_BRUSH_N_PARAMS,
};

extern const EwParam ew_brush_params[EW_BRUSH_N_PARAMS];
extern const EwChoice ew_brush_views[];

/* Whether `values` would change any pixel under the mask. */
bool ew_brush_adjusts (const double *values);
