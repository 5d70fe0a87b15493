/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Denoise: measures a photo's noise, and removes that much. */
#pragma once

#include "core/noise/noise.h"
#include "core/tools/denoise/cascade.h"
#include "core/tools/denoise/opponent.h"
#include "core/tools/tool.h"

enum
{
  EW_DENOISE_STRENGTH,
  EW_DENOISE_COLOR_STRENGTH,
  EW_DENOISE_SHOW,
  EW_DENOISE_SPECKS,
  EW_DENOISE_DITHER,
  EW_DENOISE_N_PARAMS,
};

typedef enum
{
  EW_DENOISE_SHOW_RESULT,
  EW_DENOISE_SHOW_REMOVED,
} EwDenoiseShow;

extern const EwTool ew_tool_denoise;

/* What was measured in the noisiest part, given the ew_session_state() of a configured session. */
const EwNoise *ew_denoise_noise (const void *data);

/* EwDenoise.own_mean for a layer that is encoded so. */
float ew_denoise_own_mean (EwEncoder encoder);

/* ew_field_denoise(), and then the second stage, which brings texture back. It has no alpha. */
EwField *ew_field_denoise_twice (const EwHalvings *halvings, const EwNoise *noise,
                                 const EwDenoise *denoise);
