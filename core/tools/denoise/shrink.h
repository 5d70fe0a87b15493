/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Denoise's second stage, which brings back the texture that the first has smoothed away.
 *
 * The photo is cut into overlapping squares, and each goes through a DCT. A coefficient is kept as
 * far as it stands out from the noise at its frequency, going by its own power, that of its
 * neighbors, and the first stage's result, the pilot. A small fitted MLP weighs these features. */
#pragma once

#include "core/tools/denoise/cascade.h"

/* Both have three colors and alpha. The strengths multiply the noise. Near
 * missing pixels the result is the pilot's. Three channels. */
EwField *ew_field_shrink (EwField *seen, EwField *pilot, const EwNoise *noise,
                          const EwDenoise *denoise);
