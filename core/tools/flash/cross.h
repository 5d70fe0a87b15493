/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smoothing the no-flash shot along the flash shot's edges, and giving it the flash shot's detail.
 *
 * Both shots are smoothed in one go, the flash shot with somewhat wider thresholds. The ratio of
 * the flash shot to this base is the detail that the no-flash shot lost with its noise, and a
 * little more. The weights fall with the flash shot's color differences, and also with those
 * differences in the no-flash shot that are too large to be noise, which keeps its own shadows and
 * lamps sharp. Where the flash shot has no trust only the latter count: the plain bilateral filter.
 */
#pragma once

#include "core/fields/field.h"
#include "core/tools/flash/balance-kernels.h"
#include "core/tools/flash/cross-kernels.h"
#include "core/tools/flash/params.h"

typedef struct
{
  const EwNoise *noise; /* of the no-flash shot */
  float strength;       /* a factor on that */
  float radius;         /* in pixels, at most EW_FLASH_MAX_RADIUS */
  float threshold;      /* in the flash shot, in Lab units */
  EwCrossBlend blend;
  EwBalance balance;
  EwFlashShow show;
} EwCross;

/* The radius for a picture with this noise, and the threshold for a flash shot of equal contrast.
 */
float ew_cross_radius (const EwNoise *noise, float strength, EwRect extent);
float ew_cross_threshold (const EwNoise *noise);

/* The shots and the result are Lab with alpha. `trust` is how far to follow the flash shot, and
 * `cover` how much of it to mix in; each has one channel. `samples` are those of balance.h, or NULL
 * for no white balance. */
EwField *ew_field_cross (EwField *ambient, EwField *flash, EwField *trust, EwField *cover,
                         EwField *samples, const EwCross *cross);
