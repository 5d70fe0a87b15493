/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin: takes out the blotches, the band between pores and shading, where there is skin. */
#pragma once

#include "core/tools/skin/params.h"
#include "core/tools/tool.h"

extern const EwTool ew_tool_skin;

typedef struct
{
  float size; /* in use, in pixels of the full-size layer */
  /* The mark's color counts, but is no longer at its place. */
  bool has_moved[2 * EW_SKIN_MARKS];
} EwSkinReport;

/* Of a configured session's state. */
EwSkinReport ew_skin_report (const void *data);
