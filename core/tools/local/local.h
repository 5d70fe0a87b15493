/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Local Adjustments: many masks on one photo, each with adjustments of its own. */
#pragma once

#include "core/tools/local/masks.h"
#include "core/tools/tool.h"

/* Its attachment is an EwMasks. */
extern const EwTool ew_tool_local;
