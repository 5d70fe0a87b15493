/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Near an edge the mask is a linear function of the color, as in the guided filter (He et al.
 * 2010). That function is fitted on the reduced copy, and adds the detail which the copy lacks. */
#include "core/masks/snap.h"

#include "core/base/ramp.h"
#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"

#define WINDOW 3
/* Colors that vary by less than this share of their power are noise. */
#define NOISE 0.002f
#define LEAST_POWER 1e-7f
/* One side of an edge counts as at most 16 times as bright as the other. */
#define MOST_LEAN (15.0f / 17)

/* The channels of a model. The mask is OFFSET + SLOPE . RGB, and LEAN is (F - B) / (F + B) for the
 * light inside and outside. */
enum
{
  OFFSET,
  LEAN,
  SLOPE,
  MODEL_CHANNELS = SLOPE + 3,
};

/* The means over a window. */
enum
{
  COLOR,
  COLOR_MASK = 3,
  PRODUCTS = 6, /* RR RG RB GG GB BB */
  COLOR_MOMENTS = 12,
};

enum
{
  MASK,
  MASK_MASK,
  LIGHT,
  LIGHT_LIGHT,
  LIGHT_MASK,
  LIGHT_MOMENTS,
};

typedef struct
{
  EwRect extent;
  int factor;
  EwShare share;
} Plan;

typedef struct
{
  EwField field; /* its inputs are the reduced mask, the model and the layer */
  Plan plan;
} SnapField;

static void
multiply (const EwPlanes *a, const int first, const EwPlanes *b, const int second,
          const EwPlanes *out, const int channel)
{
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *left = ew_planes_row (a, first, y), *right = ew_planes_row (b, second, y);
      float *restrict to = ew_planes_row (out, channel, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = left[x] * right[x];
    }
}

static EwError
light_moments (const EwPlanes *mask, const EwPlanes *colors, EwPlanes *means, EwScratch *scratch)
{
  EW_TRY (ew_planes_borrow (means, mask->rect, LIGHT_MOMENTS, scratch));
  ew_planes_copy (means, mask);
  for (int y = mask->rect.y; y < ew_rect_bottom (mask->rect); y++)
    {
      const float *r = ew_planes_row (colors, 0, y), *g = ew_planes_row (colors, 1, y),
                  *b = ew_planes_row (colors, 2, y);
      float *restrict to = ew_planes_row (means, LIGHT, y);

      for (int x = 0; x < mask->rect.width; x++)
        to[x] = 0.25f * r[x] + 0.5f * g[x] + 0.25f * b[x];
    }
  multiply (mask, 0, mask, 0, means, MASK_MASK);
  multiply (means, LIGHT, means, LIGHT, means, LIGHT_LIGHT);
  multiply (means, LIGHT, mask, 0, means, LIGHT_MASK);
  *means = ew_fold_around (*means, WINDOW, EW_FOLD_MEAN);
  return NULL;
}

static EwError
color_moments (const EwPlanes *mask, const EwPlanes *colors, EwPlanes *means, EwScratch *scratch)
{
  const EwPlanes rgb = ew_planes_select (colors, 0, 3);
  int next = PRODUCTS;

  EW_TRY (ew_planes_borrow (means, mask->rect, COLOR_MOMENTS, scratch));
  ew_planes_copy (means, &rgb);
  for (int c = 0; c < 3; c++)
    {
      multiply (colors, c, mask, 0, means, COLOR_MASK + c);
      for (int d = c; d < 3; d++)
        multiply (colors, c, colors, d, means, next++);
    }
  *means = ew_fold_around (*means, WINDOW, EW_FOLD_MEAN);
  return NULL;
}

/* The line from the mask to the light gives both sides. It counts where the mask has an edge, and
 * that edge is the picture's. */
