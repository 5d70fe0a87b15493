/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/smooth/params.h"

#include "core/engines/definition.h"

static const EwChoice edges[] = {
  [EW_EDGES_COLOR] = { "color", N_ ("Color") },
  [EW_EDGES_LIGHTNESS] = { "lightness", N_ ("Lightness") },
  [EW_EDGES_CHANNELS] = { "channels", N_ ("Each channel") },
  { 0 },
};

const EwChoice ew_quality_choices[] = {
  [EW_QUALITY_DRAFT] = { "draft", N_ ("Draft") },
  [EW_QUALITY_NORMAL] = { "normal", N_ ("Normal") },
  [EW_QUALITY_BEST] = { "best", N_ ("Best") },
  { 0 },
};

static const EwChoice engines[] = {
  [EW_ENGINE_AUTO] = { "auto", N_ ("Automatic") },
  [EW_ENGINE_EXACT] = { "exact", N_ ("Exact") },
  [EW_ENGINE_GRID] = { "grid", N_ ("Grid") },
  [EW_ENGINE_SAMPLED] = { "sampled", N_ ("Sampled") },
  [EW_ENGINE_SHIFTABLE] = { "shiftable", N_ ("Shiftable") },
  [EW_ENGINE_GAUSS_TRANSFORM] = { "gauss-transform", N_ ("Gauss transform") },
  { 0 },
};

const EwParam ew_smooth_params[EW_SMOOTH_N_PARAMS] = {
  [EW_SMOOTH_RADIUS] = {
    .name = "radius", .in_pixels = true, .enabled_if = "! whole-image", .label = N_ ("Si_ze"),
    .blurb = N_ ("How far the smoothing reaches, in pixels"),
    .min = 0.3, .max = 1000, .initial = 8, .slider_min = 0.3, .slider_max = 200, .gamma = 3, .digits = 1,
  },
  [EW_SMOOTH_THRESHOLD] = {
    .name = "threshold", .label = N_ ("Edge _threshold"),
    .blurb = N_ ("Differences weaker than this are smoothed away; stronger ones are kept as edges "
                 "(black to white is 100)"),
    .min = 0.1, .max = 100, .initial = 8, .gamma = 2.5, .digits = 1,
  },
  [EW_SMOOTH_EDGES] = {
    .name = "edges", .label = N_ ("E_dges in"),
    .blurb = N_ ("What makes an edge: a change of color, of lightness alone, or of each of red, "
                 "green and blue on its own"),
    .type = EW_PARAM_CHOICE, .choices = edges, .initial = EW_EDGES_COLOR,
  },
  [EW_SMOOTH_ITERATIONS] = {
    .name = "iterations", .label = N_ ("Pass_es"),
    .blurb = N_ ("How many times to smooth; more passes give flat, poster-like areas"),
    .type = EW_PARAM_INT, .min = 1, .max = 10, .initial = 1,
  },
  [EW_SMOOTH_LIGHTNESS_AMOUNT] = {
    .name = "lightness-amount", .label = N_ ("Li_ghtness amount"),
    .blurb = N_ ("How much of the smoothing the lightness gets; less keeps some texture"),
    .min = 0, .max = 1, .initial = 1, .digits = 2,
  },
  [EW_SMOOTH_COLOR_AMOUNT] = {
    .name = "color-amount", .label = N_ ("Color a_mount"),
    .blurb = N_ ("How much of the smoothing the colors get"),
    .min = 0, .max = 1, .initial = 1, .digits = 2,
  },
  [EW_SMOOTH_QUALITY] = {
    .name = "quality", .label = N_ ("_Quality"),
    .blurb = N_ ("How closely to follow the exact filter; Normal cannot be told from it by eye"),
    .type = EW_PARAM_CHOICE, .choices = ew_quality_choices, .initial = EW_QUALITY_NORMAL,
  },
  [EW_SMOOTH_ENGINE] = {
    .name = "engine", .label = N_ ("E_ngine"),
    .blurb = N_ ("How the filter is computed; Automatic takes the fastest way to the chosen quality"),
    .type = EW_PARAM_CHOICE, .choices = engines, .initial = EW_ENGINE_AUTO,
  },
  [EW_SMOOTH_WHOLE_IMAGE] = {
    .name = "whole-image", .label = N_ ("_Whole image"),
    .blurb = N_ ("Ignore the size and mix similar colors from anywhere in the layer, which flattens "
                 "its tones"),
    .type = EW_PARAM_BOOL,
  },
  [EW_SMOOTH_TOLERANCE] = {
    .name = "tolerance", .shown_if = "engine {shiftable, gauss-transform}", .label = N_ ("Error l_imit"),
    .blurb = N_ ("How far the Shiftable and Gauss transform engines may be from the exact result "
                 "(black to white is 100); 0 follows the quality"),
    .min = 0, .max = 10, .gamma = 3, .digits = 3,
  },
  [EW_SMOOTH_ADAPTIVE] = {
    .name = "adaptive", .shown_if = "engine {sampled}", .label = N_ ("Adapti_ve sampling"),
    .blurb = N_ ("Let the Sampled engine take fewer samples where the picture is flat"),
    .type = EW_PARAM_BOOL,
    .initial = 1,
  },
  [EW_SMOOTH_ANTIALIAS] = {
    .name = "antialias",
    .label = N_ ("Antialiasing"),
    .blurb = N_ ("Keeps slanted and curved edges smooth, which the filter would turn into stairs"),
    .type = EW_PARAM_BOOL,
    .suggested = &(const double){ 1 },
  },
  [EW_SMOOTH_DITHER] = EW_PARAM_DITHER,
};
