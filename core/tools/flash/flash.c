/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/flash.h"

#include <math.h>

#include "core/fields/cones.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/tools/flash/balance.h"
#include "core/tools/flash/cross.h"
#include "core/tools/flash/shadows.h"

/* A contrast too low to compare, in L*. */
#define FAINT 0.2f

const char ew_flash_notice_no_overlap[]
    = N_ ("The flash layer does not overlap this layer, so this layer is only smoothed.");
const char ew_flash_notice_other_scene[]
    = N_ ("The two layers do not seem to show the same scene.");
const char ew_flash_notice_swapped[]
    = N_ ("The two shots look swapped. Run this filter on the dim, noisy shot, and pick the sharp "
          "one as the flash layer.");
const char ew_flash_notice_same_picture[]
    = N_ ("The two layers hold the same picture. Pick the shot that was taken with flash.");

/* What depends on whether the flash shot is moved, at the survey's size. */
typedef struct
{
  EwField *suspicion;
  EwField *cover;    /* of the flash shot's own pixels */
  EwField *spread;   /* of those and of its border, repeated where moving it leaves a gap */
  EwField *samples;  /* NULL until white balance needs them */
  float sensitivity; /* of the mask that they keep out of */
} Masks;

typedef struct
{
  EwSurvey survey;
  Masks masks[2];
  EwFlashReport report;
} State;

static void
clear_masks (Masks *masks)
{
  ew_field_unref (masks->suspicion);
  ew_field_unref (masks->cover);
  ew_field_unref (masks->spread);
  ew_field_unref (masks->samples);
  *masks = (Masks){ 0 };
}

static void
clear_state (void *data)
{
  State *state = data;

  for (int moved = 0; moved < 2; moved++)
    clear_masks (&state->masks[moved]);
  ew_survey_clear (&state->survey);
}

static EwField *
small_flash (const EwSurvey *survey, const bool moved, const EwBorder border)
{
  EwField *flash = ew_field_ref (survey->flash.small);

  return moved ? ew_field_warp (flash, &survey->motion.small, border) : flash;
}

static EwError
make_masks (const EwSurvey *survey, const bool moved, Masks *masks, EwJob *job)
{
  clear_masks (masks);
  EW_TRY (ew_field_keep (ew_field_cover (survey, small_flash (survey, moved, EW_BORDER_EMPTY)),
                         &masks->cover, job));
  EW_TRY (ew_field_keep (ew_field_cover (survey, small_flash (survey, moved, EW_BORDER_REPEAT)),
                         &masks->spread, job));
  return ew_field_keep (ew_field_suspicion (survey, small_flash (survey, moved, EW_BORDER_REPEAT)),
                        &masks->suspicion, job);
}

static EwField *
small_trust (const Masks *masks, const float sensitivity)
{
  return ew_field_trust (ew_field_ref (masks->suspicion), ew_field_ref (masks->cover), sensitivity);
}

static EwError
take_samples (const EwSurvey *survey, const bool moved, const float sensitivity, Masks *masks,
              EwJob *job)
{
  if (masks->samples && masks->sensitivity == sensitivity)
    return NULL;
  ew_field_unref (masks->samples);
  masks->samples = NULL;
  masks->sensitivity = sensitivity;
  return ew_field_keep (ew_field_samples (survey, small_flash (survey, moved, EW_BORDER_EMPTY),
                                          small_trust (masks, sensitivity)),
                        &masks->samples, job);
}

static float
automatic_threshold (const EwSurvey *survey)
{
  const float contrast = (survey->flash.contrast + FAINT) / (survey->ambient.contrast + FAINT);

  return fminf (ew_cross_threshold (&survey->ambient.noise) * fminf (fmaxf (contrast, 0.5f), 3),
                100);
}

static const char *
notice_for (const EwSurvey *survey)
{
  if (!survey->overlap)
    return ew_flash_notice_no_overlap;
  if (survey->identical)
    return ew_flash_notice_same_picture;
  if (!survey->motion.alike && !survey->motion.blank)
    return ew_flash_notice_other_scene;
  return ew_survey_swapped (survey) ? ew_flash_notice_swapped : NULL;
}

