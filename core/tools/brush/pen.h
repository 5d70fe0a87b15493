/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings that a dialog needs besides the tool's: they shape the next stroke, or the preview.
 */
#pragma once

#include "core/masks/strokes/stroke-log.h"
#include "core/tools/brush/params.h"

enum
{
  EW_PEN_SIZE,
  EW_PEN_FEATHER,
  EW_PEN_FLOW,
  EW_PEN_LOCK,
  EW_PEN_PRESSURE,
  EW_PEN_MODE,
  EW_PEN_VIEW,
  EW_PEN_OVERWRITE,
  EW_PEN_N_PARAMS,
};

/* Flags, and in this order the choices of EW_PEN_PRESSURE. */
enum
{
  EW_PRESSURE_SIZE = 1 << 0,
  EW_PRESSURE_FLOW = 1 << 1,
};

typedef enum
{
  EW_PEN_INCLUDE,
  EW_PEN_EXCLUDE,
} EwPenMode;

extern const EwParam ew_pen_params[EW_PEN_N_PARAMS];

/* The brush of these settings at `x`, `y`, pressed with 0 to 1. */
EwPen ew_pen_at (const double brush[EW_PEN_N_PARAMS], double x, double y, double pressure);
