/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Planes of a guide, two further values and a weight, as Smooth by lightness filters them. */
#pragma once

#include "core/engines/filter.h"
#include "tests/core/support.h"

enum
{
  GUIDE,
  FIRST_VALUE,
  SECOND_VALUE,
  WEIGHT,
};

/* Opaque, with a guide of `level` and values of 0. */
EwPlanes flat_planes (int width, int height, float level);

/* test_image_scene() in Lab. */
EwPlanes scene_planes (int width, int height);

/* At the best quality. */
EwFilter lightness_filter (EwEngineId engine, float radius, float threshold);

EwPlanes filtered (const EwPlanes *in, const EwFilter *filter);

/* The largest error of a filtered channel at one pixel, and at `count` random ones. */
double error_at (const EwPlanes *in, const EwPlanes *out, const EwFilter *filter, int x, int y);
double worst_error (const EwPlanes *in, const EwPlanes *out, const EwFilter *filter, int count);
