/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How coarsely a layer stores its pixels. */
#pragma once

/* In linear light, the distance between the 8-bit levels around a value v: the larger of `least`
 * and scale v^power. All zero where pixels are stored more finely. */
typedef struct
{
  float scale, power, least;
} EwSteps;
