/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How GIMP shows an operation in the dialog that it makes itself, on the canvas and for an effect's
 * edit button. */
#pragma once

#include "core/tools/tool.h"

#include <gegl-plugin.h>

/* GIMP lists properties by their IDs. This gives the index of the parameter at `place`. */
int ew_presentation_param_at (const EwTool *tool, int place);

/* Adds the unit, and when the control is hidden or gray. */
void ew_presentation_describe (const EwTool *tool, GParamSpec *spec);

/* Sets the title, and the menu item if there is one. */
void ew_presentation_name (const EwTool *tool, GeglOperationClass *klass);

/* The property that has an operation log its tool's notices. Dialogs do not show it. */
GParamSpec *ew_presentation_announce (void);
