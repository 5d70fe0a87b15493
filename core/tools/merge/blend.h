/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mixing the shots at full size. */
#pragma once

#include "core/tools/merge/bracket.h"

typedef enum
{
  EW_SHOTS_LIGHT,       /* the scene's, and alpha, exposed as the reference shot is */
  EW_SHOTS_SMALL_LIGHT, /* the same from the shots' small copies */
  EW_SHOTS_MOTION,      /* a dim copy that is white where a shot is left out */
} EwShotBlend;

/* The bracket must outlive it. `ghosts` is from ew_ghosts_find(); no reference is taken. */
EwField *ew_field_blend_shots (const EwBracket *bracket, EwField *ghosts, EwRect frame,
                               EwShotBlend what);
