/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Shortest ways across a picture, in steps to any of a pixel's eight neighbors. */
#pragma once

#include "core/base/planes.h"

/* Further than any way is long. */
#define EW_NO_WAY 1e12f

/* The neighbors that come before a pixel in reading order. */
#define EW_WAYS_IN 4

/* Fills the EW_WAYS_IN channels of `costs` with the price of each step: `per_pixel` times its
 * length, and what it crosses of a difference in `colors` beyond `slack`. */
void ew_distance_costs (const EwPlanes *colors, float per_pixel, float slack,
                        const EwPlanes *costs);

/* Lowers each value of `distance` to the least of any other's plus the way from there. Without
 * `costs` a way costs its length. */
void ew_distance_spread (const EwPlanes *distance, const EwPlanes *costs);
