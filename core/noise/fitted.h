/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What tests/fit/denoise.py has fitted. */
#pragma once

#include "core/noise/judge.h"

extern const EwJudge ew_fitted_judge;
