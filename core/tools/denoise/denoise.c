/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/denoise/denoise.h"

#include "core/fields/map.h"
#include "core/noise/measure.h"
#include "core/noise/stripes.h"
#include "core/tools/denoise/fitted.h"
#include "core/tools/denoise/parts.h"
#include "core/tools/denoise/shrink.h"

/* The view of what was removed is amplified to about this sigma, but by no more than the gain. */
#define REMOVED_SIGMA 15.0f
#define MOST_REMOVED_GAIN 8.0f
/* Where light is averaged as it is up to here, a little color from a bright thing is much in a
 * shadow. This share of the mean colors is then the photo's own, though that leaves faint blotches.
 */
#define DEEP_KNEE 0.1f
#define OWN_MEAN 0.6f
/* What both stages read around a tile at full size. */
#define MARGIN (EW_SHRINK_STEP + EW_DENOISE_MARGIN)
/* From this doubt on, the user is told. */
#define MUCH_DOUBT 0.5f

typedef struct
{
  bool is_measured;
  EwEncoder encoder;
  EwNoise noise, loud; /* the second is that of a noisier part, or zero */
  EwStripes stripes;
  EwField *pixels; /* with the stripes; the halvings are without */
  EwHalvings halvings;
  float specks; /* of the halvings */
} State;

static const EwChoice views[] = {
  [EW_DENOISE_SHOW_RESULT] = { "result", N_ ("Result") },
  [EW_DENOISE_SHOW_REMOVED] = { "removed", N_ ("Removed noise") },
  { NULL, NULL },
};

