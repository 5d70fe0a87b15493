/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The papers subtract the two shots to find where the flash added no light, which takes their
 * exposures. Layers carry none, so this looks at shapes instead: a surface's own marks are in both
 * shots, and a flash shadow or glint is in one. */
#include "core/tools/flash/shadows.h"

#include <math.h>

#include "core/base/ramp.h"
#include "core/fields/cones.h"
#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/tools/flash/survey-kernels.h"

/* In pixels of the reduced shots; a blur of n has a variance of n / 2. */
enum
{
  LEAST_BLUR = 2,
  MOST_BLUR = 16,
  EDGE = 3,
  GROWTH = 3,
  FEATHER = 8,
  COVER_BLUR = 16,
};

/* A shape in the no-flash shot explains one this much stronger in the flash shot. */
#define EXPLAINS 1.5f
/* Below this share of a shot's mean light there is mostly noise. */
#define BLACK 0.06f
/* The mask starts at this suspicion, in stops, and is full at twice that. */
#define MASK_START 0.6f
/* In stops: a step that is not seen even on a plain wall. */
#define FAINT_STEP 0.04f

typedef struct
{
  EwBrightness brightness;
  int blur, shadow_radius, glint_radius;
  float clipped; /* the flash shot's brightness from which it counts as burnt out */
} Scales;

static EwError
suspect (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Scales *scales = args;
  const EwRect rect = out->rect;
  const int wide = scales->shadow_radius, narrow = scales->glint_radius;
  EwPlanes stops, filled, shaved, darkest, brightest;

  for (int shot = 0; shot < 2; shot++)
    ew_cones_from_lab (&in[shot]);
  EW_TRY (ew_planes_borrow (&stops, in->rect, 2, scratch));
  EW_SIMD_PICK (ew_survey_kernels)->stops (in, &scales->brightness, &stops);
  stops = ew_fold_around (stops, scales->blur, EW_FOLD_MEAN);

  /* Each shot with its dark shapes filled in, and with its bright ones shaved off. */
  EW_TRY (ew_fold_copy (&stops, ew_rect_grow (rect, wide), wide, EW_FOLD_MAX, &filled, scratch));
  EW_TRY (
      ew_fold_copy (&stops, ew_rect_grow (rect, narrow), narrow, EW_FOLD_MIN, &shaved, scratch));
  filled = ew_fold_around (filled, wide, EW_FOLD_MIN);
  shaved = ew_fold_around (shaved, narrow, EW_FOLD_MAX);
  EW_TRY (ew_fold_copy (&stops, rect, EDGE, EW_FOLD_MIN, &darkest, scratch));
  EW_TRY (ew_fold_copy (&stops, rect, EDGE, EW_FOLD_MAX, &brightest, scratch));

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        float level[2], dip[2], peak[2], low[2], step[2];

        for (int shot = 0; shot < 2; shot++)
          {
            level[shot] = *ew_planes_at (&stops, shot, x, y);
            low[shot] = *ew_planes_at (&darkest, shot, x, y);
            dip[shot] = *ew_planes_at (&filled, shot, x, y) - level[shot];
            peak[shot] = level[shot] - *ew_planes_at (&shaved, shot, x, y);
            step[shot] = *ew_planes_at (&brightest, shot, x, y) - low[shot];
          }

        /* The second term of each asks that the flash shot be on the dark, or the bright, side. A
         * shadow too wide to be filled in is still found at its rim, which is what could print. */
        const float shadow = fminf (dip[1] - EXPLAINS * dip[0], level[0] - level[1] + 0.5f);
        const float rim = fminf (1.2f * (step[1] - 2 * step[0]), low[0] - low[1] + 0.5f);
        const float glint = fminf (1.1f * (peak[1] - EXPLAINS * peak[0]), level[1] - 0.5f);
        const float burnt = 10 * (level[1] - scales->clipped);

        /* Where the no-flash shot is plain, even a faint shadow would show. */
        const float faint = MASK_START * fminf (step[1] - FAINT_STEP, dip[1] - EXPLAINS * dip[0])
                            / (2 * step[0] + FAINT_STEP);

        *ew_planes_at (out, 0, x, y)
            = fmaxf (fmaxf (fmaxf (shadow, faint), rim), fmaxf (glint, burnt));
      }
  return NULL;
}

