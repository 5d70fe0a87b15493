/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth: the bilateral filter itself. */
#pragma once

#include "core/engines/filter.h"
#include "core/tools/smooth/params.h"
#include "core/tools/tool.h"

/* The layer by its own edges, and by those of a second layer. They share their parameters. */
extern const EwTool ew_tool_smooth;
extern const EwTool ew_tool_guided;

/* One pass of the filter that `values` ask for, with the layer as its own guide. */
EwFilter ew_smooth_filter (const double *values, double scale);

/* The model that Smooth works in: R'G'B' for separate channels, else Lab. */
EwModel ew_smooth_model (const double *values);

/* `layer` in that model, with R'G'B' scaled to 0..100 so that thresholds mean the same in both. */
EwField *ew_smooth_input (const EwLayer *layer, EwRect frame, const double *values);

/* `input`, which is as ew_smooth_input() gives it, after every pass of `filter`. */
EwField *ew_smooth_passes (EwField *input, const EwFilter *filter, const double *values);

/* The result of one of several passes of `filter`, made cheap for the next pass to read. */
EwField *ew_smooth_between_passes (EwField *pass, const EwFilter *filter, const double *values);

/* The way back from ew_smooth_input(): `original` moved toward `filtered` by the two amounts. */
EwField *ew_smooth_output (EwField *original, EwField *filtered, const double *values);

/* Makes that the result, with the antialiasing that `edges` has, if the settings ask for it. */
void ew_smooth_finish (const EwRecipe *recipe, const EwLayer *edges, EwField *output,
                       EwResult *result);

/* How far that step reaches. */
int ew_smooth_margin (const double *values);

/* EwTool.reach for both tools. */
int ew_smooth_reach (const double *values, int width, int height);

/* Predicted nanoseconds a pixel on one fast core; INFINITY where the settings may be refused. */
double ew_smooth_cost (const double *values);
