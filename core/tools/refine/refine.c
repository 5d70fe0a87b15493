/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/refine/refine.h"

#include "core/base/ramp.h"
#include "core/fields/blur.h"
#include "core/fields/map.h"
#include "core/masks/matting/matting.h"
#include "core/masks/view.h"

typedef struct
{
  EwMatting matting;
  /* What it was solved for. */
  double width;
  uint64_t strokes;
  const char *problem;
} State;

typedef struct
{
  float zero, one;
} Levels;

static EwField *
rough_mask (const EwRecipe *recipe)
{
  const EwRect extent = recipe->layer->extent;

  return ew_recipe_aux (recipe, 0)
             ? ew_mask_from_layer (recipe->aux, extent)
             : ew_field_pick (ew_layer_field (recipe->layer, extent, EW_MODEL_PERCEPTUAL),
                              (int[]){ 3 }, 1);
}

static EwError
update (State *state, const EwRecipe *recipe)
{
  const EwStrokes *strokes = recipe->attachment;
  const EwDab *dabs = strokes ? strokes->dabs : NULL;
  const int count = strokes ? strokes->settled : 0;
  const double width = recipe->values[EW_REFINE_WIDTH];
  const uint64_t fingerprint = ew_dabs_fingerprint (dabs, count);

  if (!state->matting.factor)
    EW_TRY (ew_matting_start (&state->matting, recipe->layer, rough_mask (recipe), recipe->job));
  if (state->matting.model && state->width == width && state->strokes == fingerprint)
    return NULL;
  state->width = width;
  state->strokes = fingerprint;
  return ew_matting_solve (&state->matting, (float)(width * recipe->scale), dabs, count,
                           (float)recipe->scale, recipe->job);
}

static EwError
stretch (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Levels levels = *(const Levels *)args;

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *restrict from = ew_planes_row (in, 0, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = ew_ramp (from[x], levels.zero, levels.one);
    }
  return NULL;
}

/* Shifting moves the share that becomes a half, and hardening narrows the range around it. */
static EwField *
shaped (EwField *mask, const EwRecipe *recipe)
{
  const double *values = recipe->values;
  const double middle = 0.5 - 0.45 * values[EW_REFINE_SHIFT];
  const double reach = fmin (middle, 1 - middle) * (1 - 0.98 * values[EW_REFINE_HARDNESS]);
  const Levels levels = { (float)(middle - reach), (float)(middle + reach) };

  mask = ew_field_blur (mask, (float)(values[EW_REFINE_FEATHER] * recipe->scale));
  return reach == 0.5 ? mask
                      : ew_field_map (&(EwMap){ stretch, 1, 0, &levels, sizeof levels }, &mask, 1);
}

static const char *
notice_for (const EwPlanes *rough)
{
  bool empty = true, full = true;

  for (int y = 0; y < rough->rect.height && (empty || full); y++)
    for (int x = 0; x < rough->rect.width; x++)
      {
        empty &= *ew_planes_at (rough, 0, x, y) <= 0.1f;
        full &= *ew_planes_at (rough, 0, x, y) > 0.9f;
      }
  if (empty)
    return N_ ("The rough mask is empty on this layer. Select the subject roughly, or paint it "
               "with Brush.");
  return full ? N_ ("There is no edge to refine. Select the subject roughly, give the layer a "
                    "mask, or paint one with Brush.")
              : NULL;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  State *state = recipe->state;
  const EwLayer *layer = recipe->layer;
  const EwStrokes *strokes = recipe->attachment;
  const EwRefineShow show = (EwRefineShow)recipe->values[EW_REFINE_SHOW];

  EW_TRY (update (state, recipe));

  EwField *subject = ew_matting_subject (&state->matting, layer);
  EwField *mask = shaped (ew_field_pick (ew_field_ref (subject), (int[]){ 3 }, 1), recipe);

  result->model = EW_MODEL_PERCEPTUAL;
  result->is_view = show != EW_REFINE_SHOW_CUTOUT;
  result->notice = state->problem
      = strokes && strokes->settled > 0 ? NULL : notice_for (&state->matting.rough);
  if (show == EW_REFINE_SHOW_MASK)
    result->field = ew_mask_as_gray (mask);
  else if (show == EW_REFINE_SHOW_OVERLAY)
    result->field = ew_mask_as_overlay (mask, ew_recipe_backdrop (recipe), EW_OVERLAY_RED);
  else
    result->field = ew_mask_as_cutout (
        mask,
        result->is_view && recipe->shown ? ew_recipe_backdrop (recipe) : ew_field_ref (subject),
        ew_recipe_aux (recipe, 0) ? layer : NULL,
        show == EW_REFINE_SHOW_BLACK   ? EW_BACKDROP_BLACK
        : show == EW_REFINE_SHOW_WHITE ? EW_BACKDROP_WHITE
                                       : EW_BACKDROP_NONE,
        show == EW_REFINE_SHOW_BELOW ? ew_recipe_aux (recipe, 1) : NULL);
  ew_field_unref (subject);
  return NULL;
}

static void
clear_state (void *state)
{
  ew_matting_clear (&((State *)state)->matting);
}

const char *
ew_refine_problem (const void *state)
{
  return ((const State *)state)->problem;
}

const EwTool ew_tool_refine = {
  .name = "refine",
  .title = N_ ("Refine Edge"),
  .keywords = N_ ("cut out, matting, select and mask, remove background"),
  .blurb = N_ ("Cut out hair, fur and twigs: turn a rough selection or mask into a soft, true one"),
  .help
  = N_ ("Works out how much of each pixel near the rough outline is the subject, and what color "
        "the subject has there without the old background."),
  .params = ew_refine_params,
  .n_params = EW_REFINE_N_PARAMS,
  .aux
  = { .name = "rough-mask",
      .label = N_ ("Rough _mask"),
      .blurb = N_ ("White is inside, black outside and gray unknown. Without one: the selection, "
                   "else the layer's mask, else its alpha"),
      .optional = true },
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .reach = ew_tool_reach_all,
};
