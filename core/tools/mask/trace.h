/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding the brush's path in strokes that were painted on a layer. */
#pragma once

#include "core/tools/mask/marks.h"
#include "core/tools/mask/strokes.h"

/* Dabs along the middle of each stroke that reach `radius` beyond its rim, and others that cover
 * its inner half whatever the colour. A pixel of `marks` is `unit` long in the dabs' coordinates,
 * which `radius` is in too. Release `*dabs` with free(). */
EwError ew_trace (const EwMarks *marks, float unit, float radius, EwDab **dabs, int *count);
