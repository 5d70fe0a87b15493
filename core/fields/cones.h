/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Linear light in the three cones of the Bradford transform, with white at 1, 1, 1. A change of
 * light is close to a factor on each, and they are the same whatever the layer's color space. */
#pragma once

#include "core/fields/color.h"

/* The luminance of each cone. */
extern const float ew_cone_luminance[3];

float ew_cones_luminance (const float cones[3]);

/* The cones as primaries, for ew_space_convert(). */
EwSpace ew_cones_space (void);

/* Both convert the first three planes, in place. */
void ew_cones_from_lab (const EwPlanes *planes);
void ew_cones_to_lab (const EwPlanes *planes);
