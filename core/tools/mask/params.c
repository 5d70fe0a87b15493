/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/mask/mask.h"

static const EwChoice spreads[] = {
  [EW_SPREAD_LOCAL] = { "local", N_ ("Near the brush") },
  [EW_SPREAD_FILL] = { "fill", N_ ("Whole objects") },
  { 0 },
};

static const EwChoice views[] = {
  [EW_MASK_SHOW_OVERLAY] = { "overlay", N_ ("Overlay") },
  [EW_MASK_SHOW_MASK] = { "mask", N_ ("Mask") },
  [EW_MASK_SHOW_RESULT] = { "result", N_ ("Result") },
  { 0 },
};

static const EwChoice overlay_colors[] = {
  [EW_OVERLAY_RED] = { "red", N_ ("Red") },
  [EW_OVERLAY_GREEN] = { "green", N_ ("Green") },
  [EW_OVERLAY_BLUE] = { "blue", N_ ("Blue") },
  { 0 },
};

const EwParam ew_mask_params[EW_MASK_N_PARAMS] = {
  [EW_MASK_SPREAD] = {
    .name = "spread", .label = N_ ("S_pread"),
    .blurb = N_ ("Whether a stroke takes in the similar colors near it, or grows to the whole "
                 "object that it lies on"),
    .type = EW_PARAM_CHOICE, .choices = spreads, .initial = EW_SPREAD_LOCAL,
  },
  [EW_MASK_RADIUS] = {
    .name = "radius", .label = N_ ("Reach"),
    .blurb = N_ ("How far the strokes on a layer spread beyond their rim, in pixels, unless they "
                 "grow to whole objects"),
    .min = 0, .max = 2000, .initial = 40, .slider_min = 0, .slider_max = 500, .gamma = 2,
  },
  [EW_MASK_THRESHOLD] = {
    .name = "threshold", .label = N_ ("Edge _tolerance"),
    .blurb = N_ ("How much a color may differ from the stroke’s and still be taken in (black to "
                 "white is 100)"),
    .min = 1, .max = 100, .initial = 10, .gamma = 2, .digits = 1,
  },
  [EW_MASK_INVERT] = {
    .name = "invert", .label = N_ ("In_vert"),
    .blurb = N_ ("Swap what is in the mask and what is not"),
    .type = EW_PARAM_BOOL,
  },
  [EW_MASK_SHOW] = {
    .name = "show", .label = N_ ("Show"),
    .blurb = N_ ("What the GEGL operation gives: the mask as a tint on the layer, the mask as gray, "
                 "or the adjusted layer. The procedure goes by its output instead"),
    .type = EW_PARAM_CHOICE, .choices = views, .initial = EW_MASK_SHOW_MASK,
  },
  [EW_MASK_OVERLAY_COLOR] = {
    .name = "overlay-color", .label = N_ ("Overlay color"),
    .blurb = N_ ("The tint that marks the mask in the overlay"),
    .type = EW_PARAM_CHOICE, .choices = overlay_colors, .initial = EW_OVERLAY_RED,
  },
  [EW_MASK_EXPOSURE] = {
    .name = "exposure", .label = N_ ("E_xposure"),
    .blurb = N_ ("Brighten or darken what is in the mask, in stops"),
    .min = -8, .max = 8, .slider_min = -3, .slider_max = 3, .digits = 2,
  },
  [EW_MASK_WARMTH] = {
    .name = "warmth", .label = N_ ("_Warmth"),
    .blurb = N_ ("Make the light in the mask more yellow, or below 0 more blue"),
    .min = -1, .max = 1, .digits = 2,
  },
  [EW_MASK_HUE] = {
    .name = "hue", .label = N_ ("Hu_e"),
    .blurb = N_ ("Turn the colors in the mask around the color wheel, in degrees"),
    .min = -180, .max = 180,
  },
  [EW_MASK_SATURATION] = {
    .name = "saturation", .label = N_ ("S_aturation"),
    .blurb = N_ ("How vivid the colors in the mask are: 0 is gray, 1 leaves them as they are"),
    .min = 0, .max = 4, .initial = 1, .slider_min = 0, .slider_max = 2, .digits = 2,
  },
  [EW_MASK_DETAIL] = {
    .name = "detail", .label = N_ ("_Detail"),
    .blurb = N_ ("Below 1 smooths what is in the mask, above 1 brings out its texture; edges stay "
                 "as they are"),
    .min = 0, .max = 4, .initial = 1, .slider_min = 0, .slider_max = 3, .digits = 2,
  },
  [EW_MASK_DETAIL_RADIUS] = {
    .name = "detail-radius", .label = N_ ("Detail size"),
    .blurb = N_ ("The size of the texture that Detail works on, in pixels"),
    .min = 0.5, .max = 200, .initial = 8, .gamma = 3, .digits = 1,
  },
};

