/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth: the bilateral filter itself. */
#pragma once

#include "core/engines/filter.h"
#include "core/tools/tool.h"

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
  EW_SMOOTH_N_PARAMS,
};

extern const EwParam ew_smooth_params[EW_SMOOTH_N_PARAMS];

/* The layer by its own edges, and by those of a second layer. They share their parameters. */
extern const EwTool ew_tool_smooth;
extern const EwTool ew_tool_guided;

/* One pass of the filter that `values` ask for, with the layer as its own guide. */
EwFilter ew_smooth_filter (const double *values, double scale);
