/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What tests/fit/denoise.py has fitted. */
#pragma once

#include "core/noise/evidence.h"

extern const EwNoiseMlp ew_fitted_noise_mlp;
