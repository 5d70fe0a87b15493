/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth Across Frames: the filter with time, or depth, as a third dimension.
 *
 * A session makes one frame. Its further layers are the other frames, in the order that
 * ew_frames_offset() gives; one that does not exist has an empty extent. Those beyond the frame
 * radius may be left out, and are never read. */
#pragma once

#include "core/noise/noise.h"
#include "core/tools/frames/params.h"
#include "core/tools/tool.h"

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

/* The index of the frame with the most others near it. */
static inline int
ew_frames_middle (const int count)
{
  return (count - 1) / 2;
}
