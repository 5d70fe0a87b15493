/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Linear and radial gradients. `scale` takes the part's lengths to the pixels of the result. */
#pragma once

#include "core/fields/layer.h"
#include "core/tools/local/masks.h"

EwField *ew_gradient_field (const EwPart *part, EwRect extent, float scale);

/* What can be other than 0 in that. */
EwRect ew_gradient_bounds (const EwPart *part, EwRect extent, float scale);

/* The same, evened out within each of the surfaces of `layer`. */
EwField *ew_gradient_follow (const EwPart *part, const EwLayer *layer, float scale);
