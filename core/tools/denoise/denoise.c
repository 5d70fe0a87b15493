/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/denoise/denoise.h"

#include "core/noise/measure.h"

typedef struct
{
  EwNoise noise;
  EwHalvings halvings; /* empty until the noise has been measured */
} State;

static const EwChoice views[] = {
  [EW_DENOISE_SHOW_RESULT] = { "result", N_ ("Result") },
  [EW_DENOISE_SHOW_REMOVED] = { "removed", N_ ("Removed noise") },
  { NULL, NULL },
};

static const EwParam params[EW_DENOISE_N_PARAMS] = {
  [EW_DENOISE_STRENGTH] = {
    .name = "strength",
    .label = N_ ("_Grain"),
    .blurb = N_ ("How strongly to remove lightness noise. 1 is what the measured noise calls for; "
                 "less leaves some of the grain, and more also smooths faint texture"),
    .type = EW_PARAM_REAL,
    .max = 10, .initial = 1, .slider_max = 3, .digits = 2,
  },
  [EW_DENOISE_COLOR_STRENGTH] = {
    .name = "color-strength",
    .label = N_ ("Color _noise"),
    .blurb = N_ ("How strongly to remove colored speckles and blotches. 1 is what the measured "
                 "noise calls for; more also fades small colored details"),
    .type = EW_PARAM_REAL,
    .max = 10, .initial = 1, .slider_max = 3, .digits = 2,
  },
  [EW_DENOISE_SHOW] = {
    .name = "show",
    .label = N_ ("Sho_w"),
    .blurb = N_ ("The result, or what was removed, amplified on gray. Fine detail that shows in "
                 "what was removed is being lost"),
    .type = EW_PARAM_CHOICE,
    .choices = views,
  },
};

static EwError
measure (State *state, const EwRecipe *recipe)
{
  EwField *lab = ew_field_from_source (recipe->layer, recipe->layer->extent, EW_MODEL_LAB);
  const EwError error = ew_noise_measure (lab, &state->noise, recipe->job);

  if (!error)
    return ew_halvings_init (&state->halvings, lab, false);
  ew_field_unref (lab);
  return error;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  State *state = recipe->state;
  const double *values = recipe->values;
  const EwDenoise denoise = {
    .strength = { (float)values[EW_DENOISE_STRENGTH], (float)values[EW_DENOISE_COLOR_STRENGTH] },
    .removed = (EwDenoiseShow)values[EW_DENOISE_SHOW] == EW_DENOISE_SHOW_REMOVED,
    .scale = recipe->scale,
  };

  if (!state->halvings.copy[0])
    EW_TRY (measure (state, recipe));
  result->field = ew_field_denoise (&state->halvings, &state->noise, &denoise);
  result->model = EW_MODEL_LAB;
  if (state->noise.total[0] == 0 && recipe->scale == 1)
    result->notice = N_ ("No noise was found: the layer is clean, or too small to measure.");
  return NULL;
}

static void
clear_state (void *data)
{
  ew_halvings_clear (&((State *)data)->halvings);
}

const EwNoise *
ew_denoise_noise (const void *state)
{
  return &((const State *)state)->noise;
}

const EwTool ew_tool_denoise = {
  .name = "denoise",
  .title = N_ ("Denoise"),
  .blurb = N_ ("Measure the photo's noise and remove it, keeping edges and texture"),
  .help = N_ ("Measures the noise in the shadows, midtones and highlights, for lightness and color "
              "apart and from fine grain to large blotches, and removes as much as it finds. A "
              "clean photo comes back nearly untouched."),
  .params = params,
  .n_params = EW_DENOISE_N_PARAMS,
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .reach = ew_tool_reach_all,
};
