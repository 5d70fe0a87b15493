/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reading an engine's input, and completing its output. */
#pragma once

#include "core/engines/engine.h"

/* Reads `rect` of `input` into scratch memory. Pixels that are wild or outside the field get EW_FAR
 * in each guide channel, and zero values and weight; negative weights become zero. */
EwError ew_engine_read (const EwField *input, const EwFilter *filter, EwRect rect,
                        EwEngineInput *in, EwScratch *scratch);

/* Completes `out` once its filtered channels are written: copies the weight from `in`, which
 * covers it, and marks the wild pixels with NaN. */
void ew_engine_finish (const EwEngineInput *in, const EwPlanes *out);
