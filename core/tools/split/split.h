/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Split: a layer as a base and up to four scales of detail, for retouching.
 *
 * The layer is smoothed at rising radii. Detail N is what the Nth smoothing takes away, and the
 * base is what the last one leaves. The tool renders one of these parts at a time. */
#pragma once

#include "core/tools/tool.h"

#define EW_SPLIT_MAX_SCALES 4

enum
{
  EW_SPLIT_RADIUS,
  EW_SPLIT_THRESHOLD,
  EW_SPLIT_SCALES,
  EW_SPLIT_SHOW, /* 0 for the base, N for detail N */
  EW_SPLIT_N_PARAMS,
};

extern const EwTool ew_tool_split;

/* The radius of smoothing number `level`, from 1 to the number of scales. */
double ew_split_radius (const double *values, int level);
