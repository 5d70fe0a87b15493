/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A synthetic flash/no-flash pair of a tiled floor, which can be seen from any position. */
#pragma once

#include "core/tools/flash/flash.h"
#include "tests/core/support.h"

/* How the camera has moved for the flash shot: in pixels, degrees, and as a share of the size. */
typedef struct
{
  float x, y, angle, zoom;
} Motion;

typedef struct
{
  TestImage ambient, flash;
  TestImage clean; /* `ambient` without its noise */
} Shots;

/* Where the flash shot shows what the no-flash shot has at `at`, less `at`. */
void shots_displacement (const Shots *shots, Motion motion, const float at[2], float by[2]);

Shots shots_new (int width, int height, Motion motion);
void shots_free (Shots *shots);

TestImage shots_render (const Shots *shots, const char *settings);

/* What the tool says of two layers, and what it found. `report` may be NULL. */
const char *shots_notice (const TestImage *layer, const TestImage *flash, EwFlashReport *report);

/* Multiplies the channels of `rect`. */
void shots_scale (const TestImage *image, EwRect rect, float light, float alpha);

/* Over `rect`: the mean of one linear channel, and the PSNR between two pictures. */
double shots_mean (const TestImage *image, EwRect rect, int channel);
double shots_psnr (const TestImage *a, const TestImage *b, EwRect rect);
