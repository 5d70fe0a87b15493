/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which layer is which frame, for the dialog and the procedure alike. */
#pragma once

#include <libgimp/gimp.h>

/* The layers among `drawables`, each once, from the bottom of the stack up as GIMP plays an
 * animation. `drawables` ends with NULL, and is not empty. */
GPtrArray *ew_frames_in_order (GimpDrawable *const *drawables);

/* The index of the frame with the most others near it. */
static inline int
ew_frames_middle (const int count)
{
  return (count - 1) / 2;
}
