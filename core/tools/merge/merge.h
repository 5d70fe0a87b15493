/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Merge Exposures: the light of a scene, from shots of it at several exposures.
 *
 * The session's layer is the first shot and its further layers are the others, in any order. One
 * with an empty extent is passed over, and keeps its number. */
#pragma once

#include "core/tools/merge/params.h"
#include "core/tools/tool.h"

extern const EwTool ew_tool_merge;

typedef struct
{
  float stops[EW_MERGE_MAX_SHOTS]; /* above the reference shot; NAN for one that is not used */
  double look[EW_MAX_PARAMS];      /* the settings of Tone that finish the picture */
} EwMergeReport;

/* Takes the ew_session_state() of a configured session. */
void ew_merge_report (const void *state, EwMergeReport *report);