EwField *
ew_field_suspicion (const EwSurvey *survey, EwField *flash)
{
  const EwFlashShot *shots[2] = { &survey->ambient, &survey->flash };
  const EwField *small = survey->ambient.small;
  const int side = ew_min (ew_max (small->width, small->height), 1024);
  Scales scales = { .brightness.black = BLACK,
                    .shadow_radius = ew_max (side / 24, EDGE),
                    .glint_radius = ew_max (side / 64, EDGE) };
  const float noise = survey->ambient.noise.total[0] / (float)survey->factor;
  float white = 0;

  scales.blur = ew_clamp ((int)(3 * fminf (noise, MOST_BLUR)), LEAST_BLUR, MOST_BLUR);

  /* Each shot is counted in its own mean light, so that neither the exposure nor the color of the
   * light shows as a difference. A cone that the ambient light lacks holds only noise, so both
   * shots weigh the cones by that light. */
  for (int shot = 0; shot < 2; shot++)
    {
      for (int c = 0; c < 3; c++)
        scales.brightness.weight[shot][c]
            = ew_cone_luminance[c] * shots[0]->light[c]
              / (ew_cones_luminance (shots[0]->light) * shots[shot]->light[c]);
    }
  for (int c = 0; c < 3; c++)
    white += scales.brightness.weight[1][c];
  scales.clipped = survey->flash.clips ? log2f (0.88f * white + BLACK) : 1000;
  return ew_field_map (
      &(EwMap){ suspect, 1, 2 * scales.shadow_radius + scales.blur, &scales, sizeof scales },
      (EwField *[]){ ew_field_ref (survey->ambient.small), flash }, 2);
}

/* Takes the alpha of both shots. Where the no-flash shot has no pixels, none are missed. */
static EwError
feather_cover (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args;
  (void)scratch;
  for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
    {
      const float *ambient = ew_planes_row (&in[0], 3, y);
      float *flash = ew_planes_row (&in[1], 3, y);

      for (int x = 0; x < in->rect.width; x++)
        flash[x] = ambient[x] > flash[x] ? ambient[x] - flash[x] : 0;
    }

  const EwPlanes missing
      = ew_fold_around (ew_planes_select (&in[1], 3, 1), COVER_BLUR, EW_FOLD_MEAN);

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      *ew_planes_at (out, 0, x, y) = ew_smooth_ramp (*ew_planes_at (&missing, 0, x, y), 0.5f, 0);
  return NULL;
}

EwField *
ew_field_cover (const EwSurvey *survey, EwField *flash)
{
  return ew_field_map (&(EwMap){ feather_cover, 1, COVER_BLUR, NULL, 0 },
                       (EwField *[]){ ew_field_ref (survey->ambient.small), flash }, 2);
}

static EwError
feather_mask (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float sensitivity = *(const float *)args;

  (void)scratch;
  for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
    {
      float *mask = ew_planes_row (in, 0, y);

      for (int x = 0; x < in->rect.width; x++)
        mask[x] = ew_smooth_ramp (sensitivity * mask[x], MASK_START, 2 * MASK_START);
    }

  /* Grown first, so that the feathering lies outside the shadow. */
  const EwPlanes mask
      = ew_fold_around (ew_fold_around (in[0], GROWTH, EW_FOLD_MAX), FEATHER, EW_FOLD_MEAN);

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      *ew_planes_at (out, 0, x, y)
          = *ew_planes_at (&in[1], 0, x, y) * (1 - *ew_planes_at (&mask, 0, x, y));
  return NULL;
}

EwField *
ew_field_trust (EwField *suspicion, EwField *cover, const float sensitivity)
{
  return ew_field_map (
      &(EwMap){ feather_mask, 1, GROWTH + FEATHER, &sensitivity, sizeof sensitivity },
      (EwField *[]){ suspicion, cover }, 2);
}
