/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/sharpen/sharpen.h"

#include "core/base/ramp.h"
#include "core/noise/measure.h"
#include "core/tools/sharpen/deconvolve.h"

/* Up to the first size a photo is crisp. From the second, all of its blur is undone; below that,
 * a share of a blur of that size, since a narrower one has no effect that could be seen. */
#define CRISP 0.55f
#define SOFT 0.75f
/* A wider blur is mostly meant, or is a shake, which is no Gaussian. */
#define MOST_MEASURED 3.0f
#define VIEW_GAIN 4.0f

typedef struct
{
  bool has_noise, has_softness;
  EwNoise noise;
  EwSoftness softness;
} State;

static const EwChoice views[] = {
  [EW_SHARPEN_SHOW_RESULT] = { "result", N_ ("Result") },
  [EW_SHARPEN_SHOW_CHANGE] = { "change", N_ ("Where it acts") },
  { NULL, NULL },
};

static const EwParam params[EW_SHARPEN_N_PARAMS] = {
  [EW_SHARPEN_AMOUNT] = {
    .name = "amount", .rank = 1,
    .label = N_ ("_Amount"),
    .blurb = N_ ("How strongly to sharpen. 1 undoes the blur; more adds bite, even to a photo "
                 "that is crisp"),
    .type = EW_PARAM_REAL,
    .max = 5, .initial = 1, .slider_max = 3, .digits = 2,
  },
  [EW_SHARPEN_SIZE] = {
    .name = "size", .rank = 2,
    .label = N_ ("Si_ze"),
    .blurb = N_ ("The blur to undo, in pixels as Gaussian Blur counts them. 0 takes it as measured"),
    .type = EW_PARAM_REAL,
    .max = EW_DECONVOLVE_MOST_SIZE, .slider_max = 3, .digits = 2,
    .in_pixels = true,
  },
  [EW_SHARPEN_SHOW] = {
    .name = "show",
    .label = N_ ("Sho_w"),
    .blurb = N_ ("The result, or the change, amplified on gray. What is plain gray is left alone"),
    .type = EW_PARAM_CHOICE,
    .choices = views,
  },
  [EW_SHARPEN_DITHER] = EW_PARAM_DITHER,
};

/* In sRGB, so that the layer's profile makes no difference. */
static EwField *
open_pixels (const EwLayer *layer)
{
  if (ew_space_is_srgb (&layer->space))
    return ew_layer_field (layer, layer->extent, EW_MODEL_PERCEPTUAL);
  return ew_field_convert (
      ew_field_change_space (ew_layer_field (layer, layer->extent, EW_MODEL_LINEAR), &layer->space,
                             &ew_space_srgb),
      EW_MODEL_LINEAR, EW_MODEL_PERCEPTUAL, &ew_space_srgb);
}

static EwError
measure_noise (State *state, const EwRecipe *recipe)
{
  EwField *lab = ew_layer_field (recipe->layer, recipe->layer->extent, EW_MODEL_LAB);
  const EwError error = ew_noise_measure (lab, &state->noise, recipe->job);

  ew_field_unref (lab);
  state->has_noise = !error;
  return error;
}

static EwError
measure_softness (State *state, const EwRecipe *recipe)
{
  EwField *pixels = open_pixels (recipe->layer);
  const EwError error = ew_softness_measure (pixels, &state->noise, &state->softness, recipe->job);

  ew_field_unref (pixels);
  state->has_softness = !error;
  return error;
}

/* `softness` was measured at `measured_scale`, and the settings are for `scale`. */
static EwDeconvolve
as_measured (const EwSoftness *softness, const double measured_scale, const double scale,
             const float amount)
{
  const float need = ew_ramp (softness->size, CRISP, SOFT);
  const double size = need > 0 ? softness->size / measured_scale : 0;

  return (EwDeconvolve){ .size = (float)(scale * fmin (fmax (size, SOFT), MOST_MEASURED)),
                         .strength = need * fminf (amount, 1) + fmaxf (amount - 1, 0) };
}

static const char *
notice (const EwSoftness *softness, const float amount)
{
  if (softness->size > MOST_MEASURED)
    return N_ ("The photo is very soft, so only part of the blur is undone. Set Size for more.");
  if (softness->size > CRISP || amount > 1)
    return NULL;
  return softness->found
             ? N_ ("The photo’s sharpest parts are already crisp, so it is not sharpened. Set "
                   "Size to sharpen softer parts, or raise Amount for more bite.")
             : N_ ("No clear edges were found, so the photo is not sharpened. Set Size to sharpen "
                   "it anyway.");
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  State *state = recipe->state;
  const State *finer = recipe->finer_state;
  const float amount = (float)recipe->values[EW_SHARPEN_AMOUNT];
  const bool is_measured = recipe->values[EW_SHARPEN_SIZE] == 0;
  /* Reducing a picture hides its softness. */
  const bool follows = finer && finer->has_softness;
  EwDeconvolve settings
      = { .size = (float)(recipe->values[EW_SHARPEN_SIZE] * recipe->scale), .strength = amount };

  if (!state->has_noise)
    EW_TRY (measure_noise (state, recipe));
  if (!state->has_softness && !follows && (is_measured || recipe->is_watched))
    EW_TRY (measure_softness (state, recipe));
  if (is_measured && follows)
    settings = as_measured (&finer->softness, recipe->finer_scale, recipe->scale, amount);
  else if (is_measured)
    settings = as_measured (&state->softness, recipe->scale, recipe->scale, amount);
  if (is_measured && recipe->scale == 1)
    result->notice = notice (&state->softness, amount);

  result->is_view = (EwSharpenShow)recipe->values[EW_SHARPEN_SHOW] == EW_SHARPEN_SHOW_CHANGE;
  settings.view_gain = result->is_view ? VIEW_GAIN : 0;
  result->model = EW_MODEL_PERCEPTUAL;
  if (settings.strength == 0 && !result->is_view)
    {
      result->field = ew_layer_field (recipe->layer, recipe->layer->extent, result->model);
      return NULL;
    }
  result->field = ew_field_deconvolve (open_pixels (recipe->layer), &settings, &state->noise);
  if (result->is_view || ew_space_is_srgb (&recipe->layer->space))
    return NULL;
  result->model = EW_MODEL_LINEAR;
  result->field = ew_field_change_space (
      ew_field_convert (result->field, EW_MODEL_PERCEPTUAL, result->model, &ew_space_srgb),
      &ew_space_srgb, &recipe->layer->space);
  return NULL;
}

const EwSoftness *
ew_sharpen_softness (const void *state)
{
  return &((const State *)state)->softness;
}

const EwTool ew_tool_sharpen = {
  .name = "sharpen",
  .title = N_ ("Sharpen"),
  .keywords = N_ ("unsharp mask, deblur, deconvolution"),
  .blurb = N_ ("Measure how soft the photo is and undo it, without halos or grain"),
  .help = N_ ("Measures how soft the sharpest edges are, and undoes that much blur. Noise, skies "
              "and a background that is out of focus are left alone, and so is a photo that is "
              "already crisp."),
  .params = params,
  .n_params = EW_SHARPEN_N_PARAMS,
  .state_size = sizeof (State),
  .build = build,
  .reach = ew_tool_reach_all,
  .is_effect = true,
};
