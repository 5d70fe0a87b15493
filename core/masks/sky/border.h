/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The plain border of a print or a scan, which is smooth and bright at the top as a sky is. */
#pragma once

#include "core/base/planes.h"

/* If `rgba` has a border of one color all around, makes it transparent. `rgba` is linear, finite
 * and not negative, and starts at 0, 0. */
void ew_sky_drop_border (const EwPlanes *rgba);
