/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Letting the adjusted layer through the mask. */
#pragma once

#include "core/fields/field.h"

typedef enum
{
  EW_BLEND_RESULT,
  EW_BLEND_UNDER_MASK, /* what must lie under the mask, over the layer, to look the same */
} EwMaskBlend;

/* `adjusted` where the mask is, and exactly `layer` where it is not; both are linear. */
EwField *ew_mask_blend (EwField *mask, EwField *layer, EwField *adjusted, EwMaskBlend mode);
