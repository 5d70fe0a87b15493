/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The filter runs as a few passes whose taps lie ever further apart. Each pass sees less noise than
 * the one before, so it can tell fainter edges in the no-flash shot. */
#include "core/tools/flash/cross.h"

#include <math.h>
#include <stdlib.h>

#include "core/fields/cones.h"
#include "core/tools/flash/balance.h"

#define MAX_PASSES 7
/* Every pass but the first samples a ring of this many taps. */
#define RING 8
/* The ring of pass s has a radius of SPREAD 2^s pixels. The Gaussian that weighs its taps has at
 * most that deviation too. */
#define SPREAD 1.1f
/* Radii that take no more than this many passes. */
#define FOUR_PASSES 8.3f
#define FIVE_PASSES 13.5f

/* The no-flash shot's thresholds, in standard deviations of its noise. */
#define LIGHTNESS_DEVIATIONS 4
#define COLOR_DEVIATIONS 6

/* The tone that stands for a dim picture, L* 37. */
#define TYPICAL_TONE 3
/* What is left of noise at the next scale up, where that was not measured. */
#define NEXT_SCALE 0.6f
/* In Lab units. A shot that the camera has smeared has little noise, and wants detail all the same.
 */
#define LEAST_THRESHOLD 1.5f

/* The detail view shows the ratio on this gray, L* 50. */
#define MIDDLE_LIGHTNESS 50

typedef struct
{
  EwCrossPass pass[MAX_PASSES];
  int passes;
  EwCrossBlend blend;
  EwFlashShow show;
} Plan;

/* The inputs are the no-flash shot, the flash shot, the trust and, if the flash is mixed in, the
 * cover. */
typedef struct
{
  EwField field;
  Plan plan;
  int margin;
  EwField *samples; /* NULL for no white balance */
  EwBalance balance;
} CrossField;

/* Adds a tap and the one opposite. */
static void
add_taps (EwCrossPass *pass, const int dx, const int dy, const float sigma)
{
  const float weight = expf (-0.5f * (float)(dx * dx + dy * dy) / (sigma * sigma));

  pass->tap[pass->taps++] = (EwCrossTap){ dx, dy, weight };
  pass->tap[pass->taps++] = (EwCrossTap){ -dx, -dy, weight };
  pass->total_weight += 2 * weight;
  pass->reach = ew_max (pass->reach, ew_max (abs (dx), abs (dy)));
}

/* The first pass takes all nearby pixels, and each later one a ring. The rings are turned against
 * each other, or their pattern would show as blocks. Returns the variance that the pass adds. */
static float
place_taps (EwCrossPass *pass, const int scale, const float sigma)
{
  float moment = 0;

  pass->total_weight = 1;
  if (scale == 0)
    for (int dy = 0; dy <= 2; dy++)
      for (int dx = dy ? -2 : 1; dx <= 2; dx++)
        if (dx * dx + dy * dy <= 5)
          add_taps (pass, dx, dy, sigma);
  for (int i = 0; scale > 0 && i < RING / 2; i++)
    {
      const float angle = 6.2831853f * ((float)i + 0.382f * (float)(scale - 1)) / RING;
      const float distance = SPREAD * (float)(1 << scale);

      add_taps (pass, (int)lroundf (distance * cosf (angle)),
                (int)lroundf (distance * sinf (angle)), sigma);
    }
  for (const EwCrossTap *tap = pass->tap; tap < pass->tap + pass->taps; tap++)
    moment += tap->weight * (float)(tap->dx * tap->dx + tap->dy * tap->dy);
  return 0.5f * moment / pass->total_weight;
}

/* From 0.75 for white noise, which halves from scale to scale, to 1 for blotches. */
static float
fineness (const EwNoise *noise, const int channel)
{
  const float fine = noise->sigma[0][channel][TYPICAL_TONE];
  const float coarser = noise->sigma[1][channel][TYPICAL_TONE];

  return coarser < fine ? 0.5f + 0.5f * coarser / fine : 1;
}

/* The standard deviation of the noise in one channel from `scale` up. */
static float
noise_from (const EwNoise *noise, const int scale, const int channel, const int tone)
{
  const int first = ew_min (scale, EW_NOISE_SCALES - 1);
  float variance = 0;

  for (int s = first; s < EW_NOISE_SCALES; s++)
    {
      /* Noise moves a pixel into the tones beside its own. */
      const float *sigma = noise->sigma[s][channel];
      const float most = fmaxf (sigma[tone], fmaxf (sigma[ew_max (tone - 1, 0)],
                                                    sigma[ew_min (tone + 1, EW_NOISE_TONES - 1)]));

      variance += most * most;
    }
  /* Each pass also takes some of the next scale, and the more so the finer the noise is. */
  return sqrtf (variance) * powf (NEXT_SCALE, (float)(scale - first))
         * powf (fineness (noise, channel), (float)scale);
}

static float
falloff (const float threshold)
{
  return 0.5f / fmaxf (threshold * threshold, 1e-6f);
}

