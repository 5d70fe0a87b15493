/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sharpen: measures how soft a photo's sharpest edges are, and undoes that much. */
#pragma once

#include "core/tools/sharpen/softness.h"
#include "core/tools/tool.h"

enum
{
  EW_SHARPEN_AMOUNT,
  EW_SHARPEN_SIZE,
  EW_SHARPEN_SHOW,
  EW_SHARPEN_DITHER,
  EW_SHARPEN_N_PARAMS,
};

typedef enum
{
  EW_SHARPEN_SHOW_RESULT,
  EW_SHARPEN_SHOW_CHANGE,
} EwSharpenShow;

extern const EwTool ew_tool_sharpen;

/* What was measured, in the session's pixels, given the ew_session_state() of a configured one.
 * With a size that is set, only a watched session measures. */
const EwSoftness *ew_sharpen_softness (const void *state);
