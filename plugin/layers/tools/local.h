/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What Local Adjustments runs, and GIMP's selection as a part of a mask. */
#pragma once

#include "core/masks/raster.h"
#include "plugin/layers/task.h"

void ew_rule_local (const EwRequest *request, EwTask *task);

/* The selection over `layer`, and a layer mask; each with a reference to its raster. */
EwError ew_selection_read (GimpDrawable *layer, EwPlaced *selection);
EwError ew_layer_mask_read (GimpDrawable *mask, EwPlaced *placed);