static EwCross
settle (const EwRecipe *recipe, const EwSurvey *survey)
{
  const double *values = recipe->values;
  EwCross cross = {
    .noise = &survey->ambient.noise,
    .strength = (float)values[EW_FLASH_STRENGTH],
    .radius = (float)(values[EW_FLASH_RADIUS] * recipe->scale),
    .threshold = (float)values[EW_FLASH_THRESHOLD],
    .blend = { .detail = (float)values[EW_FLASH_DETAIL],
               .mix = (float)values[EW_FLASH_MIX],
               .exposure = exp2f ((float)values[EW_FLASH_EXPOSURE]),
               .gray = survey->ambient.gray },
    .balance = ew_balance_new (survey, (float)values[EW_FLASH_WHITE_BALANCE]),
    .show = (EwFlashShow)values[EW_FLASH_SHOW],
  };

  if (cross.radius == 0)
    cross.radius = ew_cross_radius (cross.noise, cross.strength, recipe->layer->extent);
  if (cross.threshold == 0)
    cross.threshold = automatic_threshold (survey);
  return cross;
}

static EwField *
full_size (EwField *small, const EwSurvey *survey, const EwRect extent)
{
  return survey->factor == 1
             ? small
             : ew_field_enlarge (small, survey->factor, extent.width, extent.height);
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  State *state = recipe->state;
  const EwSurvey *survey = &state->survey;
  const EwRect extent = recipe->layer->extent;

  if (!survey->factor)
    EW_TRY (ew_survey_make (&state->survey, recipe->layer, recipe->aux, recipe->job));

  const bool moved = recipe->values[EW_FLASH_ALIGN] != 0 && survey->motion.shift > 0;
  const EwCross cross = settle (recipe, survey);
  Masks *masks = &state->masks[moved];

  state->report = (EwFlashReport){
    .shift = survey->motion.shift / (float)recipe->scale,
    .radius = cross.radius / (float)recipe->scale,
    .threshold = cross.threshold,
    .swapped = notice_for (survey) == ew_flash_notice_swapped,
    .focus = { survey->focus[0], survey->focus[1] },
  };
  result->notice = notice_for (survey);
  result->model = EW_MODEL_LAB;
  result->is_view = cross.show != EW_FLASH_SHOW_RESULT && cross.show != EW_FLASH_SHOW_NO_FLASH;
  if (cross.show == EW_FLASH_SHOW_NO_FLASH)
    {
      result->model = EW_MODEL_LINEAR;
      result->field = ew_layer_field (recipe->layer, extent, result->model);
      return NULL;
    }
  if (!masks->suspicion)
    EW_TRY (make_masks (survey, moved, masks, recipe->job));

  const float sensitivity = (float)recipe->values[EW_FLASH_SHADOW_MASK];
  const bool balances = cross.show == EW_FLASH_SHOW_RESULT && cross.balance.amount > 0;

  if (balances)
    EW_TRY (take_samples (survey, moved, sensitivity, masks, recipe->job));

  EwField *flash = ew_layer_field (recipe->aux, extent, EW_MODEL_LAB);

  result->field = ew_field_cross (
      ew_layer_field (recipe->layer, extent, EW_MODEL_LAB),
      moved ? ew_field_warp (flash, &survey->motion.full, EW_BORDER_REPEAT) : flash,
      full_size (small_trust (masks, sensitivity), survey, extent),
      full_size (ew_field_ref (masks->spread), survey, extent),
      balances ? ew_field_ref (masks->samples) : NULL, &cross);
  return NULL;
}

EwFlashReport
ew_flash_report (const void *state)
{
  return ((const State *)state)->report;
}

const EwTool ew_tool_flash = {
  .name = "flash",
  .title = N_ ("Flash / No-Flash"),
  .keywords = N_ ("low light, noise"),
  .blurb = N_ ("Give a dim, noisy shot the detail of a flash shot"),
  .help = N_ ("Combines two shots of one scene. The one without flash keeps its light and mood, is "
              "cleaned along the edges of the flash shot, and takes its fine detail. The flash's "
              "own shadows and highlights are left out."),
  .params = ew_flash_params,
  .n_params = EW_FLASH_N_PARAMS,
  .aux = { .name = "flash-layer",
           .label = N_ ("_Flash layer"),
           .blurb = N_ ("The shot that was taken with flash") },
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .reach = ew_tool_reach_all,
};
