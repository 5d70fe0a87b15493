/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The `fill` spread: marks grow to whole objects on a small copy of the layer; the outline is then
 * cut again on copies twice as large each, and at last softened at full size. So time and memory
 * hardly depend on the layer's size, but for reading it. */
#pragma once

#include "core/masks/strokes/marks.h"
#include "core/masks/strokes/painting.h"

typedef struct EwFill EwFill;

/* Reads the layer. */
EwError ew_fill_new (const EwLayer *layer, EwFill **fill, EwJob *job);
void ew_fill_free (EwFill *fill);

/* A new reference to the mask for the marks of a layer, with `dabs` over them. It is solved again
 * only if they or the threshold differ from the last call's. */
EwError ew_fill_solve (EwFill *fill, const EwLayer *layer, const EwMarks *marks, EwDabs dabs,
                       float layer_scale, float threshold, EwField **mask, EwJob *job);

/* Has it solved again, as other marks need. */
void ew_fill_forget (EwFill *fill);
