/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Noise of a known kind and strength, and how much of it is left. */
#pragma once

#include "tests/core/support/image.h"

typedef struct
{
  float sigma[3]; /* of L*, a* and b* */
  int grain;      /* noise is the mean over squares of this side; 0 or 1 for white noise */
  float in_white; /* the share of `sigma` that is lost on the way from black to white */
  uint32_t seed;
} TestNoise;

/* Discs of many sizes and colors on a ramp, with no texture that could be taken for noise. */
TestImage test_discs (int width, int height, uint32_t seed);

/* A copy of `image` with noise. Nothing is clipped. */
TestImage test_noisy (const TestImage *image, TestNoise noise);

/* Statistics of `image` less `truth`, within `rect`, for L*, a* and b*. */
typedef struct
{
  double mean[3], rms[3];
} TestError;

TestError test_error (const TestImage *image, const TestImage *truth, EwRect rect);

/* The rms over the whole picture. */
double test_rms (const TestImage *image, const TestImage *truth, int channel);

/* Adds `amount` to the L* of `rect`. */
void test_lighten (TestImage *image, EwRect rect, double amount);

/* Sets the channels from `first` to `last` within `rect`. */
void test_paint (TestImage *image, EwRect rect, int first, int last, float value);
