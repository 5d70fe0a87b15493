/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/local/range.h"

#include "core/base/ramp.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

/* As a share of the layer's longer side. */
#define PICK_RADIUS 0.002f
/* A surface keeps its color in the shade, so lightness counts this little. */
#define LIGHTNESS_WEIGHT 0.35f
/* a* and b* grow with L* plus 16. The rest keeps the noise of dark pixels from passing for color.
 */
#define SHADE 26.0f

typedef struct
{
  float low, high, falloff, tolerance;
  float color[3];
} Range;

EwError
ew_range_pick (const EwLayer *layer, const EwPoint place, float color[3], EwJob *job)
{
  const EwRect extent = layer->extent;
  const int radius = 1 + (int)(PICK_RADIUS * (float)ew_max (extent.width, extent.height));
  const EwRect pixel = { (int)fminf (fmaxf (place.x, 0), (float)extent.width - 1),
                         (int)fminf (fmaxf (place.y, 0), (float)extent.height - 1), 1, 1 };
  EwPlanes mean;

  EW_TRY (ew_field_compute (
      ew_field_lab_from_linear (
          ew_field_reduce (ew_layer_field (layer, ew_rect_grow (pixel, radius), EW_MODEL_LINEAR),
                           2 * radius + 1),
          &layer->space),
      &mean, job));
  for (int c = 0; c < 3; c++)
    color[c] = *mean.plane[c];
  ew_planes_free (&mean);
  return NULL;
}

static EwError
by_lightness (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Range range = *(const Range *)args;

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *lightness = ew_planes_row (in, 0, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        {
          const float below = range.low - lightness[x], above = lightness[x] - range.high;

          to[x] = ew_smooth_ramp (below > above ? below : above, range.falloff, 0);
        }
    }
  return NULL;
}

static EwError
by_color (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Range range = *(const Range *)args;

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *l = ew_planes_row (in, 0, y), *a = ew_planes_row (in, 1, y),
                  *b = ew_planes_row (in, 2, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        {
          const float gain = (fabsf (range.color[0]) + SHADE) / (fabsf (l[x]) + SHADE);
          const float dl = LIGHTNESS_WEIGHT * (l[x] - range.color[0]);
          const float da = gain * a[x] - range.color[1], db = gain * b[x] - range.color[2];

          to[x] = ew_smooth_ramp (sqrtf (dl * dl + da * da + db * db), 1.6f * range.tolerance,
                                  0.5f * range.tolerance);
        }
    }
  return NULL;
}

EwField *
ew_range_field (const EwPart *part, const float color[3], const EwLayer *layer)
{
  const double *values = part->values;
  const float low = (float)fmin (values[EW_PART_LOW], values[EW_PART_HIGH]);
  const float high = (float)fmax (values[EW_PART_LOW], values[EW_PART_HIGH]);
  const Range range = { low > 0 ? low : -EW_WILD,
                        high < 100 ? high : EW_WILD,
                        (float)values[EW_PART_FALLOFF],
                        (float)values[EW_PART_TOLERANCE],
                        { color[0], color[1], color[2] } };
  EwField *lab = ew_layer_field (layer, layer->extent, EW_MODEL_LAB);

  return ew_field_map (
      &(EwMap){ part->kind == EW_PART_COLOR ? by_color : by_lightness, 1, 0, &range, sizeof range },
      &lab, 1);
}