static void
fit_lean (const EwPlanes *means, const EwPlanes *out)
{
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *mask = ew_planes_row (means, MASK, y), *light = ew_planes_row (means, LIGHT, y);
      const float *masks = ew_planes_row (means, MASK_MASK, y);
      const float *lights = ew_planes_row (means, LIGHT_LIGHT, y);
      const float *both = ew_planes_row (means, LIGHT_MASK, y);
      float *restrict to = ew_planes_row (out, LEAN, y);

      for (int x = 0; x < out->rect.width; x++)
        {
          const float spread = masks[x] - mask[x] * mask[x];

          if (!(spread > 0.001f))
            continue;

          const float step = (both[x] - light[x] * mask[x]) / spread;
          const float sum = 2 * (light[x] - step * mask[x]) + step;
          const float explained
              = step * step * spread / (1.001f * lights[x] - light[x] * light[x] + 1e-20f);
          const float lean = step / fmaxf (sum, fabsf (step) / MOST_LEAN + 1e-20f);

          to[x] = lean * ew_ramp (spread, 0.001f, 0.006f) * ew_ramp (explained, 0.2f, 0.6f);
        }
    }
}

/* Cramer's rule, for the covariance `s` in the order of PRODUCTS. */
static void
solve (const double s[6], const double v[3], const float gain, float slope[3])
{
  const double c[6]
      = { s[3] * s[5] - s[4] * s[4], s[2] * s[4] - s[1] * s[5], s[1] * s[4] - s[2] * s[3],
          s[0] * s[5] - s[2] * s[2], s[1] * s[2] - s[0] * s[4], s[0] * s[3] - s[1] * s[1] };
  const double scale = gain / (s[0] * c[0] + s[1] * c[1] + s[2] * c[2]);

  slope[0] = (float)(scale * (c[0] * v[0] + c[1] * v[1] + c[2] * v[2]));
  slope[1] = (float)(scale * (c[1] * v[0] + c[3] * v[1] + c[4] * v[2]));
  slope[2] = (float)(scale * (c[2] * v[0] + c[4] * v[1] + c[5] * v[2]));
}

static void
fit_slope (const EwPlanes *means, const int x, const int y, const float mask, const float gain,
           float slope[3])
{
  double mean[3], s[6], v[3], power = 0;
  int next = 0;

  for (int c = 0; c < 3; c++)
    {
      mean[c] = *ew_planes_at (means, COLOR + c, x, y);
      v[c] = *ew_planes_at (means, COLOR_MASK + c, x, y) - mean[c] * mask;
      power += mean[c] * mean[c] / 3;
    }
  for (int c = 0; c < 3; c++)
    for (int d = c; d < 3; d++, next++)
      s[next] = *ew_planes_at (means, PRODUCTS + next, x, y) - mean[c] * mean[d]
                + (c == d ? NOISE * power + LEAST_POWER : 0);
  solve (s, v, gain, slope);
}

/* Where the mask is level over three pixels, it stays exactly so. */
static EwError
fit_slopes (const EwPlanes *mask, const EwPlanes *colors, const EwPlanes *light,
            const EwPlanes *out, EwScratch *scratch)
{
  EwPlanes means, least, most;

  EW_TRY (color_moments (mask, colors, &means, scratch));
  EW_TRY (ew_fold_copy (mask, out->rect, 1, EW_FOLD_MIN, &least, scratch));
  EW_TRY (ew_fold_copy (mask, out->rect, 1, EW_FOLD_MAX, &most, scratch));
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const float gain = ew_ramp (
            *ew_planes_at (&most, 0, x, y) - *ew_planes_at (&least, 0, x, y), 0.01f, 0.05f);
        float slope[3];

        if (gain == 0)
          continue;
        fit_slope (&means, x, y, *ew_planes_at (light, MASK, x, y), gain, slope);
        for (int c = 0; c < 3; c++)
          {
            *ew_planes_at (out, SLOPE + c, x, y) = slope[c];
            *ew_planes_at (out, OFFSET, x, y) -= slope[c] * *ew_planes_at (colors, c, x, y);
          }
      }
  return NULL;
}

static EwError
make_model (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Plan *plan = args;
  const EwPlanes own = ew_planes_crop (in, out->rect);
  EwPlanes light;

  ew_planes_mirror (&in[0], plan->extent);
  ew_planes_mirror (&in[1], plan->extent);
  ew_planes_fill (out, 0);
  ew_planes_copy (out, &own);
  EW_TRY (light_moments (&in[0], &in[1], &light, scratch));
  if (plan->share == EW_SHARE_OF_LIGHT)
    fit_lean (&light, out);
  return plan->factor > 1 ? fit_slopes (&in[0], &in[1], &light, out, scratch) : NULL;
}

