/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/smooth/smooth.h"

#include <math.h>

#include "core/fields/map.h"
#include "core/fields/store.h"
#include "core/tools/smooth/antialias-kernels.h"

/* R'G'B' is scaled to the range of L*. */
#define CHANNEL_SCALE 100.0f

/* What the passes before the last may keep of their results, together. */
#define PASS_BUDGET ((size_t)160 << 20)

typedef struct
{
  float lightness, color;
} Amounts;

static bool
by_channels (const double *values)
{
  return (EwEdges)values[EW_SMOOTH_EDGES] == EW_EDGES_CHANNELS;
}

EwModel
ew_smooth_model (const double *values)
{
  return by_channels (values) ? EW_MODEL_PERCEPTUAL : EW_MODEL_LAB;
}

EwFilter
ew_smooth_filter (const double *values, const double scale)
{
  const EwEdges edges = (EwEdges)values[EW_SMOOTH_EDGES];

  return (EwFilter){
    .radius
    = values[EW_SMOOTH_WHOLE_IMAGE] != 0 ? INFINITY : (float)(values[EW_SMOOTH_RADIUS] * scale),
    .threshold = (float)values[EW_SMOOTH_THRESHOLD],
    .guides = edges == EW_EDGES_COLOR ? 3 : 1,
    .values = edges == EW_EDGES_LIGHTNESS ? 2 : 0,
    .filter_guide = true,
    .quality = (EwQuality)values[EW_SMOOTH_QUALITY],
    .engine = (EwEngineId)values[EW_SMOOTH_ENGINE],
    .tolerance = (float)values[EW_SMOOTH_TOLERANCE],
    .adaptive = values[EW_SMOOTH_ADAPTIVE] != 0,
  };
}

static EwError
scale_colors (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)scratch;
  for (int c = 0; c < 4; c++)
    {
      const float factor = c < 3 ? *(const float *)args : 1;

      for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
        {
          const float *restrict from = ew_planes_row (in, c, y);
          float *restrict to = ew_planes_row (out, c, y);

          for (int x = 0; x < out->rect.width; x++)
            to[x] = from[x] * factor;
        }
    }
  return NULL;
}

static EwField *
scaled (EwField *input, const float factor)
{
  return ew_field_map (&(EwMap){ scale_colors, 4, 0, &factor, sizeof factor }, &input, 1);
}

EwField *
ew_smooth_input (const EwLayer *layer, const EwRect frame, const double *values)
{
  EwField *input = ew_layer_field (layer, frame, ew_smooth_model (values));

  return by_channels (values) ? scaled (input, CHANNEL_SCALE) : input;
}

EwField *
ew_smooth_between_passes (EwField *pass, const EwFilter *filter, const double *values)
{
  if (!pass)
    return NULL;

  /* A cache must hold the rows that all later passes reach. Where that would be too much, the
   * radius is large, the engine keeps a summary of its own, and reading twice is the lean way. */
  const double kept = values[EW_SMOOTH_ITERATIONS] - 1;
  const double rows = fmin (2 * kept * ew_filter_reach (filter), pass->height);
  const double needed = kept * rows * pass->width * pass->channels * sizeof (float);
  const EwEngineId engine = ew_filter_engine (filter);

  if (needed > (double)PASS_BUDGET && engine != EW_ENGINE_EXACT && engine != EW_ENGINE_SAMPLED)
    return pass;
  return ew_field_cache (pass, (size_t)((double)PASS_BUDGET / kept));
}

static EwField *
repeat (EwField *field, const EwFilter *filter, const double *values)
{
  for (int i = 1; i < (int)values[EW_SMOOTH_ITERATIONS]; i++)
    field = ew_smooth_between_passes (ew_field_filter (field, filter), filter, values);
  return ew_field_filter (field, filter);
}

EwField *
ew_smooth_passes (EwField *input, const EwFilter *filter, const double *values)
{
  EwField *channel[3];

  if (!by_channels (values))
    return repeat (input, filter, values);
  for (int c = 0; c < 3; c++)
    channel[c] = repeat (ew_field_pick (ew_field_ref (input), (int[]){ c, 3 }, 2), filter, values);
  ew_field_unref (input);
  return ew_field_join (ew_field_join (ew_field_pick (channel[0], (int[]){ 0 }, 1),
                                       ew_field_pick (channel[1], (int[]){ 0 }, 1)),
                        channel[2]);
}

