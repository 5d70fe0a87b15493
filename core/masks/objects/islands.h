/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tidying a cut. */
#pragma once

#include "core/masks/objects/cut.h"

/* Excludes the parts of the inside that no including mark touches: other things of the same color.
 * Then includes the small holes in it that no excluding mark touches: spots, eyes, highlights. */
EwError ew_islands_remove (EwRect rect, const uint8_t *marks, uint8_t *sides);

/* Lists in `members` the pixels joined to `start` on its side, notes them as `seen`, and returns
 * how many they are. */
int ew_islands_flood (EwRect rect, const uint8_t *sides, int start, bool *seen, int *members);
