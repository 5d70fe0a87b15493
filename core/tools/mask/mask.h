/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mask: rough strokes become a mask that stops at edges, and the layer is adjusted through it.
 *
 * Strokes come from the second layer, from an EwStrokes attached to the session, or from both. */
#pragma once

#include "core/tools/mask/strokes.h"
#include "core/tools/tool.h"

typedef enum
{
  EW_SPREAD_LOCAL,
  EW_SPREAD_FILL,
} EwSpread;

typedef enum
{
  EW_MASK_SHOW_OVERLAY,
  EW_MASK_SHOW_MASK,
  EW_MASK_SHOW_RESULT,
} EwMaskShow;

typedef enum
{
  EW_OVERLAY_RED,
  EW_OVERLAY_GREEN,
  EW_OVERLAY_BLUE,
} EwOverlayColor;

enum
{
  EW_MASK_SPREAD,
  EW_MASK_RADIUS,
  EW_MASK_THRESHOLD,
  EW_MASK_INVERT,
  EW_MASK_SHOW,
  EW_MASK_OVERLAY_COLOR,
  EW_MASK_EXPOSURE,
  EW_MASK_WARMTH,
  EW_MASK_HUE,
  EW_MASK_SATURATION,
  EW_MASK_DETAIL,
  EW_MASK_DETAIL_RADIUS,
  EW_MASK_N_PARAMS,
};

extern const EwParam ew_mask_params[EW_MASK_N_PARAMS];
extern const EwChoice ew_mask_views[];
extern const EwTool ew_tool_mask;

/* Whether `values` would change any pixel under the mask. */
bool ew_mask_adjusts (const double *values);
