/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings that a dialog needs besides the tool's: they shape the next stroke, or the preview.
 */
#pragma once

#include "core/tools/mask/mask.h"
#include "core/tools/mask/stroke-log.h"

enum
{
  EW_BRUSH_SIZE,
  EW_BRUSH_FEATHER,
  EW_BRUSH_FLOW,
  EW_BRUSH_LOCK,
  EW_BRUSH_PRESSURE,
  EW_BRUSH_MODE,
  EW_BRUSH_VIEW,
  EW_BRUSH_N_PARAMS,
};

/* Flags, and in this order the choices of EW_BRUSH_PRESSURE. */
enum
{
  EW_PRESSURE_SIZE = 1 << 0,
  EW_PRESSURE_FLOW = 1 << 1,
};

typedef enum
{
  EW_BRUSH_INCLUDE,
  EW_BRUSH_EXCLUDE,
} EwBrushMode;

extern const EwParam ew_brush_params[EW_BRUSH_N_PARAMS];

/* The brush of these settings at `x`, `y`, pressed with 0 to 1. */
EwPen ew_brush_pen (const double brush[EW_BRUSH_N_PARAMS], double x, double y, double pressure);
