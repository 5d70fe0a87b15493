/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What tests/fit/denoise.py has fitted. */
#pragma once

#include "core/tools/denoise/kernels.h"
#include "core/tools/denoise/shrink-kernels.h"

extern const EwDenoiseLimits ew_fitted_limits[EW_NOISE_SCALES];
extern const EwShrinkage ew_fitted_shrinkage;
/* On the noise of lightness: see ew_noise_margin(). */
extern const float ew_fitted_margin;
