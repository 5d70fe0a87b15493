/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Poisson-disk patterns of taps. */
#pragma once

#include "core/engines/window/window.h"

/* About `count` taps that stand for a Gaussian of `radius` cut off at `end`; fewer if the window
 * has fewer pixels. The same on every call. */
EwError ew_pattern_make (float radius, float end, int count, EwPattern *pattern);
