/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The Natural tone map, which does what a photographer does with a bracket: it keeps near the
 * exposure that was chosen, opens the shadows by a few stops at most, brings the highlights in, and
 * prints the result with a camera's contrast and a true black. */
#pragma once

#include "core/tools/tone/curve.h"

/* All that it needs to know of a scene, in stops. */
typedef struct
{
  float middle; /* of what is lit */
  float range;  /* from there to the brightest areas; above 0 */
  float
      unit; /* brings a file that is darker throughout than any photo to a photo's unit of light */
} EwSceneLight;

/* `lit` is `base` without its unlit surround. */
EwSceneLight ew_natural_measure (const EwHistogram *base, const EwHistogram *lit);

/* Where each brightness of the base goes on the screen. */
void ew_natural_curve (EwCurve *curve, EwSceneLight scene);

/* Adds the print's contrast: `ends`, for single pixels, gets it, and `base` is flattened by as
 * much. So large areas go where they did, and all on them gains contrast. */
void ew_natural_print (EwCurve *base, EwCurve *ends);
