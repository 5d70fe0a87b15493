/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which pixels are the skin of the faces that were found, going by those faces' own colors. */
#pragma once

#include "core/base/job.h"
#include "core/masks/faces/face.h"

/* Fills `chance`, which has the size of the given `level` of `lab`, with 0 to 1. It takes in brows
 * and lips where they have the color of skin. A second channel gets the heads' ovals. */
EwError ew_complexion_find (const EwPyramid *lab, int level, const EwFaces *faces,
                            const EwPlanes *chance, EwJob *job);