/* Edges in the flash shot that are no stronger than the no-flash shot's noise may as well be
 * smoothed over: the detail brings them back. */
static float
flash_threshold (const EwNoise *noise, const int scale)
{
  return hypotf (noise_from (noise, scale, 0, TYPICAL_TONE), LEAST_THRESHOLD);
}

static void
set_thresholds (EwCrossPass *pass, const EwCross *cross, const int scale)
{
  const EwNoise *noise = cross->noise;
  const float least = LEAST_THRESHOLD * powf (NEXT_SCALE, (float)scale);

  /* The base's threshold stays wide while the other narrows with the noise. */
  pass->base_share = powf (0.5f, (float)scale + 1);
  pass->flash_falloff
      = falloff (cross->threshold * flash_threshold (noise, scale) / flash_threshold (noise, 0));
  for (int t = 0; t < EW_NOISE_TONES; t++)
    {
      const float lightness = noise_from (noise, scale, 0, t);
      const float color = hypotf (noise_from (noise, scale, 1, t), noise_from (noise, scale, 2, t));

      pass->falloff[0][t]
          = falloff (cross->strength * hypotf (LIGHTNESS_DEVIATIONS * lightness, least));
      pass->falloff[1][t] = falloff (cross->strength * hypotf (COLOR_DEVIATIONS * color, least));
    }
}

float
ew_cross_radius (const EwNoise *noise, const float strength, const EwRect extent)
{
  /* Blotches call for a wide reach, and fine grain does not. */
  const float blotches = noise_from (noise, EW_NOISE_SCALES - 1, 0, TYPICAL_TONE);
  const float size = powf ((float)ew_rect_area (extent) / 1e6f, 0.125f);
  const float wanted = (3 + 5 * blotches) * fmaxf (size, 1);
  /* A fifth pass doubles the margin of each tile, which a slightly wider radius does not repay. */
  const float radius = fminf (wanted, wanted < 1.25f * FOUR_PASSES ? FOUR_PASSES : FIVE_PASSES);

  return fminf (radius * strength, EW_FLASH_MAX_RADIUS);
}

float
ew_cross_threshold (const EwNoise *noise)
{
  return flash_threshold (noise, 0);
}

/* Returns how far the passes reach together. */
static int
plan_passes (const EwCross *cross, Plan *plan)
{
  float missing = cross->radius * cross->radius;
  int reach = 0;

  for (; plan->passes < MAX_PASSES; plan->passes++)
    {
      const int scale = plan->passes, step = 1 << scale;
      const float sigma = fminf (sqrtf (fmaxf (missing, 0)) / (float)step, SPREAD);
      EwCrossPass *pass = &plan->pass[scale];

      /* The nearest taps would have a weight of 2%. */
      if (sigma < 0.35f)
        break;
      missing -= place_taps (pass, scale, sigma * (float)step);
      set_thresholds (pass, cross, scale);
      reach += pass->reach;
    }
  return reach;
}

/* Leaves the result in `shots`, which shrinks by each pass's reach. */
static EwError
run_passes (const Plan *plan, EwPlanes *shots, EwScratch *scratch)
{
  EwPlanes spare;

  EW_TRY (ew_planes_borrow (&spare, shots->rect, EW_CROSS_SMOOTHED, scratch));
  for (const EwCrossPass *pass = plan->pass; pass < plan->pass + plan->passes; pass++)
    {
      const EwRect rect = ew_rect_grow (shots->rect, -pass->reach);

      spare = ew_planes_crop (&spare, rect);
      EW_SIMD_PICK (ew_cross_kernels)->smooth (shots, pass, &spare);
      *shots = ew_planes_crop (shots, rect);
      for (int c = 0; c < EW_CROSS_SMOOTHED; c++)
        {
          float *old = shots->plane[c];

          shots->plane[c] = spare.plane[c];
          spare.plane[c] = old;
        }
    }
  return NULL;
}

/* Replaces the no-flash shot by a gray, for the views that show something else. */
static void
paint_view (const EwPlanes *shots, const EwFlashShow show)
{
  const EwPlanes color = ew_planes_select (shots, EW_CROSS_AMBIENT + 1, 2);

  ew_planes_fill (&color, 0);
  for (int y = shots->rect.y; y < ew_rect_bottom (shots->rect); y++)
    {
      const float *trust = ew_planes_row (shots, EW_CROSS_TRUST, y);
      float *lightness = ew_planes_row (shots, EW_CROSS_AMBIENT, y);

      for (int x = 0; x < shots->rect.width; x++)
        lightness[x] = show == EW_FLASH_SHOW_MASK ? 100 * (1 - trust[x]) : MIDDLE_LIGHTNESS;
    }
}

static void
multiply (const EwPlanes *planes, const int channel, const EwPlanes *by)
{
  for (int y = planes->rect.y; y < ew_rect_bottom (planes->rect); y++)
    {
      const float *restrict factor = ew_planes_at (by, 0, planes->rect.x, y);
      float *restrict value = ew_planes_row (planes, channel, y);

      for (int x = 0; x < planes->rect.width; x++)
        value[x] *= factor[x];
    }
}

