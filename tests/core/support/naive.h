/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The filter by its definition, in double precision and with no shortcut. */
#pragma once

#include "core/engines/filter.h"
#include "tests/core/support/image.h"

/* One pixel of what ew_field_filter() computes from `input`, without the weight. */
void test_naive_at (const EwPlanes *input, const EwFilter *filter, int x, int y, double *out);

/* How far `result` is from `image` smoothed by the definition. */
typedef struct
{
  double psnr;  /* over R'G'B', in dB */
  double worst; /* in 8-bit levels */
} TestAccuracy;

/* Compares `points` pixels picked at random. `settings` are Smooth's, as for test_settings(); of
 * them, the radius, threshold, edges and whole-image count. Edges come from `guide`, or from
 * `image` if that is NULL. */
TestAccuracy test_accuracy (const TestImage *result, const TestImage *image, const TestImage *guide,
                            const char *settings, int points);

/* Linear sRGB to CIE Lab (D50), and back. */
void test_to_lab (const float rgb[3], double lab[3]);
void test_from_lab (const double lab[3], double rgb[3]);
