/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Telling a sky from a wall or a ceiling, once it has an outline. */
#pragma once

#include <stdint.h>

#include "core/masks/sky/cues.h"

/* `sides` divides the small copy. */
bool ew_sky_is_likely (const EwPlanes *cues, const uint8_t *sides);
