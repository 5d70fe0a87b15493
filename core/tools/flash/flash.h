/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Flash / No-Flash: the light of a dim, noisy shot with the detail of a flash shot. After
 * Petschnigg et al. 2004 and Eisemann and Durand 2004.
 *
 *   survey   looks at both shots once, reduced: noise, exposure, color of the light
 *   align    finds the mesh along which `warp` moves the flash shot onto the other
 *   shadows  finds where the flash shot is not to be trusted
 *   cross    smooths both shots along the flash shot's edges, and takes the detail
 *   flash    the settings, and putting the result together */
#pragma once

#include "core/tools/tool.h"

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
  EW_FLASH_N_PARAMS,
};

/* The largest radius, in pixels. */
#define EW_FLASH_MAX_RADIUS 24

extern const EwParam ew_flash_params[EW_FLASH_N_PARAMS];
extern const EwTool ew_tool_flash;

/* The tool's notices, which callers tell apart by address. */
extern const char ew_flash_notice_no_overlap[];
extern const char ew_flash_notice_other_scene[];
extern const char ew_flash_notice_swapped[];
extern const char ew_flash_notice_same_picture[];

/* What the tool found, in pixels of the full-size layer. */
typedef struct
{
  float shift;     /* how far apart the two shots are on average */
  float radius;    /* in use, whether given or automatic */
  float threshold; /* likewise */
} EwFlashReport;

/* `state` is ew_session_state() of a session that is configured. */
EwFlashReport ew_flash_report (const void *state);