static const EwChoice pressures[] = {
  [0] = { "none", N_ ("Nothing") },
  [EW_PRESSURE_SIZE] = { "size", N_ ("Size") },
  [EW_PRESSURE_FLOW] = { "flow", N_ ("Flow") },
  [EW_PRESSURE_SIZE | EW_PRESSURE_FLOW] = { "both", N_ ("Size and flow") },
  { 0 },
};

static const EwChoice modes[] = {
  [EW_BRUSH_INCLUDE] = { "include", N_ ("Include") },
  [EW_BRUSH_EXCLUDE] = { "exclude", N_ ("Exclude") },
  { 0 },
};

const EwParam ew_brush_params[EW_BRUSH_N_PARAMS] = {
  [EW_BRUSH_SIZE] = {
    .name = "brush-size", .label = N_ ("Si_ze"),
    .blurb = N_ ("The width of the brush, in pixels of the layer. The keys [ and ] change it"),
    .min = 2, .max = 4000, .initial = 100, .slider_min = 2, .slider_max = 1500, .gamma = 2.5,
  },
  [EW_BRUSH_FEATHER] = {
    .name = "brush-feather", .label = N_ ("_Feather"),
    .blurb = N_ ("How much of the brush fades out toward its rim. The keys { and } change it"),
    .min = 0, .max = 1, .initial = 0.5, .digits = 2,
  },
  [EW_BRUSH_FLOW] = {
    .name = "brush-flow", .label = N_ ("F_low"),
    .blurb = N_ ("How much one stroke adds; below 1, strokes build up"),
    .min = 0.01, .max = 1, .initial = 1, .digits = 2,
  },
  [EW_BRUSH_LOCK] = {
    .name = "brush-lock", .label = N_ ("Loc_k the color at the press"),
    .blurb = N_ ("Keep to the color where the stroke began, even when the center of the brush "
                 "crosses an edge"),
    .type = EW_PARAM_BOOL,
  },
  [EW_BRUSH_PRESSURE] = {
    .name = "brush-pressure", .label = N_ ("Pen pressure sets"),
    .blurb = N_ ("What pressing lightly with a tablet’s pen reduces"),
    .type = EW_PARAM_CHOICE, .choices = pressures, .initial = EW_PRESSURE_SIZE,
  },
  [EW_BRUSH_MODE] = {
    .name = "brush-mode", .label = N_ ("Stroke_s"),
    .blurb = N_ ("Whether strokes add to the mask or take from it. X swaps the two; Alt or Ctrl "
                 "does so while held"),
    .type = EW_PARAM_CHOICE, .choices = modes, .initial = EW_BRUSH_INCLUDE,
  },
  [EW_BRUSH_VIEW] = {
    .name = "brush-view", .label = N_ ("V_iew"),
    .blurb = N_ ("What the preview shows. O turns the overlay on and off"),
    .type = EW_PARAM_CHOICE, .choices = views, .initial = EW_MASK_SHOW_OVERLAY,
  },
};
