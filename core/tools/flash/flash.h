/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Flash / No-Flash: the light of a dim, noisy shot with the detail of a flash shot. After
 * Petschnigg et al. 2004 and Eisemann and Durand 2004.
 *
 *   survey   looks at both shots once, reduced: noise, exposure, color of the light, alignment
 *   shadows  finds where the flash shot is not to be trusted
 *   cross    smooths both shots along the flash shot's edges, and takes the detail
 *   flash    the settings, and putting the result together */
#pragma once

#include "core/tools/flash/params.h"
#include "core/tools/tool.h"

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
  bool swapped;
  float focus[2]; /* a place that shows what the flash shot gives, as shares of the sides */
} EwFlashReport;

/* `state` is ew_session_state() of a session that is configured. */
EwFlashReport ew_flash_report (const void *state);
