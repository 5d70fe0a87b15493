/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings of Smooth Across Frames. */
#pragma once

#include "core/tools/param.h"

#define EW_FRAMES_MAX_RADIUS 16
#define EW_FRAMES_MAX_OTHERS (2 * EW_FRAMES_MAX_RADIUS)

enum
{
  EW_FRAMES_FRAME_RADIUS,
  EW_FRAMES_STRENGTH,
  EW_FRAMES_DENOISE,
  EW_FRAMES_RADIUS,
  EW_FRAMES_ALIGN,
  EW_FRAMES_SHOW,
  EW_FRAMES_N_PARAMS,
};

typedef enum
{
  EW_FRAMES_SHOW_RESULT,
  EW_FRAMES_SHOW_MOTION,
} EwFramesShow;

extern const EwParam ew_frames_params[EW_FRAMES_N_PARAMS];
