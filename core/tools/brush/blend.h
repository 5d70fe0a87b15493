/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Letting the adjusted layer through the mask. */
#pragma once

#include "core/fields/field.h"

/* `adjusted` where the mask is, and exactly `layer` where it is not; both are linear. With
 * `under_mask`, it gives what must lie under that mask, over the layer, to look the same. */
EwField *ew_mask_blend (EwField *mask, EwField *layer, EwField *adjusted, bool under_mask);
