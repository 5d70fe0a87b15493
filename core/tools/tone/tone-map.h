/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Curves that fit the base of a high dynamic range scene to a screen. They are found from
 * percentiles, which neither a few lamps nor a few dead pixels can move. */
#pragma once

#include "core/tools/tone/natural.h"
#include "core/tools/tone/params.h"
#include "core/tools/tone/speckle.h"

/* For all but Natural, which goes by what the second finds. */
void ew_tone_map_curve (EwCurve *curve, EwToneMap map, const EwHistogram *base,
                        const EwSpeckle *speckle);
EwSceneLight ew_tone_map_measure (const EwHistogram *base);

/* Whether a part of the scene worth seeing is brighter than white. */
bool ew_tone_map_is_needed (const EwHistogram *base);

/* The brightness below which there is only noise, or nothing that counts. */
float ew_tone_map_floor (const EwHistogram *base, const EwSpeckle *speckle);
