/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth, Sharpen and Hue come first, each once, by the sum of what the masks ask of it. Then Tone
 * shapes the result for one mask after the other. All go by what was measured on the photo as it
 * comes in, so that is done once, and one mask's slider costs the others nothing. */
#include "core/tools/local/adjust.h"

#include "core/fields/store.h"
#include "core/tools/sharpen/sharpen.h"
#include "core/tools/smooth/smooth.h"
#include "core/tools/tone/tone.h"

/* Smooth's radius, as a share of the layer's longer side; and its threshold. */
#define SMOOTH_RADIUS 0.002
#define LEAST_SMOOTH_RADIUS 1.5
#define SMOOTH_THRESHOLD 8
/* Halfway, a soft photo has its blur undone. */
#define SHARPEN_AMOUNT 2
/* For a dialog's view of each. */
#define CACHE_BYTES ((size_t)32 << 20)
#define RADIANS_PER_DEGREE 0.017453292f

/* In the order of the adjustments. */
enum
{
  HUE,
  SMOOTH,
  SHARPEN,
  N_SUMS,
};

typedef struct
{
  EwCover cover;
  float amounts[N_SUMS];
  bool shapes;
  EwToneShape shape;
} Item;

typedef struct
{
  EwField field; /* its input is the photo */
  EwSpace space;
  /* Each is NULL or has a reference, and is needed within the bounds beside it. */
  EwField *split, *changed[N_SUMS];
  EwRect split_bounds, bounds[N_SUMS];
  int count;
  Item items[];
} AdjustField;

static EwError
adjust_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const AdjustField *self = (const AdjustField *)field;

  EW_TRY (ew_field_prepare_inputs (field, rect, job));
  if (self->split)
    EW_TRY (ew_field_prepare (self->split, ew_rect_intersect (rect, self->split_bounds), job));
  for (int i = SMOOTH; i < N_SUMS; i++)
    if (self->changed[i])
      EW_TRY (ew_field_prepare (self->changed[i], ew_rect_intersect (rect, self->bounds[i]), job));
  for (const Item *item = self->items; item < self->items + self->count; item++)
    EW_TRY (
        ew_field_prepare (item->cover.field, ew_rect_intersect (rect, item->cover.bounds), job));
  return NULL;
}

/* The part of `weight` that is not 0; its rectangle may be empty. */
static EwPlanes
trimmed (const EwPlanes *weight)
{
  EwRect used = { 0 };

  for (int y = weight->rect.y; y < ew_rect_bottom (weight->rect); y++)
    {
      const float *row = ew_planes_row (weight, 0, y);
      int first = 0, end = weight->rect.width, any = 0;

      for (int x = 0; x < end; x++)
        any |= row[x] != 0;
      if (!any)
        continue;
      while (row[first] == 0)
        first++;
      while (row[end - 1] == 0)
        end--;
      used = ew_rect_union (used, (EwRect){ weight->rect.x + first, y, end - first, 1 });
    }
  return ew_rect_is_empty (used) ? (EwPlanes){ 0 } : ew_planes_crop (weight, used);
}

/* colors += weight (to - from), over the weight's rectangle. Where that is 0, not a bit changes. */
static void
add_change (const EwPlanes *colors, const EwPlanes *weight, const EwPlanes *to,
            const EwPlanes *from)
{
  const EwRect rect = weight->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int c = 0; c < 3; c++)
      {
        const float *share = ew_planes_row (weight, 0, y);
        const float *after = ew_planes_at (to, c, rect.x, y);
        const float *before = ew_planes_at (from, c, rect.x, y);
        float *color = ew_planes_at (colors, c, rect.x, y);

        for (int x = 0; x < rect.width; x++)
          {
            const float change = share[x] * (after[x] - before[x]);

            color[x] += fabsf (change) < INFINITY ? change : 0;
          }
      }
}

