/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin: takes out the blotches, the band between pores and shading, where there is skin. */
#pragma once

#include "core/tools/skin/params.h"
#include "core/tools/tool.h"

extern const EwTool ew_tool_skin;

/* The size in use, in pixels of the full-size layer, given a configured session's state. */
float ew_skin_size (const void *state);
