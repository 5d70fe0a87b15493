/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* White balance: giving the no-flash shot the flash shot's colors, at its own luminance.
 *
 * Under a warm light the blue channel holds little but noise, which no gain can turn into the
 * scene's colors. The flash shot has them wherever it is trusted and the flash has reached. Any
 * other pixel takes them from the samples around it that look like it: the same surface. */
#pragma once

#include "core/tools/flash/balance-kernels.h"
#include "core/tools/flash/survey.h"

/* The settings for an `amount` from 0 to 1. */
EwBalance ew_balance_new (const EwSurvey *survey, float amount);

/* The samples, a pixel for each. `flash` and `trust` are of the survey's size, and aligned. */
EwField *ew_field_samples (const EwSurvey *survey, EwField *flash, EwField *trust);

/* Those that can count for `rect` of the layer. */
EwRect ew_samples_around (const EwBalance *balance, EwRect rect);
