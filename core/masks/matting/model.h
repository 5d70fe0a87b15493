/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The matte at working size, with the colors on both sides of it. */
#pragma once

#include "core/base/job.h"
#include "core/masks/matting/trimap.h"

enum
{
  EW_MATTING_FRONT = 0,
  EW_MATTING_BACK = 3,
  EW_MATTING_SHARE = 6,
  EW_MATTING_PLAY,   /* how far a full-size pixel's own color may change its share */
  EW_MATTING_COUNTS, /* 0 where a finished mask stays, at full size too */
  EW_MATTING_CHANNELS,
};

/* All of one size, from 0, 0. */
typedef struct
{
  EwTrimap trimap;
  EwPlanes rough, freedom, model;
  bool is_finished; /* the rough mask */
} EwMatteWork;

/* Fills the model from the rest. */
EwError ew_matte_model (const EwMatteWork *work, EwJob *job);

/* The same in and around `changed`, from its surroundings alone. */
EwError ew_matte_mend (const EwMatteWork *work, EwRect changed, EwJob *job);
