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
/* The knee lies this many sigmas above zero, if this share of the spots has noise around zero. */
#define KNEE_SIGMAS 4.5f
#define FEWEST_AROUND_ZERO 0.03f
/* The gray that the removed noise is shown on: L* 50. */
#define GRAY 46.63f

typedef struct
{
  EwField *linear;
  float light[SPOTS * SPOTS];
  float noise[SPOTS * SPOTS]; /* where that reaches below zero; else 0 */
} Spots;

typedef struct
{
  float matrix[9], specks;
  EwOpponentCurve curve;
} Entry;

static EwRect
spot_rect (const EwField *field, const int index)
{
  const EwRect at = ew_rect_nth ((EwRect){ 0, 0, SPOTS, SPOTS }, index);

  return (EwRect){ (2 * at.x + 1) * field->width / (2 * SPOTS) - SPOT / 2,
                   (2 * at.y + 1) * field->height / (2 * SPOTS) - SPOT / 2, SPOT, SPOT };
}

/* The tangent at the knee runs through zero, and white stays white. */
static EwOpponentCurve
curve_of (const EwEncoder encoder)
{
  const float root = powf (encoder.knee, 1 / 2.4f), gain = 1 / (1 - root * (1 - 1 / 2.4f));

  return (EwOpponentCurve){ encoder.knee, gain * root / (2.4f * encoder.knee), gain };
}

/* The sigma of the noisiest channel that keeps crossing zero, which a color out of gamut does not.
 */
static float
noise_around_zero (const EwPlanes *pixels)
{
  float most = 0;

  for (int c = 0; c < 3; c++)
    {
      float squares = 0;
      int crossings = 0;

      for (int y = pixels->rect.y; y < ew_rect_bottom (pixels->rect); y++)
        for (int x = 1; x < SPOT; x++)
          {
            const float *at = ew_planes_row (pixels, c, y) + x,
                        *alpha = ew_planes_row (pixels, 3, y) + x;

            if (alpha[0] > 0 && alpha[-1] > 0 && fabsf (at[0]) + fabsf (at[-1]) < EW_WILD)
              {
                squares += (at[0] - at[-1]) * (at[0] - at[-1]);
                crossings += at[0] * at[-1] < 0;
              }
          }
      if (crossings >= SPOT)
        most = fmaxf (most, sqrtf (squares / (2 * SPOT * (SPOT - 1))));
    }
  return most;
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
  spots->noise[index] = noise_around_zero (&pixels);
  return NULL;
}

EwError
ew_opponent_encoder (const EwLayer *layer, EwEncoder *encoder, EwJob *job)
{
  Spots spots = { .linear = layer->field };
  int lit = 0, noisy = 0;

  for (int i = 0; i < SPOTS * SPOTS; i++)
    EW_TRY (ew_field_prepare (spots.linear, spot_rect (spots.linear, i), job));
  EW_TRY (ew_job_run (job, SPOTS * SPOTS, measure_spot, &spots));
  for (int i = 0; i < SPOTS * SPOTS; i++)
    if (spots.light[i] > 1e-9f)
      spots.light[lit++] = spots.light[i];
  for (int i = 0; i < SPOTS * SPOTS; i++)
    if (spots.noise[i] > 0)
      spots.noise[noisy++] = spots.noise[i];

  const float bright = lit > 0 ? ew_quantile (spots.light, lit, 0.97f) : USUAL;

  *encoder = EW_USUAL_ENCODER;
  if (bright < DARKEST_USUAL || bright > BRIGHTEST_USUAL)
    encoder->exposure = USUAL / bright;
  if (noisy > FEWEST_AROUND_ZERO * SPOTS * SPOTS)
    encoder->knee
        = fminf (fmaxf (KNEE_SIGMAS * encoder->exposure * ew_quantile (spots.noise, noisy, 0.5f),
                        encoder->knee),
                 1);
  return NULL;
}

static EwError
enter (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Entry *entry = args;

  (void)scratch;
  EW_SIMD_PICK (ew_opponent_kernels)->encode (in, entry->matrix, entry->curve);
  EW_SIMD_PICK (ew_opponent_kernels)->to_opponent (in, entry->specks, out);
  return NULL;
}

EwField *
ew_field_opponent (const EwLayer *layer, const EwEncoder encoder, const float specks)
{
  EwField *linear = ew_layer_field (layer, layer->extent, EW_MODEL_LINEAR);
  Entry entry = { .specks = specks, .curve = curve_of (encoder) };

  ew_space_convert (&layer->space, &ew_space_srgb, encoder.exposure, entry.matrix);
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
                          const EwEncoder encoder, const float shares[2])
{
  EwOpponentMix mix
      = { .keep = 1, .gain = { shares[0], shares[1], shares[1] }, .curve = curve_of (encoder) };

  ew_space_convert (&ew_space_srgb, space, 1 / encoder.exposure, mix.to_linear);
  return ew_field_map (&(EwMap){ leave, 4, 0, &mix, sizeof mix }, (EwField *[]){ pixels, cleaned },
                       2);
}

EwField *
ew_field_opponent_removed (EwField *pixels, EwField *cleaned, const EwSpace *space,
                           const float gain, const float shares[2])
{
  EwOpponentMix mix = { .offset = { GRAY },
                        .gain = { -gain * shares[0], -gain * shares[1], -gain * shares[1] },
                        .curve = curve_of (EW_USUAL_ENCODER) };

  ew_space_convert (&ew_space_srgb, space, 1, mix.to_linear);
  return ew_field_map (&(EwMap){ leave, 4, 0, &mix, sizeof mix }, (EwField *[]){ pixels, cleaned },
                       2);
}
