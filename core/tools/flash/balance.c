/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/balance.h"

#include <string.h>

#include "core/fields/cones.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"

/* There are at most this many samples along the longer side. */
#define SAMPLES 80
/* Keeps the color of black finite. */
#define DARKEST 1e-5f

/* In the survey's pixels. */
static int
sample_side (const EwSurvey *survey)
{
  return ew_ceil_div (ew_max (survey->ambient.small->width, survey->ambient.small->height),
                      SAMPLES);
}

EwBalance
ew_balance_new (const EwSurvey *survey, const float amount)
{
  EwBalance balance = {
    .amount = !survey->ambient.gray && !survey->flash.gray && survey->overlap ? amount : 0,
    .light
    = { ew_cones_luminance (survey->ambient.light), ew_cones_luminance (survey->flash.light) },
    .side = sample_side (survey) * survey->factor,
  };

  memcpy (balance.matrix, survey->balance, sizeof balance.matrix);
  return balance;
}

/* Takes both shots and the trust. Gives what is to be averaged. */
static EwError
weigh (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args;
  (void)scratch;
  for (int shot = 0; shot < 2; shot++)
    {
      const EwPlanes cones = ew_planes_select (out, 3 * shot, 3);

      ew_cones_from_lab (&in[shot]);
      ew_planes_copy (&cones, &in[shot]);
    }
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        float cones[3];

        for (int c = 0; c < 3; c++)
          cones[c] = fmaxf (*ew_planes_at (&in[1], c, x, y), DARKEST);

        const float blue = cones[2] / (cones[0] + cones[1] + cones[2]);

        *ew_planes_at (out, EW_MEAN_BLUE, x, y) = blue;
        *ew_planes_at (out, EW_MEAN_BLUE_SQUARED, x, y) = blue * blue;
        *ew_planes_at (out, EW_MEAN_WEIGHT, x, y) = *ew_planes_at (&in[0], 3, x, y)
                                                    * *ew_planes_at (&in[1], 3, x, y)
                                                    * *ew_planes_at (&in[2], 0, x, y);
      }
  return NULL;
}

static EwError
describe (const EwPlanes *in, const EwPlanes *out, const void *balance, EwScratch *scratch)
{
  (void)scratch;
  EW_SIMD_PICK (ew_balance_kernels)->describe (in, balance, out);
  return NULL;
}

EwField *
ew_field_samples (const EwSurvey *survey, EwField *flash, EwField *trust)
{
  const EwBalance balance = ew_balance_new (survey, 1);
  EwField *means = ew_field_reduce (
      ew_field_map (&(EwMap){ .func = weigh, .channels = EW_MEAN_CHANNELS },
                    (EwField *[]){ ew_field_ref (survey->ambient.small), flash, trust }, 3),
      sample_side (survey));

  return ew_field_map (&(EwMap){ describe, EW_SAMPLE_CHANNELS, 0, &balance, sizeof balance },
                       &means, 1);
}

EwRect
ew_samples_around (const EwBalance *balance, const EwRect rect)
{
  return ew_rect_grow (ew_rect_to_cells (rect, balance->side), EW_SAMPLE_REACH);
}
