/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the user has made of the window is kept in GIMP's folder. It is no part of the settings, so
 * Reset and saved settings leave it alone. */
#pragma once

#include "ui/canvas/canvas.h"

typedef struct
{
  const char *tool;
  GtkWindow *window;
  EwCanvas *canvas;
  GtkExpander *advanced; /* may be NULL */
} EwRemembered;

void ew_memory_restore (const EwRemembered *parts);
void ew_memory_save (const EwRemembered *parts);
