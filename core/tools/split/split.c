/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/split/split.h"

#include <math.h>

#include "core/engines/filter.h"
#include "core/fields/map.h"

/* About the blur of the sharpest photo: where the ladder of radii starts. */
#define PIXEL_RADIUS 0.5

#define SMALLEST_RADIUS 0.3

static const EwChoice parts[] = {
  { "base", N_ ("Base") },         { "detail-1", N_ ("Detail 1") }, { "detail-2", N_ ("Detail 2") },
  { "detail-3", N_ ("Detail 3") }, { "detail-4", N_ ("Detail 4") }, { NULL, NULL },
};

static const EwParam params[EW_SPLIT_N_PARAMS] = {
  [EW_SPLIT_RADIUS] = {
    .name = "radius", .in_pixels = true,
    .label = N_ ("Si_ze"),
    .blurb = N_ ("The size, in pixels, of the coarsest detail that is taken out of the base"),
    .min = PIXEL_RADIUS, .max = 1000, .initial = 12, .slider_min = 1, .slider_max = 200, .gamma = 3,
    .digits = 1,
  },
  [EW_SPLIT_THRESHOLD] = {
    .name = "threshold",
    .label = N_ ("Edge _threshold"),
    .blurb = N_ ("Differences in color larger than this count as edges, and stay sharp in the "
                 "base"),
    .min = 0.1, .max = 100, .initial = 12, .slider_min = 1, .slider_max = 50, .gamma = 2,
    .digits = 1,
  },
  [EW_SPLIT_SCALES] = {
    .name = "scales",
    .label = N_ ("_Detail layers"),
    .blurb = N_ ("How many layers the detail is divided into, from fine to coarse"),
    .type = EW_PARAM_INT, .min = 1, .max = EW_SPLIT_MAX_SCALES, .initial = 2,
  },
  [EW_SPLIT_SHOW] = {
    .name = "show",
    .label = N_ ("Sho_w"),
    .blurb = N_ ("The part to look at. Detail 1 is the finest"),
    .type = EW_PARAM_CHOICE, .max = EW_SPLIT_MAX_SCALES, .choices = parts,
  },
};

/* Each scale spans the same number of octaves. */
double
ew_split_radius (const double *values, const int level)
{
  const double radius = values[EW_SPLIT_RADIUS];

  return radius * pow (radius / PIXEL_RADIUS, level / values[EW_SPLIT_SCALES] - 1);
}

static EwFilter
filter_of (const double *values, const int level, const double scale)
{
  return (EwFilter){
    .radius = (float)fmax (ew_split_radius (values, level) * scale, SMALLEST_RADIUS),
    .threshold = (float)values[EW_SPLIT_THRESHOLD],
    .guides = 3,
    .filter_guide = true,
    .quality = EW_QUALITY_NORMAL,
  };
}

/* In Lab. Level 0 is the layer itself. */
static EwField *
smoothed (const EwRecipe *recipe, const int level)
{
  const EwFilter filter = filter_of (recipe->values, level, recipe->scale);
  EwField *const layer = ew_layer_field (recipe->layer, recipe->layer->extent, EW_MODEL_LAB);

  return level > 0 ? ew_field_filter (layer, &filter) : layer;
}

/* Half the difference, around the gray that is 0.5 in sRGB: the look of a Linear Light layer. */
static EwError
subtract (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  static const float gray[3] = { 53.389f, 0, 0 };
  const EwPlanes alpha = ew_planes_select (out, 3, 1);
  const EwPlanes finer_alpha = ew_planes_select (&in[0], 3, 1);

  (void)args, (void)scratch;
  for (int c = 0; c < 3; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *const finer = ew_planes_row (&in[0], c, y);
        const float *const coarser = ew_planes_row (&in[1], c, y);
        float *const detail = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          detail[x] = gray[c] + 0.5f * (finer[x] - coarser[x]);
      }
  ew_planes_copy (&alpha, &finer_alpha);
  return NULL;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  const int scales = (int)recipe->values[EW_SPLIT_SCALES];
  const int part = (int)recipe->values[EW_SPLIT_SHOW];

  if (part > scales)
    return N_ ("There are fewer detail layers than the one to be shown.");

  result->model = EW_MODEL_LAB;
  if (part == 0)
    result->field = smoothed (recipe, scales);
  else
    result->field
        = ew_field_map (&(EwMap){ .func = subtract, .channels = 4 },
                        (EwField *[]){ smoothed (recipe, part - 1), smoothed (recipe, part) }, 2);
  return NULL;
}

static int
reach (const double *values, const int width, const int height)
{
  int most = 0;

  (void)width, (void)height;
  for (int level = 1; level <= (int)values[EW_SPLIT_SCALES]; level++)
    {
      const EwFilter filter = filter_of (values, level, 1);

      most = ew_max (most, ew_filter_reach (&filter));
    }
  return most;
}

const EwTool ew_tool_split = {
  .name = "split",
  .title = N_ ("Split into Base and Detail"),
  .keywords = N_ ("frequency separation, wavelet"),
  .blurb = N_ ("Separate color and shading from texture for retouching, without halos"),
  .help
  = N_ ("Frequency separation with the bilateral filter. The procedure makes a layer group of "
        "a base and one to four detail layers that together equal the original; the "
        "operation shows one of these parts."),
  .params = params,
  .n_params = EW_SPLIT_N_PARAMS,
  .build = build,
  .reach = reach,
};
