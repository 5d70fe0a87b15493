/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The base of a picture, on a dense bilateral grid (Paris and Durand 2006).
 *
 * Each cell of the picture keeps a histogram of its stops. Blurred across cells, these give a node
 * at each cell's center; weighted by the range kernel around each level, a node's histogram gives
 * the base of a pixel at that level. Pixels interpolate between nodes and levels.
 *
 * The filter's engines give only means, and cut off the range kernel's tails. The base needs the
 * third moment too, which lies in those tails, and must be smooth enough to bear magnifying. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/tone/base/layout.h"

/* `picture` is R G B alpha, linear. The field keeps the histograms, and nothing per pixel. */
EwField *ew_field_tone_base (EwField *picture, EwLuminance luminance, EwToneSplit split);
