/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Pictures made and measured in stops, for Tone's tests. */
#pragma once

#include "core/tools/tone/tone.h"
#include "tests/core/support.h"

void set_stops (const TestImage *image, int x, int y, double stops);
double stops_at (const TestImage *image, int x, int y);

/* The brightness that `fraction` of the pixels lie below. */
double stops_quantile (const TestImage *image, double fraction);

/* A room `window` stops darker than the view through its window, which fills the top right. */
TestImage room_with_window (int width, int height, double window);

/* Multiplies the light by 2^stops. */
void expose (const TestImage *image, double stops);

TestImage tone (const TestImage *image, const char *settings);
