/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/adjust.h"

#include <math.h>

#include "core/engines/filter.h"
#include "core/fields/map.h"
#include "core/fields/store.h"
#include "core/tools/brush/params.h"

/* Differences up to about this count as detail, in Lab units. */
#define DETAIL_THRESHOLD 8.0f
#define BASE_BUDGET ((size_t)64 << 20)
/* At full warmth red rises and blue falls by this many stops: about from shade to sunset. */
#define WARMTH_STOPS 0.7

/* Each row makes one channel out of the first three. */
typedef struct
{
  float m[3][3];
} Matrix;

static EwError
multiply (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Matrix matrix = *(const Matrix *)args;
  const EwPlanes alpha_in = ew_planes_select (in, 3, 1);
  const EwPlanes alpha_out = ew_planes_select (out, 3, 1);

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int c = 0; c < 3; c++)
      {
        const float *from[3]
            = { ew_planes_row (in, 0, y), ew_planes_row (in, 1, y), ew_planes_row (in, 2, y) };
        const float *row = matrix.m[c];
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = row[0] * from[0][x] + row[1] * from[1][x] + row[2] * from[2][x];
      }
  ew_planes_copy (&alpha_out, &alpha_in);
  return NULL;
}

static EwField *
times (EwField *input, const Matrix matrix)
{
  return ew_field_map (&(EwMap){ multiply, 4, 0, &matrix, sizeof matrix }, &input, 1);
}

/* Takes the layer, then its base. Only lightness gains detail: in color, that is mostly noise. */
static EwError
scale_detail (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float detail = *(const float *)args;
  const float gain[4] = { detail - 1, fminf (detail - 1, 0), fminf (detail - 1, 0), 0 };

  (void)scratch;
  for (int c = 0; c < 4; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict from = ew_planes_row (&in[0], c, y);
        const float *restrict base = ew_planes_row (&in[1], c, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = from[x] + gain[c] * (from[x] - base[x]);
      }
  return NULL;
}

static EwField *
with_detail (EwField *lab, const EwRecipe *recipe, EwDetailBase *base)
{
  const float detail = (float)recipe->values[EW_BRUSH_DETAIL];
  const EwFilter filter
      = { .radius = (float)(recipe->values[EW_BRUSH_DETAIL_RADIUS] * recipe->scale),
          .threshold = DETAIL_THRESHOLD,
          .guides = 3,
          .filter_guide = true,
          .quality = EW_QUALITY_NORMAL };

  if (!base->field || base->radius != filter.radius)
    {
      ew_field_unref (base->field);
      base->field = ew_field_cache (ew_field_filter (ew_field_ref (lab), &filter), BASE_BUDGET);
      base->radius = filter.radius;
    }
  return ew_field_map (&(EwMap){ scale_detail, 4, 0, &detail, sizeof detail },
                       (EwField *[]){ lab, ew_field_ref (base->field) }, 2);
}

static EwField *
with_color (EwField *lab, const double hue, const double saturation)
{
  const double angle = hue * acos (-1) / 180;
  const float along = (float)(saturation * cos (angle));
  const float across = (float)(saturation * sin (angle));

  return times (lab, (Matrix){ { { 1, 0, 0 }, { 0, along, -across }, { 0, across, along } } });
}

/* The gains are those of sRGB's primaries, so that they mean the same in every layer's space. They
 * keep the luminance of gray. */
static EwField *
with_warmth (EwField *lab, const double warmth)
{
  const float *luminance = &ew_space_srgb.to_xyz[3];
  const float red = (float)exp2 (WARMTH_STOPS * warmth);
  const float green = 1 / (luminance[0] * red + luminance[1] + luminance[2] / red);
  const Matrix gains = { { { green * red, 0, 0 }, { 0, green, 0 }, { 0, 0, green / red } } };

  return ew_field_lab_from_linear (times (ew_field_linear_from_lab (lab, &ew_space_srgb), gains),
                                   &ew_space_srgb);
}

EwField *
ew_mask_adjusted (const EwRecipe *recipe, EwDetailBase *base)
{
  const double *values = recipe->values;
  const EwLayer *layer = recipe->layer;
  const float gain = (float)exp2 (values[EW_BRUSH_EXPOSURE]);
  EwField *lab = ew_layer_field (layer, layer->extent, EW_MODEL_LAB);

  if (values[EW_BRUSH_DETAIL] != 1)
    lab = with_detail (lab, recipe, base);
  if (values[EW_BRUSH_HUE] != 0 || values[EW_BRUSH_SATURATION] != 1)
    lab = with_color (lab, values[EW_BRUSH_HUE], values[EW_BRUSH_SATURATION]);
  if (values[EW_BRUSH_WARMTH] != 0)
    lab = with_warmth (lab, values[EW_BRUSH_WARMTH]);
  return times (ew_field_linear_from_lab (lab, &layer->space),
                (Matrix){ { { gain, 0, 0 }, { 0, gain, 0 }, { 0, 0, gain } } });
}
