/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blotches are faint and run every way. A shape is strong, or runs one way, which the coherence of
 * the structure tensor tells. */
#include "core/tools/skin/shapes.h"

#include <math.h>

#include "core/base/ramp.h"
#include "core/fields/blur.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

/* The root mean square of L*: surely blotches, and surely a shape. */
#define FAINT 2.0f
#define STRONG 3.5f
/* The same for the coherence. */
#define ROUND 0.35f
#define LONG 0.7f
/* A squared slope below this has no direction that shows. */
#define LEVEL 0.06f
#define CACHE_BYTES ((size_t)8 << 20)

enum
{
  CELL = 3,   /* the tensor is kept for squares of this side, */
  WINDOW = 8, /* and blurred by this radius */
};

enum
{
  POWER,
  TRACE,
  COSINE, /* of twice the slope's angle, times the trace */
  SINE,
  WEIGHT,
  N_SUMS,
};

static EwError
measure (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const ptrdiff_t down = in->stride;

  (void)args, (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *restrict band = ew_planes_at (in, 0, out->rect.x, y);
      const float *restrict alpha = ew_planes_at (in, 3, out->rect.x, y);
      float *restrict power = ew_planes_row (out, POWER, y), *restrict trace
                                                             = ew_planes_row (out, TRACE, y);
      float *restrict cosine = ew_planes_row (out, COSINE, y), *restrict sine
                                                               = ew_planes_row (out, SINE, y);
      float *restrict weight = ew_planes_row (out, WEIGHT, y);

      for (int x = 0; x < out->rect.width; x++)
        {
          const float dx = (band[x + 1] - band[x - 1]) / 2,
                      dy = (band[x + down] - band[x - down]) / 2;

          power[x] = band[x] * band[x];
          trace[x] = dx * dx + dy * dy;
          cosine[x] = dx * dx - dy * dy;
          sine[x] = 2 * dx * dy;
          weight[x] = alpha[x];
        }
    }
  return NULL;
}

static EwError
judge (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  EwPlanes means;

  (void)args;
  EW_TRY (ew_planes_borrow (&means, out->rect, WEIGHT, scratch));
  EW_TRY (ew_blur_weighted (in, WINDOW, &means, scratch));
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const float cosine = *ew_planes_at (&means, COSINE, x, y),
                    sine = *ew_planes_at (&means, SINE, x, y);
        const float coherence
            = sqrtf (cosine * cosine + sine * sine) / (*ew_planes_at (&means, TRACE, x, y) + LEVEL);

        *ew_planes_at (out, 0, x, y)
            = ew_ramp (*ew_planes_at (&means, POWER, x, y), STRONG * STRONG, FAINT * FAINT)
              * ew_smooth_ramp (coherence, LONG, ROUND);
      }
  return NULL;
}

EwField *
ew_skin_share_of_blotches (EwField *band)
{
  if (!band)
    return NULL;

  const int width = band->width, height = band->height;
  EwField *sums = ew_field_cache (
      ew_field_reduce (ew_field_map (&(EwMap){ measure, N_SUMS, 1, NULL, 0 }, &band, 1), CELL),
      CACHE_BYTES);

  return ew_field_enlarge (ew_field_map (&(EwMap){ judge, 1, WINDOW, NULL, 0 }, &sums, 1), CELL,
                           width, height);
}
