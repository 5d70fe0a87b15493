/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/local/params.h"

#include "core/tools/brush/params.h"
#include "core/tools/tone/params.h"

static const EwChoice views[] = {
  [EW_LOCAL_SHOW_RESULT] = { "result", N_ ("Result") },
  [EW_LOCAL_SHOW_MASK] = { "mask", N_ ("Mask") },
  [EW_LOCAL_SHOW_OVERLAY] = { "overlay", N_ ("Overlay") },
  { 0 },
};

const EwParam ew_local_params[EW_LOCAL_N_PARAMS] = {
  [EW_LOCAL_SHOW] = {
    .name = "show", .label = N_ ("Show"), .shown_if = "0",
    .blurb = N_ ("The result, one mask as gray, or that mask as a tint on the result"),
    .type = EW_PARAM_CHOICE, .choices = views,
  },
  [EW_LOCAL_MASK] = {
    .name = "mask", .label = N_ ("Mask"), .shown_if = "0",
    .blurb = N_ ("The mask that is shown, or goes out as a selection. The first is 1, and 0 is the "
                 "last"),
    .type = EW_PARAM_INT, .max = EW_MOST_MASKS,
  },
  [EW_LOCAL_DITHER] = EW_PARAM_DITHER,
};

static const EwParam smooth = {
  .name = "smooth",
  .label = N_ ("Smooth"),
  .blurb = N_ ("Evens out grain and fine texture, and keeps edges"),
  .max = 1,
  .digits = 2,
};

static const EwParam sharpen = {
  .name = "sharpen",
  .label = N_ ("Sharpen"),
  .blurb = N_ ("Adds bite, without halos"),
  .max = 1,
  .digits = 2,
};

const EwParam *const ew_adjustments[EW_N_ADJUSTMENTS + 1] = {
  [EW_ADJUST_EXPOSURE] = &ew_tone_params[EW_TONE_EXPOSURE],
  [EW_ADJUST_HIGHLIGHTS] = &ew_tone_params[EW_TONE_HIGHLIGHTS],
  [EW_ADJUST_SHADOWS] = &ew_tone_params[EW_TONE_SHADOWS],
  [EW_ADJUST_CONTRAST] = &ew_tone_params[EW_TONE_CONTRAST],
  [EW_ADJUST_DETAIL] = &ew_tone_params[EW_TONE_DETAIL],
  [EW_ADJUST_WARMTH] = &ew_tone_params[EW_TONE_WARMTH],
  [EW_ADJUST_TINT] = &ew_tone_params[EW_TONE_TINT],
  [EW_ADJUST_SATURATION] = &ew_tone_params[EW_TONE_SATURATION],
  [EW_ADJUST_HUE] = &ew_brush_params[EW_BRUSH_HUE],
  [EW_ADJUST_SMOOTH] = &smooth,
  [EW_ADJUST_SHARPEN] = &sharpen,
  [EW_ADJUST_KEEP_WHITE] = &ew_tone_params[EW_TONE_KEEP_WHITE],
};

const EwChoice ew_part_kinds[EW_N_PART_KINDS + 1] = {
  [EW_PART_SKY] = { "sky", N_ ("Sky") },
  [EW_PART_SKIN] = { "skin", N_ ("Skin") },
  [EW_PART_BRUSH] = { "brush", N_ ("Brush") },
  [EW_PART_LINEAR] = { "linear", N_ ("Linear") },
  [EW_PART_RADIAL] = { "radial", N_ ("Radial") },
  [EW_PART_SELECTION] = { "selection", N_ ("Selection") },
  [EW_PART_LIGHTNESS] = { "lightness", N_ ("Lightness") },
  [EW_PART_COLOR] = { "color", N_ ("Color") },
};

static const EwChoice combinations[] = {
  [EW_COMBINE_ADD] = { "add", N_ ("Add") },
  [EW_COMBINE_SUBTRACT] = { "subtract", N_ ("Subtract") },
  [EW_COMBINE_INTERSECT] = { "intersect", N_ ("Intersect") },
  { 0 },
};

static const EwParam own[EW_PART_THRESHOLD] = {
  [EW_PART_COMBINE] = {
    .name = "combine", .label = N_ ("Combine"),
    .blurb = N_ ("What this part does to the parts above it"),
    .type = EW_PARAM_CHOICE, .choices = combinations,
  },
  [EW_PART_INVERT] = {
    .name = "invert", .label = N_ ("In_vert"),
    .blurb = N_ ("Swap what is in this part and what is not"),
    .type = EW_PARAM_BOOL,
  },
  [EW_PART_FEATHER] = {
    .name = "feather", .label = N_ ("Feather"),
    .blurb = N_ ("How much of the ellipse fades out toward its rim"),
    .max = 1, .initial = 0.5, .digits = 2,
  },
  [EW_PART_FOLLOW_EDGES] = {
    .name = "follow-edges", .label = N_ ("Follow edges"),
    .blurb = N_ ("Lets the gradient end at the outlines that it crosses, such as a horizon"),
    .type = EW_PARAM_BOOL,
  },
  [EW_PART_LOW] = {
    .name = "low", .label = N_ ("Darkest"),
    .blurb = N_ ("Where the range begins (black to white is 100)"),
    .max = 100, .initial = 65,
  },
  [EW_PART_HIGH] = {
    .name = "high", .label = N_ ("Lightest"),
    .blurb = N_ ("Where the range ends. 100 takes in what is brighter than white too"),
    .max = 100, .initial = 100,
  },
  [EW_PART_FALLOFF] = {
    .name = "falloff", .label = N_ ("Falloff"),
    .blurb = N_ ("How far beyond both ends the range fades out"),
    .min = 1, .max = 100, .initial = 25,
  },
  [EW_PART_TOLERANCE] = {
    .name = "tolerance", .label = N_ ("Tolerance"),
    .blurb = N_ ("How much a color may differ from the picked one"),
    .min = 1, .max = 100, .initial = 15, .gamma = 2,
  },
};

const EwParam *const ew_part_params[EW_PART_N_PARAMS + 1] = {
  &own[EW_PART_COMBINE],
  &own[EW_PART_INVERT],
  &own[EW_PART_FEATHER],
  &own[EW_PART_FOLLOW_EDGES],
  &own[EW_PART_LOW],
  &own[EW_PART_HIGH],
  &own[EW_PART_FALLOFF],
  &own[EW_PART_TOLERANCE],
  &ew_brush_params[EW_BRUSH_THRESHOLD],
  &ew_brush_params[EW_BRUSH_SOFT_EDGE],
};

bool
ew_kind_has_param (const EwPartKind kind, const int index)
{
  switch (index)
    {
    case EW_PART_FEATHER:
      return kind == EW_PART_RADIAL;
    case EW_PART_FOLLOW_EDGES:
      return ew_kind_is_gradient (kind);
    case EW_PART_LOW:
    case EW_PART_HIGH:
    case EW_PART_FALLOFF:
      return kind == EW_PART_LIGHTNESS;
    case EW_PART_TOLERANCE:
      return kind == EW_PART_COLOR;
    case EW_PART_THRESHOLD:
      return ew_kind_is_painted (kind);
    case EW_PART_SOFT_EDGE:
      return kind == EW_PART_BRUSH;
    default:
      return true;
    }
}
