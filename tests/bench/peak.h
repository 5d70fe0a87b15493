/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The processor's limit, at each SIMD level. */
#pragma once

#include "core/simd/level.h"

#define PEAK_CHAINS 12

/* Does `rounds` x PEAK_CHAINS independent multiply-adds on `*value`; returns the lanes in each. */
typedef int (*Peak) (int rounds, float *value);

EW_SIMD_DECLARE (Peak, peak);
