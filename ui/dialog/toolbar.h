/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The row under the preview: zoom, and the ways to compare. */
#pragma once

#include "ui/canvas/canvas.h"

GtkWidget *ew_toolbar_new (EwCanvas *canvas);

/* Says whether the preview is still a rough one. */
void ew_toolbar_set_busy (GtkWidget *toolbar, gboolean busy);
