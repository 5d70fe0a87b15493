/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth Across Frames: the filter with time, or depth, as a third dimension.
 *
 * A session makes one frame. Its further layers are the other frames, in the order that
 * ew_frames_offset() gives; one that does not exist has an empty extent. Those beyond the frame
 * radius may be left out, and are never read. */
#pragma once

#include "core/tools/denoise/noise.h"
#include "core/tools/tool.h"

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

extern const EwTool ew_tool_frames;

/* How many frames later the further layer `index` is: -1, 1, -2, 2, ... */
static inline int
ew_frames_offset (const int index)
{
  return index % 2 ? index / 2 + 1 : -(index / 2 + 1);
}

/* How many further layers are within the frame radius. */
static inline int
ew_frames_in_reach (const double *values)
{
  return 2 * (int)values[EW_FRAMES_FRAME_RADIUS];
}

/* What was measured, given the ew_session_state() of a configured session. */
const EwNoise *ew_frames_noise (const void *state);