/* What all masks ask of one adjustment; the rectangle is empty for nothing. */
static EwError
sum_up (const AdjustField *self, const EwPlanes *weights, const int which, EwPlanes *sum,
        EwScratch *scratch)
{
  EwRect rect = { 0 };

  *sum = (EwPlanes){ 0 };
  for (int i = 0; i < self->count; i++)
    if (self->items[i].amounts[which] != 0)
      rect = ew_rect_union (rect, weights[i].rect);
  if (ew_rect_is_empty (rect))
    return NULL;
  EW_TRY (ew_planes_borrow (sum, rect, 1, scratch));
  ew_planes_fill (sum, 0);
  for (int i = 0; i < self->count; i++)
    {
      const float amount = self->items[i].amounts[which], most = which == HUE ? INFINITY : 1;
      const EwRect own = weights[i].rect;

      for (int y = own.y; amount != 0 && y < ew_rect_bottom (own); y++)
        {
          const float *weight = ew_planes_row (&weights[i], 0, y);
          float *restrict to = ew_planes_at (sum, 0, own.x, y);

          for (int x = 0; x < own.width; x++)
            to[x] = to[x] + amount * weight[x] < most ? to[x] + amount * weight[x] : most;
        }
    }
  return NULL;
}

static float
least_of (const float matrix[9], const float rgb[3])
{
  float least = 0;

  for (const float *row = matrix; row < matrix + 9; row += 3)
    {
      const float value = row[0] * rgb[0] + row[1] * rgb[1] + row[2] * rgb[2];

      least = value < least ? value : least;
    }
  return least;
}

/* No blue is as light as a vivid yellow. A color that was turned further out of sRGB than it had
 * been pales until it fits, and keeps its luminance. */
static void
fit_gamut (const EwSpace *space, const EwPlanes *before, const EwPlanes *turned)
{
  const EwRect rect = turned->rect;
  const float *to_y = space->to_xyz + 3;
  float to_srgb[9];

  ew_space_convert (space, &ew_space_srgb, 1, to_srgb);
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        float old[3], color[3];

        for (int c = 0; c < 3; c++)
          {
            old[c] = *ew_planes_at (before, c, x, y);
            color[c] = *ew_planes_at (turned, c, x, y);
          }

        const float least = least_of (to_srgb, color), allowed = least_of (to_srgb, old);
        const float gray = to_y[0] * color[0] + to_y[1] * color[1] + to_y[2] * color[2];

        for (int c = 0; c < 3 && least < allowed && gray > 0; c++)
          *ew_planes_at (turned, c, x, y)
              = gray + (color[c] - gray) * (gray - allowed) / (gray - least);
      }
}

/* Leaves 1 in `angles` where a pixel has been turned. */
static EwError
turn_hues (const EwSpace *space, const EwPlanes *angles, const EwPlanes *colors, EwScratch *scratch)
{
  const EwRect rect = angles->rect;
  float last = 0, along = 1, across = 0;
  EwPlanes turned;

  EW_TRY (ew_planes_borrow (&turned, rect, 3, scratch));
  ew_planes_copy (&turned, colors);
  ew_planes_convert_lab (&turned, space, true);
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      float *angle = ew_planes_row (angles, 0, y);
      float *a = ew_planes_row (&turned, 1, y), *b = ew_planes_row (&turned, 2, y);

      for (int x = 0; x < rect.width; x++)
        {
          const float old_a = a[x];

          if (angle[x] != last)
            {
              last = angle[x];
              along = cosf (RADIANS_PER_DEGREE * last);
              across = sinf (RADIANS_PER_DEGREE * last);
            }
          a[x] = along * old_a - across * b[x];
          b[x] = across * old_a + along * b[x];
          angle[x] = (float)(last != 0);
        }
    }
  ew_planes_convert_lab (&turned, space, false);
  fit_gamut (space, colors, &turned);
  add_change (colors, angles, &turned, colors);
  return NULL;
}

/* `photo` stays as it is. */
static EwError
retouch (const AdjustField *self, const EwPlanes *weights, const EwPlanes *photo,
         const EwPlanes *colors, EwScratch *scratch)
{
  EwPlanes sum, changed;

  for (int i = SMOOTH; i < N_SUMS; i++)
    {
      EW_TRY (sum_up (self, weights, i, &sum, scratch));
      if (ew_rect_is_empty (sum.rect))
        continue;
      EW_TRY (ew_field_borrow (self->changed[i], sum.rect, &changed, scratch));
      add_change (colors, &sum, &changed, photo);
    }
  EW_TRY (sum_up (self, weights, HUE, &sum, scratch));
  return ew_rect_is_empty (sum.rect) ? NULL : turn_hues (&self->space, &sum, colors, scratch);
}