static const EwParam params[EW_DENOISE_N_PARAMS] = {
  [EW_DENOISE_STRENGTH] = {
    .name = "strength", .rank = 1,
    .label = N_ ("_Grain"),
    .blurb = N_ ("How strongly to remove lightness noise. 1 is what the measured noise calls for; "
                 "less leaves some of the grain, and more also smooths faint texture"),
    .type = EW_PARAM_REAL,
    .max = 10, .initial = 1, .slider_max = 3, .digits = 2,
  },
  [EW_DENOISE_COLOR_STRENGTH] = {
    .name = "color-strength", .rank = 2,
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
  [EW_DENOISE_SPECKS] = {
    .name = "specks", .rank = 3,
    .label = N_ ("Hot _pixels"),
    .blurb = N_ ("How readily to mend hot and dead pixels. 1 spares stars and glints; more also "
                 "takes white specks, and those that have spread a little"),
    .type = EW_PARAM_REAL,
    .max = 2,
    .suggested = &(const double){ 1 },
    .digits = 2,
  },
  [EW_DENOISE_DITHER] = EW_PARAM_DITHER,
};

/* Without the hot pixels, which would spoil every block that has one. */
static EwError
measure (State *state, const EwRecipe *recipe)
{
  EW_TRY (ew_opponent_encoder (recipe->layer, &state->encoder, recipe->job));

  EwField *pixels = ew_field_opponent (recipe->layer, state->encoder, 1);
  EwError error = ew_noise_measure_parts (pixels, &state->noise, &state->loud, recipe->job);

  if (!error)
    error = ew_stripes_measure (pixels, &state->noise, &state->stripes, recipe->job);
  ew_field_unref (pixels);
  state->is_measured = !error;
  return error;
}

EwField *
ew_field_denoise_twice (const EwHalvings *halvings, const EwNoise *noise, const EwDenoise *denoise)
{
  return ew_field_shrink (ew_field_ref (halvings->copy[0]),
                          ew_field_denoise (halvings, noise, denoise), noise, denoise);
}

float
ew_denoise_own_mean (const EwEncoder encoder)
{
  return encoder.knee > DEEP_KNEE ? OWN_MEAN : 0;
}

/* A strength above 1 takes the noise to be that much stronger. */
static EwField *
cleaned_of (const State *state, const EwNoise *noise, const double scale, const float strength[2])
{
  const EwHalvings *halvings = &state->halvings;
  const EwDenoise boost = { { fmaxf (strength[0], 1) * ew_noise_margin (noise, ew_fitted_margin),
                              fmaxf (strength[1], 1) },
                            scale,
                            ew_denoise_own_mean (state->encoder) };

  if (ew_noise_size (noise) * fmaxf (boost.strength[0], boost.strength[1]) < EW_NOISE_NEGLIGIBLE)
    return ew_field_pick (ew_field_ref (halvings->copy[0]), (int[]){ 0, 1, 2 }, 3);
  return ew_field_denoise_twice (halvings, noise, &boost);
}

static EwField *
cleaned (const State *state, const double scale, const float strength[2])
{
  EwField *all = cleaned_of (state, &state->noise, scale, strength);

  if (ew_noise_size (&state->loud) == 0)
    return all;
  return ew_field_by_part (ew_field_ref (state->halvings.copy[0]), all,
                           cleaned_of (state, &state->loud, scale, strength), &state->loud);
}

static const char *
notice_of (const State *state, const float strength)
{
  if (ew_noise_size (&state->loud) > 0)
    return NULL;
  if (state->noise.doubt > MUCH_DOUBT && ew_noise_size (&state->noise) < EW_NOISE_NEGLIGIBLE)
    return N_ ("The finest detail looks like texture and not noise, so it stays. To soften it "
               "anyway, use Smooth.");
  if (ew_noise_size (&state->noise) < EW_NOISE_NEGLIGIBLE)
    return N_ ("No noise was found: the layer is clean, or too small to measure.");
  return state->noise.doubt > MUCH_DOUBT && strength <= 1
             ? N_ ("What may be noise here looks much like texture, so most of it stays. Raise "
                   "Grain "
                   "to remove more.")
             : NULL;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  State *state = recipe->state;
  const double *values = recipe->values;
  const float strength[2]
      = { (float)values[EW_DENOISE_STRENGTH], (float)values[EW_DENOISE_COLOR_STRENGTH] };
  /* Below 1, that share of the change leaves an even, natural grain. */
  const float shares[2] = { fminf (strength[0], 1), fminf (strength[1], 1) };
  const float specks = (float)values[EW_DENOISE_SPECKS];
  const EwSpace *space = &recipe->layer->space;

  if (!state->is_measured)
    EW_TRY (measure (state, recipe));
  if (!state->halvings.copy[0] || state->specks != specks)
    {
      ew_halvings_clear (&state->halvings);
      state->specks = specks;
      ew_field_unref (state->pixels);
      state->pixels = ew_field_opponent (recipe->layer, state->encoder, specks);
      EW_TRY (ew_halvings_init (
          &state->halvings,
          ew_field_without_stripes (ew_field_ref (state->pixels), &state->stripes), false));
    }

  EwField *pixels = ew_field_ref (state->pixels), *clean = cleaned (state, recipe->scale, strength);
  const float gain
      = fminf (REMOVED_SIGMA / (ew_noise_size (ew_denoise_noise (state)) + EW_NOISE_NEGLIGIBLE),
               MOST_REMOVED_GAIN);

  result->model = EW_MODEL_LINEAR;
  result->is_view = (EwDenoiseShow)values[EW_DENOISE_SHOW] == EW_DENOISE_SHOW_REMOVED;
  result->field = result->is_view
                      ? ew_field_opponent_removed (pixels, clean, space, gain, shares)
                      : ew_field_opponent_result (pixels, clean, space, state->encoder, shares);
  result->field = ew_field_sharing (result->field, ew_field_ref (state->pixels), MARGIN);
  result->notice = recipe->scale == 1 ? notice_of (state, strength[0]) : NULL;
  return NULL;
}

static void
clear_state (void *data)
{
  State *state = data;

  ew_halvings_clear (&state->halvings);
  ew_field_unref (state->pixels);
  ew_stripes_clear (&state->stripes);
}

const EwNoise *
ew_denoise_noise (const void *data)
{
  const State *state = data;

  return ew_noise_size (&state->loud) > 0 ? &state->loud : &state->noise;
}

const EwTool ew_tool_denoise = {
  .name = "denoise",
  .title = N_ ("Denoise"),
  .keywords = N_ ("noise reduction, grain, hot pixels"),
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
  .is_effect = true,
};
