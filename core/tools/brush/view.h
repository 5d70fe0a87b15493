/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The ways to show a mask, a field of one channel. Each gives RGBA. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/brush/params.h"

/* Opaque gray, perceptual: its numbers are the mask's. */
EwField *ew_mask_as_gray (EwField *mask);

/* The layer, tinted where the mask is. Both it and the result are perceptual. */
EwField *ew_mask_as_overlay (EwField *mask, EwField *layer, EwOverlayColor color);

/* `adjusted` where the mask is, and exactly `layer` where it is not. */
EwField *ew_mask_as_blend (EwField *mask, EwField *layer, EwField *adjusted);
