/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The order of several layers, for the dialog and the procedure alike. */
#pragma once

#include <libgimp/gimp.h>

/* The layers among `drawables`, each once, from the bottom of the stack up as GIMP plays an
 * animation. `drawables` ends with NULL, and is not empty. */
GPtrArray *ew_layers_in_order (GimpDrawable *const *drawables);
