/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Each shot is compared with its neighbor toward the reference, with which it has most tones in
 * common, and is trusted only where that neighbor is. */
#include "core/tools/merge/ghosts.h"

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

enum
{
  /* In pixels of the small copies. */
  BLUR = 2,
  WIDEN = 5,
  SOFTEN = 5,
};

/* In the darker shot's light: differences far below this are noise and rounding. */
#define PEDESTAL 0.004f
/* A difference starts to count at this many stops, or at this many times the median difference,
 * which tells the noise. */
#define LEAST_DIFFERENCE 0.2f
#define MEDIANS 4.0f

/* The largest difference of the three channels, in stops. */
static EwError
compare (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float pedestal = *(const float *)args;
  const EwPlanes a = ew_fold_around (in[0], BLUR, EW_FOLD_MEAN);
  const EwPlanes b = ew_fold_around (in[1], BLUR, EW_FOLD_MEAN);

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const bool seen = fabsf (*ew_planes_at (&a, 3, x, y) - *ew_planes_at (&b, 3, x, y)) < 0.02f;
        float most = 1;

        for (int c = 0; seen && c < 3; c++)
          {
            const float ratio = (*ew_planes_at (&a, c, x, y) + pedestal)
                                / (*ew_planes_at (&b, c, x, y) + pedestal);
            const float apart = ratio > 1 ? ratio : 1 / ratio;

            most = apart > most ? apart : most;
          }
        *ew_planes_at (out, 0, x, y) = log2f (most);
      }
  return NULL;
}

static EwError
agree (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float limit = *(const float *)args;
  EwPlanes moved = ew_fold_around (in[0], WIDEN, EW_FOLD_MAX);

  (void)scratch;
  for (int y = moved.rect.y; y < ew_rect_bottom (moved.rect); y++)
    for (int x = moved.rect.x; x < ew_rect_right (moved.rect); x++)
      *ew_planes_at (&moved, 0, x, y) = ew_ramp (*ew_planes_at (&moved, 0, x, y), 2 * limit, limit);
  moved = ew_fold_around (moved, SOFTEN, EW_FOLD_MEAN);
  ew_planes_copy (out, &moved);
  return NULL;
}

static EwError
multiply (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      *ew_planes_at (out, 0, x, y)
          = *ew_planes_at (&in[0], 0, x, y) * *ew_planes_at (&in[1], 0, x, y);
  return NULL;
}

/* Of every few pixels, without those that are clipped in both shots. */
static float
typical_difference (const EwPlanes *difference)
{
  enum
  {
    SAMPLES = 4001
  };
  const size_t area = ew_rect_area (difference->rect);
  float samples[SAMPLES];
  size_t count = 0;

  for (size_t i = 0; i < SAMPLES; i++)
    {
      const EwRect at = ew_rect_nth (difference->rect, (int)(i * area / SAMPLES));

      samples[count] = *ew_planes_at (difference, 0, at.x, at.y);
      count += samples[count] > 0;
    }
  return count > SAMPLES / 10 ? ew_quantile (samples, count, 0.5f) : 0;
}

static EwError
find_one (const EwBracket *bracket, const int index, const float readiness, EwField **agreement,
          EwJob *job)
{
  const int neighbor = index > bracket->reference ? index - 1 : index + 1;
  const int pair = ew_min (index, neighbor);
  const float pedestal
      = PEDESTAL * exp2f (bracket->shots[pair + 1].stops - bracket->shots[pair].stops);
  EwField *inputs[2];
  EwPlanes difference;

  ew_bracket_equalize (bracket, pair, inputs);
  EW_TRY (ew_field_compute (
      ew_field_map (&(EwMap){ compare, 1, BLUR, &pedestal, sizeof pedestal }, inputs, 2),
      &difference, job));

  const float limit = fmaxf (LEAST_DIFFERENCE, MEDIANS * typical_difference (&difference))
                      / fmaxf (readiness, 1e-6f);

  inputs[0] = ew_field_map (&(EwMap){ agree, 1, WIDEN + SOFTEN, &limit, sizeof limit },
                            (EwField *[]){ ew_field_from_planes (&difference) }, 1);
  inputs[1] = ew_field_ref (agreement[neighbor]);
  return ew_field_keep (
      inputs[1] ? ew_field_map (&(EwMap){ .func = multiply, .channels = 1 }, inputs, 2) : inputs[0],
      &agreement[index], job);
}

EwError
ew_ghosts_find (const EwBracket *bracket, const float readiness, EwField **agreement, EwJob *job)
{
  for (int i = bracket->reference - 1; i >= 0; i--)
    EW_TRY (find_one (bracket, i, readiness, agreement, job));
  for (int i = bracket->reference + 1; i < bracket->count; i++)
    EW_TRY (find_one (bracket, i, readiness, agreement, job));
  return NULL;
}
