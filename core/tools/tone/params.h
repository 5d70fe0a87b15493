/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone's settings. */
#pragma once

#include "core/tools/param.h"

typedef enum
{
  EW_TONE_SHOW_RESULT,
  EW_TONE_SHOW_BASE,
  EW_TONE_SHOW_DETAIL,
  EW_TONE_SHOW_CLIPPING,
} EwToneShow;

typedef enum
{
  EW_TONE_MAP_NONE,
  EW_TONE_MAP_DURAND,
  EW_TONE_MAP_REINHARD,
} EwToneMap;

/* Zone N lies N stops below white. */
#define EW_TONE_ZONES 9

enum
{
  EW_TONE_RADIUS,
  EW_TONE_THRESHOLD,
  EW_TONE_CONTRAST,
  EW_TONE_DETAIL,
  EW_TONE_SHADOWS,
  EW_TONE_HIGHLIGHTS,
  EW_TONE_EXPOSURE,
  EW_TONE_SATURATION,
  EW_TONE_MAP,
  EW_TONE_SHOW,
  EW_TONE_MATCH,
  EW_TONE_ZONE,
  EW_TONE_KEEP_WHITE = EW_TONE_ZONE + EW_TONE_ZONES,
  EW_TONE_TEXTURE,
  EW_TONE_ROLL_OFF,
  EW_TONE_DITHER,
  EW_TONE_N_PARAMS,
};

extern const EwParam ew_tone_params[EW_TONE_N_PARAMS];
