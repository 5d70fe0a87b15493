/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refine Edge's settings, and those that only its dialog has. */
#pragma once

#include "core/tools/param.h"

typedef enum
{
  EW_REFINE_SHOW_MASK,
  EW_REFINE_SHOW_CUTOUT,
  EW_REFINE_SHOW_OVERLAY,
  EW_REFINE_SHOW_BLACK,
  EW_REFINE_SHOW_WHITE,
  EW_REFINE_SHOW_BELOW,
  EW_REFINE_SHOW_CLEANED,
} EwRefineShow;

enum
{
  EW_REFINE_WIDTH,
  EW_REFINE_SHIFT,
  EW_REFINE_HARDNESS,
  EW_REFINE_FEATHER,
  EW_REFINE_SHOW,
  EW_REFINE_EDGE,
  EW_REFINE_CLEANS,
  EW_REFINE_N_PARAMS,
};

/* The further layers, any of which may be missing. */
enum
{
  EW_REFINE_AUX_ROUGH,
  EW_REFINE_AUX_SELECTION, /* the rough mask, if it ends with the canvas */
  EW_REFINE_AUX_BELOW,
};

typedef enum
{
  EW_REFINE_HAIR,
  EW_REFINE_KEEP,
  EW_REFINE_DROP,
} EwRefineStroke;

enum
{
  EW_REFINE_PEN_SIZE,
  EW_REFINE_PEN_STROKE,
  EW_REFINE_PEN_VIEW,
  EW_REFINE_PEN_N_PARAMS,
};

extern const EwParam ew_refine_params[EW_REFINE_N_PARAMS];
extern const EwParam ew_refine_pen_params[EW_REFINE_PEN_N_PARAMS];
