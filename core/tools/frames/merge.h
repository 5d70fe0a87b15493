/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The mean of several frames, wherever they show the same thing. */
#pragma once

#include "core/noise/noise.h"
#include "core/tools/frames/params.h"

/* All fields are Lab with alpha, and of one size. */
typedef struct
{
  EwField *current;
  int count;
  EwField *others[EW_FRAMES_MAX_OTHERS];
  /* With the current frame's share, these add up to 1. */
  float shares[EW_FRAMES_MAX_OTHERS];
  float own_share;
} EwBurst;

/* Where another frame differs from the current one by more than `strength` times `noise` explains,
 * `stand_in` takes its place. Takes over the stack's references too. */
EwField *ew_field_merge (const EwBurst *stack, EwField *stand_in, const EwNoise *noise,
                         float strength);

/* Has one channel: how much of the others that merge takes, from 0 up to all their shares. */
EwField *ew_field_agreement (const EwBurst *stack, const EwNoise *noise, float strength);
