/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin's settings. */
#pragma once

#include "core/tools/param.h"

/* Of each kind: places that the user has marked as skin, and as something else. */
#define EW_SKIN_MARKS 2

typedef enum
{
  EW_SKIN_SHOW_RESULT,
  EW_SKIN_SHOW_MASK,
  EW_SKIN_SHOW_OVERLAY,
} EwSkinShow;

enum
{
  EW_SKIN_AMOUNT,
  EW_SKIN_SIZE,
  EW_SKIN_PORES,
  EW_SKIN_SHOW,
  EW_SKIN_ANYWHERE,
  EW_SKIN_MARK, /* x and y of each mark, those of skin first; negative for none */
  EW_SKIN_DITHER = EW_SKIN_MARK + 4 * EW_SKIN_MARKS,
  EW_SKIN_TINT, /* the two numbers of each mark's color, in the same order; -1 if not yet read */
  EW_SKIN_SPOTS = EW_SKIN_TINT + 4 * EW_SKIN_MARKS,
  EW_SKIN_N_PARAMS,
};

extern const EwParam ew_skin_params[EW_SKIN_N_PARAMS];

/* The dialog's own settings. */
enum
{
  EW_SKIN_PEN_STROKE,
  EW_SKIN_PEN_SPOT_SIZE,
  EW_SKIN_PEN_BRUSH_SIZE,
  EW_SKIN_PEN_RINGS,
  EW_SKIN_PEN_N_PARAMS,
};

typedef enum
{
  EW_SKIN_HEAL,
  EW_SKIN_ADD,
  EW_SKIN_REMOVE,
} EwSkinStroke;

extern const EwParam ew_skin_pen_params[EW_SKIN_PEN_N_PARAMS];
