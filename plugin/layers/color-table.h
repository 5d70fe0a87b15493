/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A stand-in for one of GIMP's own effects, such as Curves, which only GIMP can run: a table of
 * what it makes of each color. */
#pragma once

#include <libgimp/gimp.h>

#include "core/tools/tool.h"

/* Its attachment is a table. */
extern const EwTool ew_tool_color_table;

/* The table of the layer's effect `index`, counted from the bottom. NULL if no table can stand for
 * it: it looks at neighbors or at the whole layer, depends on the place, or jumps. */
GBytes *ew_color_table_measure (GimpDrawable *layer, int index);
