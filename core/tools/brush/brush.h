/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brush: rough strokes become a mask that stops at edges, and the layer is adjusted through it.
 *
 * Strokes come from the second layer, from an EwStrokes attached to the session, or from both. */
#pragma once

#include "core/masks/strokes/strokes.h"
#include "core/tools/brush/params.h"
#include "core/tools/tool.h"

extern const EwTool ew_tool_brush;

/* For a masked copy that holds nothing beyond 0..1. It shows only `adjusted` and `mask`, which
 * together look like Brush's result: the mask is stronger where the pixels cannot be. */
extern const EwTool ew_tool_brush_clipped;
