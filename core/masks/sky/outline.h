/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Dividing the small copy into sky and ground. */
#pragma once

#include <stdint.h>

#include "core/masks/sky/cues.h"

/* Sets the sky's pixels to EW_SIDE_IN, and no others. */
EwError ew_sky_outline (const EwSkyPhoto *photo, const EwPlanes *cues, uint8_t *sides, EwJob *job,
                        EwScratch *scratch);
