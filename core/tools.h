/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The tools that have a GEGL operation. */
#pragma once

#include "core/tools/tool.h"

/* Ends with NULL. */
extern const EwTool *const ew_tools[];

/* NULL if none has this name. */
const EwTool *ew_tool_find (const char *name);
