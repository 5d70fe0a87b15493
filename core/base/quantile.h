/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Ranks among floats. */
#pragma once

#include <stddef.h>

/* The value that `share` of the `count` values lie below; they are at least one, and none is NaN.
 * Reorders them. */
float ew_quantile (float *values, size_t count, float share);
