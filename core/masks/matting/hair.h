/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where along an outline there is hair, and where a clean edge that must be kept. */
#pragma once

#include "core/base/planes.h"

/* Fills `depth` with each pixel's distance from the outline of `rough`, which is negative outside.
 */
void ew_outline_depth (const EwPlanes *rough, const EwPlanes *depth);

/* Fills `hair`, from 0 for a clean edge to 1, with what holds for the nearest part of the outline.
 */
EwError ew_hair_find (const EwPlanes *photo, const EwPlanes *depth, const EwPlanes *hair,
                      EwScratch *scratch);
