/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Telling a blown sun, lamp or bright cloud from a sky that is white all over. */
#pragma once

#include "core/base/planes.h"

/* Fills `near` with 1 in such places, falling off around them. `stops` is a small copy's, where 0
 * is white. */
EwError ew_suns_find (const EwPlanes *stops, const EwPlanes *near, EwScratch *scratch);
