/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/pen.h"

/* The share of its size that the lightest touch still has. */
#define LEAST_SIZE 0.1

static const EwChoice pressures[] = {
  [0] = { "none", N_ ("Nothing") },
  [EW_PRESSURE_SIZE] = { "size", N_ ("Size") },
  [EW_PRESSURE_FLOW] = { "flow", N_ ("Flow") },
  [EW_PRESSURE_SIZE | EW_PRESSURE_FLOW] = { "both", N_ ("Size and flow") },
  { 0 },
};

static const EwChoice modes[] = {
  [EW_PEN_INCLUDE] = { "include", N_ ("Include") },
  [EW_PEN_EXCLUDE] = { "exclude", N_ ("Exclude") },
  { 0 },
};

const EwParam ew_pen_params[EW_PEN_N_PARAMS] = {
  [EW_PEN_SIZE] = {
    .name = "brush-size", .label = N_ ("Si_ze"),
    .blurb = N_ ("The width of the brush, in pixels of the layer. The keys [ and ] change it"),
    .min = 2, .max = 4000, .initial = 100, .slider_min = 2, .slider_max = 1500, .gamma = 2.5,
  },
  [EW_PEN_FEATHER] = {
    .name = "brush-feather", .label = N_ ("_Feather"),
    .blurb = N_ ("How much of the brush fades out toward its rim. The keys { and } change it"),
    .min = 0, .max = 1, .initial = 0.5, .digits = 2,
  },
  [EW_PEN_FLOW] = {
    .name = "brush-flow", .label = N_ ("F_low"),
    .blurb = N_ ("How much one stroke adds; below 1, strokes build up"),
    .min = 0.01, .max = 1, .initial = 1, .digits = 2,
  },
  [EW_PEN_LOCK] = {
    .name = "brush-lock", .label = N_ ("Keep to the stroke’s first color"),
    .blurb = N_ ("Keep to the color where the stroke began, even when the center of the brush "
                 "crosses an edge"),
    .type = EW_PARAM_BOOL,
  },
  [EW_PEN_PRESSURE] = {
    .name = "brush-pressure", .label = N_ ("Pen pressure sets"),
    .blurb = N_ ("What pressing lightly with a tablet’s pen reduces"),
    .type = EW_PARAM_CHOICE, .choices = pressures, .initial = EW_PRESSURE_SIZE,
  },
  [EW_PEN_MODE] = {
    .name = "brush-mode", .label = N_ ("Stroke_s"),
    .blurb = N_ ("Whether strokes add to the mask or take from it. X swaps the two; Alt or Ctrl "
                 "does so while held"),
    .type = EW_PARAM_CHOICE, .choices = modes, .initial = EW_PEN_INCLUDE,
  },
  [EW_PEN_VIEW] = {
    .name = "brush-view", .label = N_ ("Show"),
    .blurb = N_ ("What the preview shows. O turns the overlay on and off"),
    .type = EW_PARAM_CHOICE, .choices = ew_brush_views, .initial = EW_BRUSH_SHOW_OVERLAY,
  },
  [EW_PEN_OVERWRITE] = {
    .name = "brush-overwrite",
    .label = N_ ("Replace the layer’s unreadable strokes"),
    .blurb = N_ ("Without this they stay as they are, and the new strokes are not kept"),
    .type = EW_PARAM_BOOL,
  },
};

EwPen
ew_pen_at (const double brush[EW_PEN_N_PARAMS], const double x, const double y,
           const double pressure)
{
  const int follows = (int)brush[EW_PEN_PRESSURE];
  const double force = fmin (fmax (pressure, 0), 1);
  const double size = follows & EW_PRESSURE_SIZE ? LEAST_SIZE + (1 - LEAST_SIZE) * force : 1;
  const double flow = follows & EW_PRESSURE_FLOW ? force : 1;

  return (EwPen){ (float)x, (float)y, (float)(size * brush[EW_PEN_SIZE] / 2),
                  (float)(flow * brush[EW_PEN_FLOW]) };
}
