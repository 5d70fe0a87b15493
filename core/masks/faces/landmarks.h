/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where a face has its eyes, brows, nostrils and lips. */
#pragma once

#include "core/masks/faces/face.h"

/* Moves the pose onto the eyes, if they were seen, and finds the mouth. */
void ew_landmarks_locate (EwFace *face, const EwPyramid *lab);

/* From 0 on a feature to 1 on the skin beside it, at a place in the picture. Always 1 for a face in
 * profile, whose features may be anywhere. */
float ew_landmarks_spare (const EwFace *face, EwPoint place);

/* Whether all within `radius` of the place is off the features, even if those were found a little
 * amiss or the mouth is wide open. */
bool ew_landmarks_are_clear (const EwFace *face, EwPoint place, float radius);
