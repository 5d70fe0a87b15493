/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brush: rough strokes become a mask that stops at edges, and the layer is adjusted through it.
 *
 * Strokes come from the second layer, from an EwStrokes attached to the session, or from both. */
#pragma once

#include "core/masks/strokes/strokes.h"
#include "core/tools/brush/params.h"
#include "core/tools/tool.h"

extern const EwTool ew_tool_brush;
