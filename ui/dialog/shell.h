/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The window around the parts of the dialog: its buttons, its layout and its style. */
#pragma once

#include <libgimp/gimpui.h>

#include "core/tools/tool.h"

/* A GimpProcedureDialog, named for the tool and for `drawables`, which ends with NULL. */
GtkWindow *ew_shell_new (GimpProcedure *procedure, GimpProcedureConfig *config, const EwTool *tool,
                         GimpDrawable **drawables);

void ew_shell_lay_out (GtkWindow *window, GtkWidget *canvas, GtkWidget *toolbar,
                       GtkWidget *controls, GtkWidget *footer);

void ew_shell_set_title (GtkWindow *window, const EwTool *tool, GimpDrawable **drawables);

/* `canvas` has been laid out. */
void ew_shell_add_left_column (GtkWidget *canvas, GtkWidget *controls);
