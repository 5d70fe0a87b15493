/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brush's settings. */
#pragma once

#include "core/masks/view.h"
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
  EW_BRUSH_SHOW_CUTOUT,
  EW_BRUSH_SHOW_BLACK,
  EW_BRUSH_SHOW_WHITE,
  EW_BRUSH_SHOW_BELOW,
  EW_BRUSH_SHOW_ADJUSTED,
} EwBrushShow;

typedef enum
{
  EW_START_EMPTY,
  EW_START_MASK,
  EW_START_SELECTION,
} EwBrushStart;

/* The further layers, any of which may be missing. */
enum
{
  EW_BRUSH_AUX_STROKES,
  EW_BRUSH_AUX_START,
  EW_BRUSH_AUX_BELOW,
};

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
  EW_BRUSH_SOFT_EDGE,
  EW_BRUSH_START,
  EW_BRUSH_N_PARAMS,
};

extern const EwParam ew_brush_params[EW_BRUSH_N_PARAMS];
/* Those of `show` that the dialog offers. */
extern const EwChoice ew_brush_views[];

/* Whether `values` would change any pixel under the mask. */
bool ew_brush_adjusts (const double *values);
