/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/brush.h"

#include "core/fields/map.h"
#include "core/tools/brush/adjust.h"
#include "core/tools/brush/fill.h"
#include "core/tools/brush/guide.h"
#include "core/tools/brush/trace.h"
#include "core/tools/brush/view.h"

/* Each part is made when first needed. */
typedef struct
{
  EwMarks marks;  /* of the second layer */
  EwTrace *trace; /* of the marks */
  EwField *painting;
  EwFill *fill;
  EwDetailBase base;
} State;

static void
clear_state (void *data)
{
  State *state = data;

  ew_marks_free (&state->marks);
  ew_trace_free (state->trace);
  ew_field_unref (state->painting);
  ew_fill_free (state->fill);
  ew_field_unref (state->base.field);
}

static EwField *
layer_as (const EwRecipe *recipe, const EwModel model)
{
  return ew_field_from_source (recipe->layer, recipe->layer->extent, model);
}

static EwError
read_marks (State *state, const EwRecipe *recipe)
{
  return state->marks.sides ? NULL : ew_marks_read_layer (&state->marks, recipe);
}

static EwError
trace_marks (State *state, const EwRecipe *recipe, EwDabs *dabs)
{
  const float unit = (float)(ew_marks_factor (recipe->layer) / recipe->scale);

  EW_TRY (read_marks (state, recipe));
  if (!state->trace)
    EW_TRY (ew_trace_new (&state->marks, unit, &state->trace));
  return ew_trace_dabs (state->trace, (float)recipe->values[EW_BRUSH_RADIUS], dabs);
}

static EwError
paint (State *state, const EwRecipe *recipe, const EwDabs first, const EwDabs second)
{
  if (!state->painting)
    state->painting = ew_painting_new (ew_mask_colors (layer_as (recipe, EW_MODEL_LAB)));
  if (!state->painting)
    return ew_error_memory;
  return ew_painting_set (state->painting, first, second, (float)recipe->scale,
                          (EwSpread)recipe->values[EW_BRUSH_SPREAD] == EW_SPREAD_FILL,
                          (float)recipe->values[EW_BRUSH_THRESHOLD]);
}

static EwError
spread_local (State *state, const EwRecipe *recipe, const EwStrokes *strokes, EwField **mask)
{
  EwDabs traced = { 0 };

  if (recipe->aux)
    EW_TRY (trace_marks (state, recipe, &traced));
  EW_TRY (paint (state, recipe, traced, (EwDabs){ strokes->dabs, strokes->count }));
  *mask = ew_field_pick (ew_field_ref (state->painting), (int[]){ EW_PAINT_INCLUDED }, 1);
  return NULL;
}

/* Takes a mask, then a painting. */
static EwError
paint_over (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args;
  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *under = ew_planes_row (&in[0], 0, y);
      const float *included = ew_planes_row (&in[1], EW_PAINT_INCLUDED, y);
      const float *covered = ew_planes_row (&in[1], EW_PAINT_COVERED, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = under[x] * (1 - covered[x]) + included[x];
    }
  return NULL;
}

/* A stroke grows when it ends. Until then it shows as it is, over what the others have grown to. */
static EwError
spread_fill (State *state, const EwRecipe *recipe, const EwStrokes *strokes, EwField **mask)
{
  const EwDabs settled = { strokes->dabs, strokes->settled };
  const EwDabs drawn = { strokes->dabs + strokes->settled, strokes->count - strokes->settled };

  EW_TRY (read_marks (state, recipe));
  if (!state->fill)
    EW_TRY (ew_fill_new (recipe, &state->fill));
  EW_TRY (paint (state, recipe, drawn, (EwDabs){ 0 }));
  EW_TRY (ew_fill_solve (state->fill, recipe, &state->marks, settled,
                         (float)recipe->values[EW_BRUSH_THRESHOLD], mask));
  if (drawn.count > 0)
    *mask = ew_field_map (&(EwMap){ .func = paint_over, .channels = 1 },
                          (EwField *[]){ *mask, ew_field_ref (state->painting) }, 2);
  return NULL;
}

static EwError
invert (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args;
  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *from = ew_planes_row (in, 0, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = 1 - from[x];
    }
  return NULL;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  static const EwStrokes no_strokes = { 0 };
  const EwStrokes *strokes = recipe->attachment ? recipe->attachment : &no_strokes;
  const double *values = recipe->values;
  const EwBrushShow show = (EwBrushShow)values[EW_BRUSH_SHOW];
  State *state = recipe->state;
  EwField *mask = NULL;

  result->model = show == EW_BRUSH_SHOW_RESULT ? EW_MODEL_LINEAR : EW_MODEL_PERCEPTUAL;
  if (show == EW_BRUSH_SHOW_RESULT && !ew_brush_adjusts (values))
    {
      result->field = layer_as (recipe, result->model);
      return NULL;
    }

  EW_TRY ((EwSpread)values[EW_BRUSH_SPREAD] == EW_SPREAD_FILL
              ? spread_fill (state, recipe, strokes, &mask)
              : spread_local (state, recipe, strokes, &mask));
  if (values[EW_BRUSH_INVERT] != 0)
    mask = ew_field_map (&(EwMap){ .func = invert, .channels = 1 }, &mask, 1);

  if (show == EW_BRUSH_SHOW_MASK)
    result->field = ew_mask_as_gray (mask);
  else if (show == EW_BRUSH_SHOW_OVERLAY)
    result->field = ew_mask_as_overlay (mask, layer_as (recipe, result->model),
                                        (EwOverlayColor)values[EW_BRUSH_OVERLAY_COLOR]);
  else
    result->field = ew_mask_as_blend (mask, layer_as (recipe, result->model),
                                      ew_mask_adjusted (recipe, &state->base));
  return NULL;
}

const EwTool ew_tool_brush = {
  .name = "mask",
  .title = N_ ("Brush"),
  .blurb = N_ ("Paint roughly, and get a mask that stops at edges"),
  .help = N_ ("Strokes take in the similar colors near them, or grow to whole objects. Adjust the "
              "photo through the mask, or keep it as a layer mask, a selection or a channel."),
  .params = ew_brush_params,
  .n_params = EW_BRUSH_N_PARAMS,
  .aux = { .name = "strokes",
           .label = N_ ("Strokes fro_m"),
           .blurb = N_ ("A layer with strokes on it: white includes, black excludes, and "
                        "transparent is unmarked"),
           .optional = true },
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  /* Even a local stroke is traced as a whole: a change to one end can move the other's dabs. */
  .reach = ew_tool_reach_all,
};
