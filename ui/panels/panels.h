/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The panel of each tool. One lives in ui/panels/NAME/, and defines `const EwPanel ew_panel_NAME`.
 */
#pragma once

#include "ui/dialog/dialog.h"

/* An empty one for a tool that has none. */
const EwPanel *ew_panel_find (const EwTool *tool);
