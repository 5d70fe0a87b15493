/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The Natural tone map, which does what a photographer does with a bracket: it keeps near the
 * exposure that was chosen, opens the shadows by a few stops at most, brings the highlights in, and
 * prints the result with a camera's contrast and a true black. */
#pragma once

#include "core/tools/tone/curve.h"

/* All that it needs to know of a scene, in stops: the middle of what is lit, and how far above that
 * the brightest areas lie. */
typedef struct
{
  float middle, range;
} EwSceneLight;

/* `lit` is the base without its unlit surround. The range is above 0. */
EwSceneLight ew_natural_measure (const EwHistogram *lit);

/* Where each brightness of the base goes on the screen. */
void ew_natural_curve (EwCurve *curve, EwSceneLight scene);

/* Adds the print's contrast: `ends`, for single pixels, gets it, and `base` is flattened by as
 * much. So large areas go where they did, and all on them gains contrast. */
void ew_natural_print (EwCurve *base, EwCurve *ends);
