/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The selection's outline, drawn over the preview. */
#pragma once

#include "ui/canvas/canvas.h"

#include <libgimp/gimp.h>

/* Traces the selection of the layer's image anew, if it may have changed. The canvas shows `layer`;
 * NULL hides the outline. */
void ew_outline_follow (EwCanvas *canvas, GimpDrawable *layer);