/* `split` lies within `out`. */
static EwError
shape (const AdjustField *self, const EwPlanes *weights, const EwPlanes *split, const EwPlanes *out,
       EwScratch *scratch)
{
  const EwPlanes colors = ew_planes_select (split, 0, 3);
  EwPlanes room;

  EW_TRY (ew_planes_borrow (&room, split->rect, 4, scratch));
  ew_planes_copy (&colors, out);
  for (int i = 0; i < self->count; i++)
    if (self->items[i].shapes && !ew_rect_is_empty (weights[i].rect))
      {
        const EwPlanes in = ew_planes_crop (split, weights[i].rect);
        const EwPlanes shaped = ew_planes_crop (&room, weights[i].rect);

        ew_tone_shape (&self->items[i].shape, &in, &shaped);
        add_change (&colors, &weights[i], &shaped, &colors);
      }
  ew_planes_copy (out, &colors);
  return NULL;
}

static EwError
adjust_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const AdjustField *self = (const AdjustField *)field;
  EwPlanes *weights = ew_scratch_alloc (scratch, self->count, sizeof *weights);
  EwRect shaped = { 0 };
  EwPlanes photo;

  if (!weights)
    return ew_error_memory;
  for (int i = 0; i < self->count; i++)
    {
      const EwCover *cover = &self->items[i].cover;
      const EwRect rect = ew_rect_intersect (out->rect, cover->bounds);

      weights[i] = (EwPlanes){ 0 };
      if (ew_rect_is_empty (rect))
        continue;
      EW_TRY (ew_field_borrow (cover->field, rect, &weights[i], scratch));
      weights[i] = trimmed (&weights[i]);
      if (self->items[i].shapes)
        shaped = ew_rect_union (shaped, weights[i].rect);
    }

  /* The split has the photo in it. */
  const bool is_all = ew_rect_equal (shaped, out->rect);

  EW_TRY (ew_field_borrow (is_all ? self->split : field->inputs[0], out->rect, &photo, scratch));
  ew_planes_copy (out, &photo);
  EW_TRY (retouch (self, weights, &photo, out, scratch));
  if (ew_rect_is_empty (shaped))
    return NULL;
  if (!is_all)
    EW_TRY (ew_field_borrow (self->split, shaped, &photo, scratch));
  return shape (self, weights, &photo, out, scratch);
}

static void
adjust_clear (EwField *field)
{
  AdjustField *self = (AdjustField *)field;

  ew_field_unref (self->split);
  for (int i = 0; i < N_SUMS; i++)
    ew_field_unref (self->changed[i]);
  for (int i = 0; i < self->count; i++)
    ew_field_unref (self->items[i].cover.field);
}

static EwRecipe
recipe_with (const EwRecipe *recipe, const double *values)
{
  return (EwRecipe){
    .layer = recipe->layer, .values = values, .scale = recipe->scale, .job = recipe->job
  };
}

/* Tone gives blown areas back what its highlights take. A sun also gets back what else darkens it,
 * since one that has turned gray is never meant. A white sky does not, or Exposure would do
 * nothing. */
static EwError
plan_tone (EwAdjuster *adjuster, const EwLocalMask *mask, const EwRecipe *recipe, Item *item,
           EwField **split)
{
  const bool keeps_white = mask->values[EW_ADJUST_KEEP_WHITE] != 0;
  double values[EW_MAX_PARAMS];

  ew_tool_defaults (&ew_tool_tone, values);
  for (int i = 0; i < EW_ADJUST_HUE; i++)
    values[ew_adjustments[i] - ew_tone_params] = mask->values[i];
  values[EW_TONE_KEEP_WHITE] = keeps_white;
  values[EW_TONE_ROLL_OFF] = 1;
  values[EW_TONE_TEXTURE] = ew_local_mask_sets (mask, EW_ADJUST_HIGHLIGHTS, EW_ADJUST_DETAIL)
                            || (keeps_white && mask->values[EW_ADJUST_EXPOSURE] < 0);
  EW_TRY (ew_tone_plan (&adjuster->tone, recipe_with (recipe, values), &item->shape, split));
  if (keeps_white)
    item->shape.sun_gain
        = fmaxf (-item->shape.base.gain[(ptrdiff_t)-EW_DARKEST_STOP * EW_STEPS_PER_STOP]
                     - item->shape.white_gain,
                 0);
  return NULL;
}

static EwError
run_once (EwStep *step, const EwRecipe recipe, const bool caches, EwField **linear)
{
  EwResult result;

  EW_TRY (ew_step_run (step, recipe, &result));
  *linear = ew_field_convert (result.field, result.model, EW_MODEL_LINEAR, &recipe.layer->space);
  if (caches)
    *linear = ew_field_cache (*linear, CACHE_BYTES);
  return *linear ? NULL : ew_error_memory;
}

