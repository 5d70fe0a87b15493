/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How GIMP shows an operation in the dialog that it makes itself, on the canvas and for an effect's
 * edit button. */
#pragma once

#include "core/tools/tool.h"

#include <gegl-plugin.h>

/* GIMP lists properties by their IDs. This gives the index of the parameter at `place`. */
int ew_presentation_param_at (const EwTool *tool, int place);

/* That parameter's property, with its unit, and when its control is hidden or gray. GIMP's dialog
 * starts from the declared default, so that is the suggested value where there is a menu item. */
GParamSpec *ew_presentation_property (const EwTool *tool, int place, const char *type_prefix);

/* Sets the title, and the menu item if there is one. */
void ew_presentation_name (const EwTool *tool, GeglOperationClass *klass);

/* Returns `spec`, which GIMP's dialog will not show. */
GParamSpec *ew_presentation_hide (GParamSpec *spec);

/* A property that has GIMP's dialog say the tool's `dialog_only`. */
GParamSpec *ew_presentation_hint (const EwTool *tool);
