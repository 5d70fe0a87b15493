/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From the sky's outline on the small copy to each pixel's share of sky. */
#pragma once

#include <stdint.h>

#include "core/masks/sky/cues.h"

/* `sides` divides the small copy. `sky` has the full size. */
EwError ew_sky_shares (const EwSkyPhoto *photo, const EwPlanes *cues, const uint8_t *sides,
                       const EwPlanes *sky, EwJob *job, EwScratch *scratch);
