/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings of Local Adjustments: the tool's, each mask's, and each part's. */
#pragma once

#include "core/tools/param.h"

typedef enum
{
  EW_LOCAL_SHOW_RESULT,
  EW_LOCAL_SHOW_MASK,
  EW_LOCAL_SHOW_OVERLAY,
} EwLocalShow;

enum
{
  EW_LOCAL_SHOW,
  EW_LOCAL_MASK,
  EW_LOCAL_DITHER,
  EW_LOCAL_N_PARAMS,
};

extern const EwParam ew_local_params[EW_LOCAL_N_PARAMS];

#define EW_MOST_MASKS 32

/* Those before the hue are Tone's. */
enum
{
  EW_ADJUST_EXPOSURE,
  EW_ADJUST_HIGHLIGHTS,
  EW_ADJUST_SHADOWS,
  EW_ADJUST_CONTRAST,
  EW_ADJUST_DETAIL,
  EW_ADJUST_WARMTH,
  EW_ADJUST_TINT,
  EW_ADJUST_SATURATION,
  EW_ADJUST_HUE,
  EW_ADJUST_SMOOTH,
  EW_ADJUST_SHARPEN,
  EW_ADJUST_KEEP_WHITE,
  EW_N_ADJUSTMENTS,
};

/* Ends with NULL. */
extern const EwParam *const ew_adjustments[EW_N_ADJUSTMENTS + 1];

typedef enum
{
  EW_PART_SKY,
  EW_PART_SKIN,
  EW_PART_BRUSH,
  EW_PART_LINEAR,
  EW_PART_RADIAL,
  EW_PART_SELECTION,
  EW_PART_LIGHTNESS,
  EW_PART_COLOR,
  EW_N_PART_KINDS,
} EwPartKind;

extern const EwChoice ew_part_kinds[EW_N_PART_KINDS + 1];

typedef enum
{
  EW_COMBINE_ADD,
  EW_COMBINE_SUBTRACT,
  EW_COMBINE_INTERSECT,
} EwCombine;

enum
{
  EW_PART_COMBINE,
  EW_PART_INVERT,
  /* From here on they shape the part itself. */
  EW_PART_FEATHER,
  EW_PART_FOLLOW_EDGES,
  EW_PART_LOW,
  EW_PART_HIGH,
  EW_PART_FALLOFF,
  EW_PART_TOLERANCE,
  EW_PART_THRESHOLD,
  EW_PART_SOFT_EDGE,
  EW_PART_N_PARAMS,
};

/* Ends with NULL. */
extern const EwParam *const ew_part_params[EW_PART_N_PARAMS + 1];

bool ew_kind_has_param (EwPartKind kind, int index);

static inline bool
ew_kind_is_painted (const EwPartKind kind)
{
  return kind <= EW_PART_BRUSH;
}

static inline bool
ew_kind_is_gradient (const EwPartKind kind)
{
  return kind == EW_PART_LINEAR || kind == EW_PART_RADIAL;
}