static EwError
balance (const CrossField *self, const EwPlanes *shots, EwScratch *scratch)
{
  const EwPlanes trust = ew_planes_select (shots, EW_CROSS_TRUST, 1);
  EwPlanes samples;

  EW_TRY (ew_field_borrow (self->samples, ew_samples_around (&self->balance, shots->rect), &samples,
                           scratch));
  EW_SIMD_PICK (ew_balance_kernels)->balance (shots, &trust, &samples, &self->balance);
  return NULL;
}

static EwError
combine (const CrossField *self, const EwPlanes *in, const EwPlanes *out, EwScratch *scratch)
{
  const Plan *plan = &self->plan;
  const EwCrossKernels *kernels = EW_SIMD_PICK (ew_cross_kernels);
  const EwPlanes flash_alpha = ew_planes_select (&in[1], 3, 1);
  const EwPlanes alpha_in = ew_planes_select (&in[0], 3, 1),
                 alpha_out = ew_planes_select (out, 3, 1);
  EwPlanes shots, flash;

  EW_TRY (ew_planes_borrow (&shots, in->rect, 2, scratch));
  EW_TRY (ew_planes_borrow (&flash, out->rect, 4, scratch));
  shots.channels = EW_CROSS_PLANES;
  shots.plane[EW_CROSS_LAG] = shots.plane[0];
  shots.plane[EW_CROSS_GUIDE] = shots.plane[1];
  shots.plane[EW_CROSS_ALPHA] = in[0].plane[3];
  shots.plane[EW_CROSS_TRUST] = in[2].plane[0];
  for (int c = 0; c < 3; c++)
    {
      shots.plane[EW_CROSS_AMBIENT + c] = in[0].plane[c];
      shots.plane[EW_CROSS_FLASH + c] = in[1].plane[c];
    }

  ew_planes_copy (&alpha_out, &alpha_in);
  kernels->start (&shots, &flash_alpha);
  ew_planes_copy (&flash, &in[1]);
  if (plan->blend.mix > 0)
    multiply (&flash, 3, &in[3]);
  EW_TRY (run_passes (plan, &shots, scratch));
  if (plan->show == EW_FLASH_SHOW_MASK || plan->show == EW_FLASH_SHOW_DETAIL)
    paint_view (&shots, plan->show);

  const EwPlanes flash_base = ew_planes_select (&shots, EW_CROSS_FLASH, 3);

  ew_cones_from_lab (&shots);
  ew_cones_from_lab (&flash_base);
  ew_cones_from_lab (&flash);
  kernels->add_detail (&shots, &flash, &plan->blend);
  if (self->samples)
    EW_TRY (balance (self, &shots, scratch));
  kernels->blend (&shots, &flash, &plan->blend, out);
  ew_cones_to_lab (out);
  return NULL;
}

static EwError
cross_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const CrossField *self = (const CrossField *)field;

  if (self->samples)
    EW_TRY (ew_field_prepare (self->samples, ew_samples_around (&self->balance, rect), job));
  return ew_field_prepare_inputs (field, ew_rect_grow (rect, self->margin), job);
}

static EwError
cross_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const CrossField *self = (const CrossField *)field;
  EwPlanes in[EW_MAX_INPUTS] = { 0 };

  for (int i = 0; i < field->n_inputs; i++)
    EW_TRY (ew_field_borrow (field->inputs[i], ew_rect_grow (out->rect, self->margin), &in[i],
                             scratch));
  return combine (self, in, out, scratch);
}

static void
cross_clear (EwField *field)
{
  ew_field_unref (((CrossField *)field)->samples);
}

EwField *
ew_field_cross (EwField *ambient, EwField *flash, EwField *trust, EwField *cover, EwField *samples,
                const EwCross *cross)
{
  static const EwFieldClass klass = { cross_prepare, cross_read, cross_clear };
  const EwFlashShow show = cross->show;
  Plan plan = { .blend = cross->blend, .show = show };
  const bool smooths = show == EW_FLASH_SHOW_RESULT || show == EW_FLASH_SHOW_DETAIL;
  const int margin = smooths ? plan_passes (cross, &plan) : 0;

  if (show != EW_FLASH_SHOW_RESULT)
    {
      plan.blend.mix = show == EW_FLASH_SHOW_FLASH;
      plan.blend.exposure = 1;
    }
  if (plan.blend.mix == 0)
    ew_field_unref (cover);

  CrossField *self
      = ew_field_new (&klass, sizeof *self, (EwField *[]){ ambient, flash, trust, cover },
                      plan.blend.mix > 0 ? 4 : 3);

  if (!self)
    {
      ew_field_unref (samples);
      return NULL;
    }
  self->plan = plan;
  self->margin = margin;
  self->samples = samples;
  self->balance = cross->balance;
  return &self->field;
}
