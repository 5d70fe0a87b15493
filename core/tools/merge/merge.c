/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/merge/merge.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "core/fields/map.h"
#include "core/tools/merge/blend.h"
#include "core/tools/merge/ghosts.h"
#include "core/tools/tone/tone.h"

typedef struct
{
  double values[EW_MERGE_N_PARAMS]; /* that the rest was made for */
  bool surveyed;
  EwBracket bracket;
  EwField *agreement[EW_MERGE_MAX_SHOTS];
  EwField *light;
  /* Tone, with the light as its layer. */
  EwSource source;
  atomic_bool starved;
  void *tone;
} State;

void
ew_merge_look (double values[EW_MAX_PARAMS])
{
  ew_tool_suggestions (&ew_tool_tone, values);
  values[EW_TONE_MAP] = EW_TONE_MAP_DURAND;
  /* A bracket is shot for its shadows, and compressing its range leaves it flat. */
  values[EW_TONE_SHADOWS] = 0.5;
  values[EW_TONE_DETAIL] = 1.35;
}

/* Tone asks for linear light only. */
static void
read_light (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  State *state = data;
  EwScratch scratch = { 0 };
  EwPlanes light;
  const EwError error = ew_field_borrow (state->light, rect, &light, &scratch);

  (void)encoding;
  if (error)
    atomic_store (&state->starved, true);
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      for (int c = 0; c < 4; c++)
        *rgba++ = error ? 0 : *ew_planes_at (&light, c, x, y);
  ew_scratch_clear (&scratch);
}

/* A source has no way to fail, so this does it in its place. */
static EwError
pass_unless_starved (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)scratch;
  ew_planes_copy (out, in);
  return atomic_load (*(atomic_bool *const *)args) ? ew_error_memory : NULL;
}

static EwError
finish (State *state, const EwRecipe *recipe, EwResult *result)
{
  const atomic_bool *starved = &state->starved;
  double look[EW_MAX_PARAMS];

  if (!state->tone)
    state->tone = calloc (1, ew_tool_tone.state_size);
  if (!state->tone)
    return ew_error_memory;
  ew_merge_look (look);
  state->source = (EwSource){ .extent = recipe->layer->extent,
                              .space = recipe->layer->space,
                              .read = read_light,
                              .data = state };
  EW_TRY (ew_tool_tone.build (&(EwRecipe){ .layer = &state->source,
                                           .values = look,
                                           .scale = recipe->scale,
                                           .state = state->tone,
                                           .job = recipe->job },
                              result));
  result->field
      = ew_field_map (&(EwMap){ pass_unless_starved, 4, 0, (const void *)&starved, sizeof starved },
                      &result->field, 1);
  return NULL;
}

static void
drop_light (State *state)
{
  if (state->tone)
    ew_tool_tone.clear_state (state->tone);
  free (state->tone);
  ew_field_unref (state->light);
  state->tone = NULL;
  state->light = NULL;
  atomic_store (&state->starved, false);
  for (int i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    {
      ew_field_unref (state->agreement[i]);
      state->agreement[i] = NULL;
    }
}

static void
clear_state (void *data)
{
  State *state = data;

  drop_light (state);
  ew_bracket_clear (&state->bracket);
  state->surveyed = false;
}

static void
drop_outdated (State *state, const double *values)
{
  for (int i = 0; i < EW_MERGE_N_PARAMS; i++)
    {
      const bool changed = values[i] != state->values[i];

      if (changed && (i == EW_MERGE_ALIGN || i == EW_MERGE_REFERENCE || i == EW_MERGE_CURVE))
        clear_state (state);
      else if (changed && i != EW_MERGE_FINISH && i != EW_MERGE_SHOW)
        drop_light (state);
      state->values[i] = values[i];
    }
}

static EwError
make_light (State *state, const EwRecipe *recipe)
{
  drop_light (state);
  if (!state->surveyed)
    {
      ew_bracket_clear (&state->bracket);
      EW_TRY (ew_bracket_survey (&state->bracket, recipe));
      state->surveyed = true;
    }
  ew_bracket_expose (&state->bracket, recipe->values);
  EW_TRY (ew_ghosts_find (&state->bracket, (float)recipe->values[EW_MERGE_DEGHOST],
                          state->agreement, recipe->job));
  state->light
      = ew_field_blend_shots (&state->bracket, state->agreement, recipe->layer->extent, false);
  return state->light ? NULL : ew_error_memory;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  State *state = recipe->state;

  drop_outdated (state, recipe->values);
  if (!state->light || atomic_load (&state->starved))
    EW_TRY (make_light (state, recipe));
  result->model = EW_MODEL_LINEAR;
  if (state->bracket.left_out)
    result->notice = N_ ("A shot that is wholly black or white is left out.");
  if ((EwMergeShow)recipe->values[EW_MERGE_SHOW] == EW_MERGE_SHOW_MOTION)
    result->field
        = ew_field_blend_shots (&state->bracket, state->agreement, recipe->layer->extent, true);
  else if (recipe->values[EW_MERGE_FINISH] != 0)
    return finish (state, recipe, result);
  else
    result->field = ew_field_ref (state->light);
  return NULL;
}

void
ew_merge_report (const void *state, EwMergeReport *report)
{
  const EwBracket *bracket = &((const State *)state)->bracket;

  for (int i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    report->stops[i] = NAN;
  for (int i = 0; i < bracket->count; i++)
    report->stops[bracket->shots[i].number] = bracket->shots[i].stops;
}

const EwTool ew_tool_merge = {
  .name = "merge",
  .title = N_ ("Merge Exposures"),
  .keywords = N_ ("HDR, bracket, photo merge"),
  .blurb = N_ ("Make one HDR photo from darker and brighter shots of a scene"),
  .help = N_ ("The selected layers are the shots, in any order. They are lined up and mixed into "
              "one layer of scene-linear light, in a new floating-point image."),
  .params = ew_merge_params,
  .n_params = EW_MERGE_N_PARAMS,
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
};
