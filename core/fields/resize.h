/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fields at another size. */
#pragma once

#include "core/fields/field.h"

/* The least power of two that reduces `extent` to at most this side and this many pixels. A power
 * of two, so that a reduced preview comes to the same copy. */
int ew_reduction_for (EwRect extent, int longest_side, size_t most_pixels);

/* The means of `factor` x `factor` squares; the size is rounded up. The last channel is a weight:
 * it weights the others, and its own result is its plain mean over the pixels in the field. Wild
 * pixels (see EW_WILD) have no weight. */
EwField *ew_field_reduce (EwField *input, int factor);

/* The way back to `width` x `height`: bilinear between the squares' centers, all channels alike. */
EwField *ew_field_enlarge (EwField *input, int factor, int width, int height);