/* Each takes the original, then the filtered pixels. */
static EwError
blend_lab (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Amounts *amounts = args;
  const float share[4] = { amounts->lightness, amounts->color, amounts->color, 0 };

  (void)scratch;
  for (int c = 0; c < 4; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict from = ew_planes_row (&in[0], c, y);
        const float *restrict toward = ew_planes_row (&in[1], c, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = from[x] + share[c] * (toward[x] - from[x]);
      }
  return NULL;
}

/* In R'G'B', the change of luma stands for that of lightness, and the rest for that of color. */
static EwError
blend_channels (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  static const float luma[3] = { 0.2126f, 0.7152f, 0.0722f };
  const Amounts *amounts = args;

  (void)scratch;
  ew_planes_copy (out, &in[0]);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        float change[3], lighter = 0;

        for (int c = 0; c < 3; c++)
          {
            change[c] = *ew_planes_at (&in[1], c, x, y) - *ew_planes_at (&in[0], c, x, y);
            lighter += luma[c] * change[c];
          }
        for (int c = 0; c < 3; c++)
          *ew_planes_at (out, c, x, y)
              += amounts->lightness * lighter + amounts->color * (change[c] - lighter);
      }
  return NULL;
}

EwField *
ew_smooth_output (EwField *original, EwField *filtered, const double *values)
{
  const Amounts amounts
      = { (float)values[EW_SMOOTH_LIGHTNESS_AMOUNT], (float)values[EW_SMOOTH_COLOR_AMOUNT] };
  const EwMap blend
      = { by_channels (values) ? blend_channels : blend_lab, 4, 0, &amounts, sizeof amounts };

  if (amounts.lightness == 1 && amounts.color == 1)
    ew_field_unref (original);
  else
    filtered = ew_field_map (&blend, (EwField *[]){ original, filtered }, 2);
  return by_channels (values) ? scaled (filtered, 1 / CHANNEL_SCALE) : filtered;
}

static EwError
antialias (const EwPlanes *in, const EwPlanes *out, const void *amount, EwScratch *scratch)
{
  EwPlanes spare;

  EW_TRY (ew_planes_borrow (&spare, in->rect, 6, scratch));
  for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
    {
      const float *restrict alpha = ew_planes_row (&in[1], 3, y);
      float *restrict both = ew_planes_row (&in[0], 3, y);

      for (int x = 0; x < in->rect.width; x++)
        both[x] *= alpha[x];
    }
  EW_SIMD_PICK (ew_antialias_kernels)
      ->restore (&in[0], &in[1], &spare, *(const float *)amount, out);
  return NULL;
}

void
ew_smooth_finish (const EwRecipe *recipe, const EwLayer *edges, EwField *output, EwResult *result)
{
  const double *values = recipe->values;
  const float amount = (float)values[EW_SMOOTH_LIGHTNESS_AMOUNT];

  result->field = output;
  result->model = ew_smooth_model (values);

  if (values[EW_SMOOTH_ANTIALIAS] == 0 || amount == 0)
    return;
  if (result->model == EW_MODEL_LAB)
    {
      output = ew_field_linear_from_lab (output, &recipe->layer->space);
      result->model = EW_MODEL_LINEAR;
    }
  result->field = ew_field_map (
      &(EwMap){ antialias, 4, EW_ANTIALIAS_MARGIN, &amount, sizeof amount },
      (EwField *[]){ ew_layer_field (edges, recipe->layer->extent, result->model), output }, 2);
}

int
ew_smooth_margin (const double *values)
{
  return values[EW_SMOOTH_ANTIALIAS] != 0 ? EW_ANTIALIAS_MARGIN : 0;
}

int
ew_smooth_reach (const double *values, const int width, const int height)
{
  const EwFilter filter = ew_smooth_filter (values, 1);

  (void)width;
  (void)height;
  if (ew_filter_check (&filter))
    return 0;
  return ew_min (ew_filter_reach (&filter) * (int)values[EW_SMOOTH_ITERATIONS]
                     + ew_smooth_margin (values),
                 EW_REACH_ALL);
}

double
ew_smooth_cost (const double *values)
{
  const EwFilter filter = ew_smooth_filter (values, 1);
  const double conversions = 8;

  return conversions
         + ew_filter_cost (&filter) * values[EW_SMOOTH_ITERATIONS] * (by_channels (values) ? 3 : 1);
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  const EwFilter filter = ew_smooth_filter (recipe->values, recipe->scale);

  EW_TRY (ew_filter_check (&filter));

  EwField *input = ew_smooth_input (recipe->layer, recipe->layer->extent, recipe->values);
  EwField *filtered = ew_smooth_passes (ew_field_ref (input), &filter, recipe->values);

  ew_smooth_finish (recipe, recipe->layer, ew_smooth_output (input, filtered, recipe->values),
                    result);
  return NULL;
}

const EwTool ew_tool_smooth = {
  .name = "smooth",
  .title = N_ ("Smooth"),
  .keywords = N_ ("bilateral filter, surface blur, cartoon"),
  .blurb = N_ ("Smooth surfaces and keep edges sharp"),
  .help = N_ ("A bilateral filter: each pixel becomes the mean of the pixels that are both near it "
              "and like it. Skin, sky and noise even out, and outlines stay as they are."),
  .params = ew_smooth_params,
  .n_params = EW_SMOOTH_N_PARAMS,
  .build = build,
  .reach = ew_smooth_reach,
  .is_effect = true,
};