static bool
is_level (const EwPlanes *mask)
{
  const float first = *mask->plane[0];
  int differs = 0;

  for (int y = mask->rect.y; y < ew_rect_bottom (mask->rect) && !differs; y++)
    {
      const float *row = ew_planes_row (mask, 0, y);

      for (int x = 0; x < mask->rect.width; x++)
        differs |= row[x] != first;
    }
  return !differs;
}

static void
apply_model (const EwPlanes *model, const EwPlanes *colors, const EwPlanes *out)
{
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *lean = ew_planes_row (model, LEAN, y);
      float *restrict mask = ew_planes_row (model, OFFSET, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int c = 0; c < colors->channels; c++)
        {
          const float *slope = ew_planes_row (model, SLOPE + c, y);
          const float *color = ew_planes_row (colors, c, y);

          for (int x = 0; x < out->rect.width; x++)
            mask[x] += slope[x] * (fabsf (color[x]) < EW_WILD ? color[x] : 0);
        }
      for (int x = 0; x < out->rect.width; x++)
        to[x] = ew_ramp (mask[x], 0, 1);
      for (int x = 0; x < out->rect.width; x++)
        to[x] = to[x] * (1 + lean[x]) / (1 + lean[x] * (2 * to[x] - 1));
    }
}

static EwRect
cells_around (const SnapField *self, const EwRect rect)
{
  return ew_rect_intersect (ew_rect_grow (ew_rect_to_cells (rect, self->plan.factor), WINDOW + 1),
                            self->plan.extent);
}

static EwError
snap_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  EW_TRY (ew_field_prepare (field->inputs[0], cells_around ((SnapField *)field, rect), job));
  EW_TRY (ew_field_prepare (field->inputs[1], rect, job));
  return ew_field_prepare (field->inputs[2], rect, job);
}

/* Most pieces lie wholly inside or outside, and have no need to read the layer. */
static EwError
read_piece (const SnapField *self, const EwPlanes *out, EwScratch *scratch)
{
  EwField *const *inputs = self->field.inputs;
  EwPlanes mask, model, colors = { 0 };

  EW_TRY (ew_field_borrow (inputs[0], cells_around (self, out->rect), &mask, scratch));
  if (is_level (&mask))
    {
      ew_planes_fill (out, ew_ramp (*mask.plane[0], 0, 1));
      return NULL;
    }
  EW_TRY (ew_field_borrow (inputs[1], out->rect, &model, scratch));
  if (self->plan.factor > 1)
    {
      EW_TRY (ew_field_borrow (inputs[2], out->rect, &colors, scratch));
      colors.channels = 3;
    }
  apply_model (&model, &colors, out);
  return NULL;
}

static EwError
snap_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwRect cells = ew_rect_to_cells (out->rect, EW_TILE);

  for (int i = 0; i < cells.width * cells.height; i++)
    {
      const EwScratch mark = *scratch;
      const EwPlanes piece = ew_planes_crop (
          out, ew_rect_intersect (ew_rect_from_cells (ew_rect_nth (cells, i), EW_TILE), out->rect));

      EW_TRY (read_piece ((const SnapField *)field, &piece, scratch));
      ew_scratch_rewind (scratch, mark);
    }
  return NULL;
}

EwField *
ew_mask_snap (EwField *mask, const EwLayer *layer, const int factor, const EwShare share)
{
  static const EwFieldClass klass = { .prepare = snap_prepare, .read = snap_read };

  if (factor == 1 && share == EW_SHARE_OF_AREA)
    return mask;

  const EwRect extent = layer->extent;
  const Plan plan = { ew_rect_to_cells (extent, factor), factor, share };
  EwField *linear = ew_layer_field (layer, extent, EW_MODEL_LINEAR);
  EwField *model = ew_field_map (
      &(EwMap){ make_model, factor > 1 ? MODEL_CHANNELS : SLOPE, WINDOW, &plan, sizeof plan },
      (EwField *[]){ ew_field_ref (mask), ew_field_reduce (ew_field_ref (linear), factor) }, 2);

  if (factor > 1)
    model = ew_field_enlarge (model, factor, extent.width, extent.height);

  SnapField *self = ew_field_new (&klass, sizeof *self, (EwField *[]){ mask, model, linear }, 3);

  if (!self)
    return NULL;
  self->field.width = extent.width;
  self->field.height = extent.height;
  self->plan = plan;
  return &self->field;
}
