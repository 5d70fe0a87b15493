/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How far the guide's values differ within a window. */
#pragma once

#include "core/engines/engine.h"

/* The largest difference between a pixel in the middle of `around`, which is as ew_engine_read()
 * gives it and has a margin of `reach`, and another at most `reach` away in x and y. Only pixels
 * with weight count.  */
EwError ew_local_range (const EwPlanes *around, int reach, float *range, EwScratch *scratch);
