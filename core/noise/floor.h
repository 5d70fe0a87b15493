/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The floor under the detail of many small blocks: the most that can be noise. */
#pragma once

#include "core/noise/blocks.h"

/* Whether the block is of the photo. One with hardly more detail than 8-bit rounding leaves is
 * clipped or drawn, as a blown sky, a frame or padding is, and says nothing of the noise elsewhere.
 */
bool ew_block_is_photo (const EwNoiseBlock *block);

/* The floor at each tone. `values` has room for a float per block. Returns false if there is none.
 */
bool ew_floor_find (const EwNoiseBlock *blocks, int count, float *values,
                    float floor[EW_NOISE_TONES]);
