/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Pictures in memory: making them, handing them to the core, and comparing them. */
#pragma once

#include <stdint.h>

#include "core/fields/color.h"

/* Interleaved linear RGBA in sRGB's primaries. */
typedef struct
{
  int width, height;
  float *rgba;
} TestImage;

static inline float *
test_pixel (const TestImage *image, const int x, const int y)
{
  return image->rgba + 4 * ((size_t)y * image->width + x);
}

/* The same numbers on every machine: evenly from 0 up to 1, and normally distributed. */
float test_random (uint32_t *state);
float test_random_normal (uint32_t *state);

/* sRGB's curve and its inverse. */
double test_encode (double linear);
double test_decode (double perceptual);

/* Opaque, of one linear gray. */
TestImage test_image_new (int width, int height, float gray);
TestImage test_image_copy (const TestImage *image);
void test_image_free (TestImage *image);

/* Like a photo: overlapping discs of many sizes and colors, shaded, some of them textured. */
TestImage test_image_scene (int width, int height, uint32_t seed);

/* Gaussian noise of deviation `sigma` on R'G'B', clipped to 0..1. */
void test_image_add_noise (TestImage *image, float sigma, uint32_t seed);

/* Both keep the address of `image`. */
EwSource test_source (const TestImage *image);
EwSink test_sink (TestImage *image);

/* Over R'G'B', in dB. */
double test_psnr (const TestImage *a, const TestImage *b);

/* The largest difference in R'G'B' or alpha; infinite if only one of two numbers is NaN. */
double test_difference (const TestImage *a, const TestImage *b);
