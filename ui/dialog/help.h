/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What Help and F1 show. GIMP's own manual has no page on these tools. */
#pragma once

#include <gtk/gtk.h>

#include "core/tools/tool.h"

void ew_help_show (GtkWindow *window, const EwTool *tool);
