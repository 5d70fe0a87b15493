/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/denoise/opponent.h"

#include "core/base/quantile.h"
#include "core/fields/map.h"
#include "core/tools/denoise/opponent-kernels.h"

#include <math.h>

/* The exposure is judged from this many spots each way, of this side. */
#define SPOTS 16
#define SPOT 8
/* Bright parts between these are left as they are. Others are brought to the third. */
#define DARKEST_USUAL 0.06f
#define BRIGHTEST_USUAL 2.0f
#define USUAL 0.7f
/* The gray that the removed noise is shown on: L* 50. */
#define GRAY 46.63f

typedef struct
{
  EwField *linear;
  float light[SPOTS * SPOTS];
} Spots;

typedef struct
{
  float matrix[9], specks;
} Entry;

static EwRect
spot_rect (const EwField *field, const int index)
{
  const EwRect at = ew_rect_nth ((EwRect){ 0, 0, SPOTS, SPOTS }, index);

  return (EwRect){ (2 * at.x + 1) * field->width / (2 * SPOTS) - SPOT / 2,
                   (2 * at.y + 1) * field->height / (2 * SPOTS) - SPOT / 2, SPOT, SPOT };
}

static EwError
measure_spot (const int index, EwScratch *scratch, void *data)
{
  Spots *spots = data;
  const EwRect rect = spot_rect (spots->linear, index);
  EwPlanes pixels;
  float sum = 0, count = 0;

  EW_TRY (ew_field_borrow (spots->linear, rect, &pixels, scratch));
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = 0; x < SPOT; x++)
      {
        const float light = ew_planes_row (&pixels, 0, y)[x] + ew_planes_row (&pixels, 1, y)[x]
                            + ew_planes_row (&pixels, 2, y)[x];

        if (ew_planes_row (&pixels, 3, y)[x] > 0 && fabsf (light) < EW_WILD)
          {
            sum += light;
            count += 3;
          }
      }
  spots->light[index] = count > 0 ? sum / count : 0;
  return NULL;
}

EwError
ew_opponent_exposure (const EwLayer *layer, float *exposure, EwJob *job)
{
  Spots spots = { .linear = layer->field };
  int lit = 0;

  for (int i = 0; i < SPOTS * SPOTS; i++)
    EW_TRY (ew_field_prepare (spots.linear, spot_rect (spots.linear, i), job));
  EW_TRY (ew_job_run (job, SPOTS * SPOTS, measure_spot, &spots));
  for (int i = 0; i < SPOTS * SPOTS; i++)
    if (spots.light[i] > 1e-9f)
      spots.light[lit++] = spots.light[i];

  const float bright = lit > 0 ? ew_quantile (spots.light, lit, 0.97f) : USUAL;

  *exposure = bright < DARKEST_USUAL || bright > BRIGHTEST_USUAL ? USUAL / bright : 1;
  return NULL;
}

static EwError
enter (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Entry *entry = args;

  (void)scratch;
  EW_SIMD_PICK (ew_opponent_kernels)->encode (in, entry->matrix);
  EW_SIMD_PICK (ew_opponent_kernels)->to_opponent (in, entry->specks, out);
  return NULL;
}

EwField *
ew_field_opponent (const EwLayer *layer, const float exposure, const float specks)
{
  EwField *linear = ew_layer_field (layer, layer->extent, EW_MODEL_LINEAR);
  Entry entry = { .specks = specks };

  ew_space_convert (&layer->space, &ew_space_srgb, exposure, entry.matrix);
  return ew_field_map (&(EwMap){ enter, 4, specks > 0 ? 2 : 0, &entry, sizeof entry }, &linear, 1);
}

static EwError
leave (const EwPlanes *in, const EwPlanes *out, const void *mix, EwScratch *scratch)
{
  (void)scratch;
  EW_SIMD_PICK (ew_opponent_kernels)->finish (&in[0], &in[1], mix, out);
  return NULL;
}

EwField *
ew_field_opponent_result (EwField *pixels, EwField *cleaned, const EwSpace *space,
                          const float exposure, const float shares[2])
{
  EwOpponentMix mix = { .keep = 1, .gain = { shares[0], shares[1], shares[1] } };

  ew_space_convert (&ew_space_srgb, space, 1 / exposure, mix.to_linear);
  return ew_field_map (&(EwMap){ leave, 4, 0, &mix, sizeof mix }, (EwField *[]){ pixels, cleaned },
                       2);
}

EwField *
ew_field_opponent_removed (EwField *pixels, EwField *cleaned, const EwSpace *space,
                           const float gain, const float shares[2])
{
  EwOpponentMix mix
      = { .offset = { GRAY }, .gain = { -gain * shares[0], -gain * shares[1], -gain * shares[1] } };

  ew_space_convert (&ew_space_srgb, space, 1, mix.to_linear);
  return ew_field_map (&(EwMap){ leave, 4, 0, &mix, sizeof mix }, (EwField *[]){ pixels, cleaned },
                       2);
}
