/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Guided: Smooth with the edges of a second layer, the cross-bilateral filter. */
#include <math.h>

#include "core/fields/map.h"
#include "core/tools/guided/fallback.h"
#include "core/tools/smooth/smooth.h"

/* The fade to plain smoothing is as wide as the radius, within these limits. */
#define NARROWEST_FADE 8
#define WIDEST_FADE 64

static bool
by_channels (const double *values)
{
  return (EwEdges)values[EW_SMOOTH_EDGES] == EW_EDGES_CHANNELS;
}

static EwFilter
cross_filter (const double *values, const double scale)
{
  EwFilter filter = ew_smooth_filter (values, scale);

  filter.filter_guide = false;
  filter.values = by_channels (values) ? 1 : 3;
  return filter;
}

static int
fade_side (const double *values, const double scale)
{
  return (int)ceil (scale * ew_clamp ((int)values[EW_SMOOTH_RADIUS], NARROWEST_FADE, WIDEST_FADE));
}

static EwError
pair_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const int guides = field->inputs[0]->channels - 1, last = out->channels - 1;
  const EwPlanes layer = ew_planes_select (out, guides, out->channels - guides);
  EwPlanes guide = ew_planes_select (out, 0, guides + 1);

  guide.plane[guides] = ew_scratch_alloc (scratch, out->rect.height, out->stride * sizeof (float));
  if (!guide.plane[guides])
    return ew_error_memory;
  EW_TRY (ew_field_read (field->inputs[0], &guide, scratch));
  EW_TRY (ew_field_read (field->inputs[1], &layer, scratch));
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *restrict limit = ew_planes_row (&guide, guides, y);
      float *restrict weight = ew_planes_row (out, last, y);

      for (int x = 0; x < out->rect.width; x++)
        weight[x] = limit[x] < weight[x] ? limit[x] : weight[x];
    }
  return NULL;
}

/* The filter's input: the guide's channels, the layer's, and the lesser of their alphas. With the
 * layer as its own guide, that makes this tool Smooth. */
static EwField *
pair (EwField *guide, EwField *layer)
{
  static const EwFieldClass klass = { .prepare = ew_field_prepare_inputs, .read = pair_read };
  EwField *self = ew_field_new (&klass, sizeof *self, (EwField *[]){ guide, layer }, 2);

  if (self)
    self->channels += layer->channels - 1;
  return self;
}

/* Every pass follows the same guide. */
static EwField *
repeat (EwField *guide, EwField *layer, const EwFilter *filter, const double *values)
{
  for (int i = 1; i < (int)values[EW_SMOOTH_ITERATIONS]; i++)
    layer = ew_smooth_between_passes (ew_field_filter (pair (ew_field_ref (guide), layer), filter),
                                      filter, values);
  return ew_field_filter (pair (guide, layer), filter);
}

static EwField *
with_alpha (EwField *input, const int channel)
{
  return ew_field_pick (input, (int[]){ channel, 3 }, 2);
}

static EwField *
cross_passes (EwField *guide, EwField *layer, const EwFilter *filter, const double *values)
{
  EwField *channel[3];

  if (!by_channels (values))
    return repeat (filter->guides == 3 ? guide : with_alpha (guide, 0), layer, filter, values);
  for (int c = 0; c < 3; c++)
    channel[c] = repeat (with_alpha (ew_field_ref (guide), c), with_alpha (ew_field_ref (layer), c),
                         filter, values);
  ew_field_unref (guide);
  ew_field_unref (layer);
  for (int c = 0; c < 2; c++)
    channel[c] = ew_field_pick (channel[c], (int[]){ 0 }, 1);
  return ew_field_join (ew_field_join (channel[0], channel[1]), channel[2]);
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  const double *values = recipe->values;
  const EwRect frame = recipe->layer->extent;
  const EwFilter plain = ew_smooth_filter (values, recipe->scale);
  const EwFilter cross = cross_filter (values, recipe->scale);

  if (ew_rect_is_empty (ew_rect_intersect (recipe->aux->extent, frame)))
    {
      EW_TRY (ew_tool_smooth.build (recipe, result));
      result->notice
          = N_ ("The guide does not overlap the layer, so the layer's own edges are used.");
      return NULL;
    }
  EW_TRY (ew_filter_check (&plain));
  EW_TRY (ew_filter_check (&cross));

  EwField *input = ew_smooth_input (recipe->layer, frame, values);
  EwField *guide = ew_smooth_input (recipe->aux, frame, values);
  EwField *filtered = ew_field_fallback (cross_passes (guide, ew_field_ref (input), &cross, values),
                                         ew_smooth_passes (ew_field_ref (input), &plain, values),
                                         ew_layer_field (recipe->aux, frame, EW_MODEL_LINEAR),
                                         fade_side (values, recipe->scale));

  ew_smooth_finish (recipe, recipe->aux, ew_smooth_output (input, filtered, values), result);
  return NULL;
}

static int
reach (const double *values, const int width, const int height)
{
  const EwFilter cross = cross_filter (values, 1);

  if (ew_filter_check (&cross))
    return 0;

  const int passes = ew_max (ew_filter_reach (&cross) * (int)values[EW_SMOOTH_ITERATIONS],
                             ew_smooth_reach (values, width, height));

  return ew_min (ew_max (passes, EW_FALLBACK_SQUARES * fade_side (values, 1))
                     + ew_smooth_margin (values),
                 EW_REACH_ALL);
}

const EwTool ew_tool_guided = {
  .name = "guided",
  .title = N_ ("Guided Smooth"),
  .keywords = N_ ("joint or cross bilateral filter"),
  .blurb = N_ ("Smooth a layer along the edges of another"),
  .help = N_ ("A cross-bilateral filter: each pixel becomes the mean of the nearby pixels that are "
              "like it in the guide. It cleans a noisy shot along a clean one, and fits a rough "
              "mask to a photo. Where the guide has no pixels, the layer's own edges are used."),
  .params = ew_smooth_params,
  .n_params = EW_SMOOTH_N_PARAMS,
  .aux = { .name = "guide",
           .label = N_ ("Edges _from"),
           .blurb = N_ ("The layer whose edges are kept") },
  .build = build,
  .reach = reach,
};