static EwError
make_smoothed (EwAdjuster *adjuster, const EwRecipe *recipe)
{
  const EwRect extent = recipe->layer->extent;
  double values[EW_MAX_PARAMS];

  ew_tool_defaults (&ew_tool_smooth, values);
  values[EW_SMOOTH_RADIUS]
      = fmin (fmax (SMOOTH_RADIUS * ew_max (extent.width, extent.height) / recipe->scale,
                    LEAST_SMOOTH_RADIUS),
              ew_smooth_params[EW_SMOOTH_RADIUS].max);
  values[EW_SMOOTH_THRESHOLD] = SMOOTH_THRESHOLD;
  adjuster->smooth.tool = &ew_tool_smooth;
  return run_once (&adjuster->smooth, recipe_with (recipe, values), recipe->is_watched,
                   &adjuster->smoothed);
}

static EwError
make_sharpened (EwAdjuster *adjuster, const EwAdjuster *finer, const EwRecipe *recipe)
{
  double values[EW_MAX_PARAMS];

  ew_tool_defaults (&ew_tool_sharpen, values);
  values[EW_SHARPEN_AMOUNT] = SHARPEN_AMOUNT;
  EwRecipe own = recipe_with (recipe, values);
  own.finer_state = finer ? finer->sharpen.state : NULL;
  own.finer_scale = recipe->finer_scale;
  adjuster->sharpen.tool = &ew_tool_sharpen;
  return run_once (&adjuster->sharpen, own, recipe->is_watched, &adjuster->sharpened);
}

static EwError
plan (AdjustField *self, EwAdjuster *adjuster, const EwAdjuster *finer,
      const EwLocalMask *const *masks, const EwRecipe *recipe)
{
  EwField *split = NULL;

  adjuster->tone.tool = &ew_tool_tone;
  for (int i = 0; i < self->count; i++)
    {
      Item *item = &self->items[i];

      if (!item->cover.field)
        return ew_error_memory;
      for (int sum = 0; sum < N_SUMS; sum++)
        {
          item->amounts[sum] = (float)masks[i]->values[EW_ADJUST_HUE + sum];
          if (item->amounts[sum] != 0)
            self->bounds[sum] = ew_rect_union (self->bounds[sum], item->cover.bounds);
        }
      item->shapes = ew_local_mask_sets (masks[i], 0, EW_ADJUST_HUE);
      if (!item->shapes)
        continue;
      self->split_bounds = ew_rect_union (self->split_bounds, item->cover.bounds);
      EW_TRY (plan_tone (adjuster, masks[i], recipe, item, &split));
    }
  if (!adjuster->smoothed && !ew_rect_is_empty (self->bounds[SMOOTH]))
    EW_TRY (make_smoothed (adjuster, recipe));
  if (!adjuster->sharpened && !ew_rect_is_empty (self->bounds[SHARPEN]))
    EW_TRY (make_sharpened (adjuster, finer, recipe));
  self->split = ew_field_ref (split);
  self->changed[SMOOTH] = ew_field_ref (adjuster->smoothed);
  self->changed[SHARPEN] = ew_field_ref (adjuster->sharpened);
  return NULL;
}

EwError
ew_local_adjust (EwAdjuster *adjuster, const EwAdjuster *finer, const EwLocalMask *const *masks,
                 const EwCover *covers, const int count, const EwRecipe *recipe, EwField **result)
{
  static const EwFieldClass klass = { adjust_prepare, adjust_read, adjust_clear };

  *result = ew_layer_field (recipe->layer, recipe->layer->extent, EW_MODEL_LINEAR);
  if (count == 0)
    return NULL;

  AdjustField *self = ew_field_new (&klass, sizeof *self + count * sizeof (Item), result, 1);

  *result = self ? &self->field : NULL;
  for (int i = 0; i < count; i++)
    if (self)
      self->items[self->count++].cover = covers[i];
    else
      ew_field_unref (covers[i].field);
  if (!self)
    return ew_error_memory;
  self->space = recipe->layer->space;
  return plan (self, adjuster, finer, masks, recipe);
}

void
ew_adjuster_clear (EwAdjuster *adjuster)
{
  ew_field_unref (adjuster->smoothed);
  ew_field_unref (adjuster->sharpened);
  ew_step_clear (&adjuster->tone);
  ew_step_clear (&adjuster->smooth);
  ew_step_clear (&adjuster->sharpen);
}
