/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding the brush's path in strokes that were painted on a layer. */
#pragma once

#include "core/masks/strokes/marks.h"
#include "core/masks/strokes/painting.h"

/* The middles of all strokes. */
typedef struct EwTrace EwTrace;

/* A pixel of `marks` is `unit` long in the dabs' coordinates. */
EwError ew_trace_new (const EwMarks *marks, float unit, EwTrace **trace);
void ew_trace_free (EwTrace *trace);

/* Dabs along the middle of each stroke that reach `radius` beyond its rim, and others that cover
 * its inner half whatever the color. They last until the next call with another radius. */
EwError ew_trace_dabs (EwTrace *trace, float radius, EwDabs *dabs);
