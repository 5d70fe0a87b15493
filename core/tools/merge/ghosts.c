/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Each shot is compared with its neighbor, with which it has most tones in common, and is trusted
 * only where all the pairs between it and the anchor agree. */
#include "core/tools/merge/ghosts.h"

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/store.h"
#include "core/tools/merge/anchors.h"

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
compare_pair (const EwBracket *bracket, const int pair, const EwPlanes *out, EwJob *job)
{
  const float pedestal
      = PEDESTAL * exp2f (bracket->shots[pair + 1].stops[1] - bracket->shots[pair].stops[1]);
  EwField *inputs[2];
  EwPlanes difference;

  ew_bracket_equalize (bracket, pair, inputs);
  EW_TRY (ew_field_compute (
      ew_field_map (&(EwMap){ compare, 1, BLUR, &pedestal, sizeof pedestal }, inputs, 2),
      &difference, job));

  const float limit = fmaxf (LEAST_DIFFERENCE, MEDIANS * typical_difference (&difference))
                      / fmaxf (bracket->deghost, 1e-6f);
  EwField *agreement = ew_field_map (&(EwMap){ agree, 1, WIDEN + SOFTEN, &limit, sizeof limit },
                                     (EwField *[]){ ew_field_from_planes (&difference) }, 1);
  const EwError error = agreement ? ew_field_fetch (agreement, out, job) : ew_error_memory;

  ew_field_unref (agreement);
  return error;
}

/* Turns the pairs' agreements at a pixel into the shots'. */
static void
chain (const EwBracket *bracket, const EwPlanes *planes, const int x, const int y)
{
  const int count = bracket->count;
  float *index = ew_planes_at (planes, count, x, y);
  float pairs[EW_MERGE_MAX_SHOTS] = { 0 }, covers[EW_MERGE_MAX_SHOTS] = { 0 };

  for (int i = 0; i < count; i++)
    {
      pairs[i] = i + 1 < count ? *ew_planes_at (planes, i, x, y) : 1;
      covers[i] = ew_mesh_cover (&bracket->shots[i].motion.small, planes->rect, x, y);
    }
  if (covers[(int)*index] < 1)
    *index = (float)bracket->reference;

  const int anchor = (int)*index;
  float agreement = 1;

  for (int i = anchor - 1; i >= 0; i--)
    {
      agreement *= pairs[i];
      *ew_planes_at (planes, i, x, y) = agreement * covers[i];
    }
  agreement = 1;
  for (int i = anchor; i < count; i++)
    {
      *ew_planes_at (planes, i, x, y) = agreement * covers[i];
      agreement *= pairs[i];
    }
}

typedef struct
{
  const EwBracket *bracket;
  EwPlanes planes;
} Work;

static EwError
chain_tile (const EwRect tile, EwScratch *scratch, void *data)
{
  const Work *work = data;

  (void)scratch;
  for (int y = tile.y; y < ew_rect_bottom (tile); y++)
    for (int x = tile.x; x < ew_rect_right (tile); x++)
      chain (work->bracket, &work->planes, x, y);
  return NULL;
}

static EwError
find (Work *work, EwJob *job)
{
  const int count = work->bracket->count;
  const EwPlanes pairs = ew_planes_select (&work->planes, 0, count - 1);
  const EwPlanes anchors = ew_planes_select (&work->planes, count, 1);

  for (int pair = 0; pair < count - 1; pair++)
    {
      const EwPlanes out = ew_planes_select (&pairs, pair, 1);

      EW_TRY (compare_pair (work->bracket, pair, &out, job));
    }
  EW_TRY (ew_anchors_choose (work->bracket, &pairs, &anchors, job));
  return ew_job_run_tiles (job, pairs.rect, EW_TILE, chain_tile, work);
}

EwError
ew_ghosts_find (const EwBracket *bracket, EwField **ghosts, EwJob *job)
{
  Work work = { .bracket = bracket };

  EW_TRY (ew_planes_alloc (&work.planes, ew_field_extent (bracket->shots[0].small),
                           bracket->count + 1));

  const EwError error = find (&work, job);

  *ghosts = error ? NULL : ew_field_from_planes (&work.planes);
  ew_planes_free (&work.planes);
  return error || *ghosts ? error : ew_error_memory;
}
