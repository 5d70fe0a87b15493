/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The picture as the brush sees it. */
#pragma once

#include "core/fields/field.h"

/* L*, a* and b* of `lab`, bounded. Transparent and wild pixels get one color, far from all others,
 * so that they form an area of their own and what they hide does not count. */
EwField *ew_mask_colors (EwField *lab);

/* `colors` without the noise and fine texture that would leave holes in a mask, but with its edges
 * and the lines that stand out; then EW_GUIDE_GRAIN. */
EwField *ew_mask_guide (EwField *colors);

/* `guide` with each pixel as a mix of two colors: see EW_MIX_CHANNELS. */
EwField *ew_mask_unmix (EwField *guide);
