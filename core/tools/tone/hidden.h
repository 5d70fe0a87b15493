/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The exposure of transparent pixels under tone mapping.
 *
 * OpenEXR keeps flames, glare and reflections in pixels whose alpha is 0, and GEGL loads those
 * 65536 times too bright. They must not darken what is visible. But mapped with it they would all
 * turn white, and that is what a format without alpha would then show. */
#pragma once

#include "core/tools/tone/base/base.h"
#include "core/tools/tone/histogram.h"

/* Counts the stops of the transparent pixels in some rows of `picture`, which is R G B alpha. */
EwError ew_hidden_measure (EwHistogram *hidden, EwField *picture, EwLuminance luminance,
                           EwJob *job);

/* The stops to take from them: none, unless most are brighter than nearly all that is visible. */
float ew_hidden_excess (const EwHistogram *hidden, const EwHistogram *visible);
