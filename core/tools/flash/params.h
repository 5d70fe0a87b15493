/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Flash's settings. */
#pragma once

#include "core/tools/param.h"

typedef enum
{
  EW_FLASH_SHOW_RESULT,
  EW_FLASH_SHOW_NO_FLASH,
  EW_FLASH_SHOW_FLASH,
  EW_FLASH_SHOW_MASK,
  EW_FLASH_SHOW_DETAIL,
} EwFlashShow;

enum
{
  EW_FLASH_STRENGTH,
  EW_FLASH_DETAIL,
  EW_FLASH_MIX,
  EW_FLASH_WHITE_BALANCE,
  EW_FLASH_ALIGN,
  EW_FLASH_SHADOW_MASK,
  EW_FLASH_RADIUS,
  EW_FLASH_THRESHOLD,
  EW_FLASH_SHOW,
  EW_FLASH_EXPOSURE,
  EW_FLASH_DITHER,
  EW_FLASH_N_PARAMS,
};

/* The largest radius, in pixels. */
#define EW_FLASH_MAX_RADIUS 24

extern const EwParam ew_flash_params[EW_FLASH_N_PARAMS];
