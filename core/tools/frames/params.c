/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/params.h"

static const EwChoice views[] = {
  [EW_FRAMES_SHOW_RESULT] = { "result", N_ ("Result") },
  [EW_FRAMES_SHOW_MOTION] = { "motion", N_ ("Motion") },
  { 0 },
};

const EwParam ew_frames_params[EW_FRAMES_N_PARAMS] = {
  [EW_FRAMES_FRAME_RADIUS] = {
    .name = "frame-radius", .label = N_ ("_Frames each way"),
    .blurb = N_ ("How many earlier frames, and how many later ones, each frame is mixed with"),
    .type = EW_PARAM_INT, .min = 1, .max = EW_FRAMES_MAX_RADIUS, .initial = 2,
    .slider_min = 1, .slider_max = 8,
  },
  [EW_FRAMES_STRENGTH] = {
    .name = "strength", .label = N_ ("S_trength"),
    .blurb = N_ ("How large a difference counts as noise. 1 is what the measured noise calls for; "
                 "with more, faint things that move may leave a trace"),
    .min = 0.1, .max = 30, .initial = 1, .slider_min = 0.1, .slider_max = 5, .gamma = 2, .digits = 2,
  },
  [EW_FRAMES_DENOISE] = {
    .name = "denoise", .label = N_ ("De_noise"),
    .blurb = N_ ("How strongly to remove the noise that is left after mixing; 0 only mixes the frames"),
    .max = 10, .initial = 1, .slider_max = 3, .digits = 2,
  },
  [EW_FRAMES_RADIUS] = {
    .name = "radius", .label = N_ ("Smoothing si_ze"),
    .blurb = N_ ("Also smooth surfaces within each frame, this many pixels wide; 0 keeps all detail"),
    .max = 100, .slider_max = 20, .gamma = 2, .digits = 1,
  },
  [EW_FRAMES_ALIGN] = {
    .name = "align", .label = N_ ("A_lign the frames"),
    .blurb = N_ ("Make up for a camera that moved, or changed its exposure, between the frames. The "
"layers stay where they are"),
    .type = EW_PARAM_BOOL, .initial = 1,
  },
  [EW_FRAMES_SHOW] = {
    .name = "show", .label = N_ ("Sho_w"),
    .blurb = N_ ("The result, or the motion: white where the other frames differ and are left out"),
    .type = EW_PARAM_CHOICE, .choices = views,
  },
};
