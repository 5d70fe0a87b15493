/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The bilateral filter, by whichever engine suits it. */
#pragma once

#include "core/engines/definition.h"

/* Why the chosen engine cannot compute `filter`, or NULL. `auto` can compute any. */
EwError ew_filter_check (const EwFilter *filter);

/* The engine that will run: for `auto`, the one predicted to be cheapest at the wanted quality. */
EwEngineId ew_filter_engine (const EwFilter *filter);

/* Predicted nanoseconds a pixel on one fast core; INFINITY if the engine may refuse the filter or
 * the pixels. */
double ew_filter_cost (const EwFilter *filter);

/* How far, in pixels, a change of the input can show in the output; at most EW_REACH_ALL. */
int ew_filter_reach (const EwFilter *filter);

/* `filter` has passed ew_filter_check(). */
EwField *ew_field_filter (EwField *input, const EwFilter *filter);
