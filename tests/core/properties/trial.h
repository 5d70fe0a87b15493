/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool with layers and settings, all drawn by dice. */
#pragma once

#include "tests/core/properties/dice.h"
#include "tests/core/support.h"

#define TRIAL_MAX_AUX 4

typedef struct
{
  TestImage image;
  int x, y; /* of its corner, on the layer */
} TrialAux;

typedef struct
{
  const EwTool *tool;
  double values[EW_MAX_PARAMS];
  double scale;
  TestImage layer;
  TrialAux aux[TRIAL_MAX_AUX];
  int n_aux;
  const void *attachment;
} Trial;

/* Every tool: those that are operations, and those that take many layers. NULL past the last. */
const EwTool *trial_tool (int index);

/* A rectangle at 0, 0 of at most `area` pixels: often thin, or just across a tile's edge. */
EwRect trial_draw_size (Dice *dice, int area);

/* Flat, a ramp, noise, a checker or a scene, within 0..1; opaque or not. */
TestImage trial_draw_image (Dice *dice, EwRect size);

/* Each is its default, an end of its range, or anywhere between. */
void trial_draw_values (Dice *dice, const EwTool *tool, double values[EW_MAX_PARAMS]);

Trial trial_draw (Dice *dice, const EwTool *tool, int area);

/* Makes it a scene under the tool's defaults, with second layers that suit it. */
void trial_make_ordinary (Trial *trial, Dice *dice);

/* Makes the layers noisy, and large enough for that to be measured, or gives them a face,
 * strokes or masks, if the tool does nothing otherwise. */
void trial_make_measurable (Trial *trial, Dice *dice);

/* Gives it masks that know no left, right, top or bottom, if the tool takes masks. */
void trial_forget_places (Trial *trial);

void trial_free (Trial *trial);

/* The tool, sizes and settings; valid until the next call. */
const char *trial_describe (const Trial *trial);

/* Keeps the addresses of the trial's images. */
EwSession *trial_session (const Trial *trial);

/* Configures `session` and renders the layer in pieces of the size of `piece`, the last first. */
EwError trial_render (const Trial *trial, EwSession *session, EwRect piece, const EwHost *host,
                      TestImage *result);

/* The largest difference in R'G'B'A, as a share of the pixel's brightest channel where that is
 * above 1; infinite if only one of two numbers is NaN. */
double trial_pixel_difference (const float a[4], const float b[4]);
double trial_difference (const TestImage *a, const TestImage *b);
