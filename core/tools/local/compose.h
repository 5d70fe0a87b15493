/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A mask from its parts, at the layer's size. */
#pragma once

#include "core/masks/snap.h"
#include "core/tools/local/finder.h"

typedef struct
{
  EwField *field; /* one channel; NULL if memory ran out */
  EwRect bounds;  /* beyond which it is 0 */
} EwCover;

/* `finder` is up to date for the masks that `mask` is one of. */
EwCover ew_local_compose (const EwLocalMask *mask, const EwFinder *finder, const EwRecipe *recipe,
                          EwShare share);
