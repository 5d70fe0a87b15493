/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Ranges of lightness and of color. */
#pragma once

#include "core/fields/layer.h"
#include "core/tools/local/masks.h"

/* The mean Lab color around `place`, which is in the pixels of `layer`. */
EwError ew_range_pick (const EwLayer *layer, EwPoint place, float color[3], EwJob *job);

/* `color` counts for a range of color. */
EwField *ew_range_field (const EwPart *part, const float color[3], const EwLayer *layer);
