/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/survey.h"

#include <math.h>
#include <string.h>

#include "core/base/linear.h"
#include "core/fields/cones.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/noise/measure.h"

/* The shots' statistics have about this many pixels at most. */
#define TINY_AREA 16000.0

/* No pixel counts as brighter than this in a mean. */
#define BRIGHTEST 16.0f
/* Keeps ratios of black pictures finite. */
#define DARKEST 1e-5f
/* The plain gain of a cone is at most this, and has this weight beside the scene. */
#define MOST_BALANCE 3.0f
#define CAUTION 0.001

#define FOCUS_CELLS 10

static int
factor_for (const EwRect extent, const double area)
{
  return (int)ceil (sqrt ((double)ew_rect_area (extent) / area));
}

static EwError
reduce_shot (const EwLayer *source, const EwRect frame, const int factor, EwFlashShot *shot,
             EwJob *job)
{
  EwField *lab = ew_layer_field (source, frame, EW_MODEL_LAB);
  const EwError error = lab ? ew_noise_measure (lab, &shot->noise, job) : ew_error_memory;

  ew_field_unref (lab);
  EW_TRY (error);

  EwField *linear = ew_field_reduce (ew_layer_field (source, frame, EW_MODEL_LINEAR), factor);

  return ew_field_keep (ew_field_lab_from_linear (linear, &source->space), &shot->small, job);
}

/* `both` has Lab and alpha of the no-flash shot, then of the flash shot. */
static float
weight_at (const EwPlanes *both, const EwRect at)
{
  return fminf (*ew_planes_at (both, 3, at.x, at.y) * *ew_planes_at (both, 7, at.x, at.y), 1);
}

static float
value_at (const EwPlanes *planes, const int channel, const EwRect at)
{
  return *ew_planes_at (planes, channel, at.x, at.y);
}

/* Turns the shot at channel `first` into cones on the way. */
static void
describe_shot (const EwPlanes *both, const int first, EwFlashShot *shot)
{
  const EwPlanes planes = ew_planes_select (both, first, 3);
  const int count = (int)ew_rect_area (both->rect);
  double weights = DARKEST, pairs = DARKEST, contrast = 0, light[3] = { 0 };
  int colored = 0, over_white = 0;

  for (int i = 0; i < count; i++)
    {
      const EwRect at = ew_rect_nth (both->rect, i),
                   before = ew_rect_nth (both->rect, ew_max (i - 1, 0));
      const float weight = weight_at (both, at) * weight_at (both, before);

      if (!(weight > 0))
        continue;
      pairs += weight;
      contrast
          += weight * fminf (fabsf (value_at (&planes, 0, at) - value_at (&planes, 0, before)), 50);
      colored += fabsf (value_at (&planes, 1, at)) + fabsf (value_at (&planes, 2, at)) > 0.1f;
      over_white += value_at (&planes, 0, at) > 101;
    }
  ew_cones_from_lab (&planes);
  for (int i = 0; i < count; i++)
    {
      const EwRect at = ew_rect_nth (both->rect, i);

      weights += weight_at (both, at);
      for (int c = 0; c < 3; c++)
        light[c] += weight_at (both, at) * fminf (fmaxf (value_at (&planes, c, at), 0), BRIGHTEST);
    }
  shot->contrast = (float)(contrast / pairs);
  shot->gray = colored == 0;
  shot->clips = over_white <= count / 1000;
  for (int c = 0; c < 3; c++)
    shot->light[c] = (float)(light[c] / weights) + DARKEST;
}

/* Fits the matrix that best gives each place the flash shot's color at its own luminance. Places
 * count by how well both lights reach them, and not where either shot clips. Colors that the scene
 * lacks only get a plain gain. */
static void
compare_lights (const EwPlanes *both, EwSurvey *survey)
{
  const float means[2]
      = { ew_cones_luminance (survey->ambient.light), ew_cones_luminance (survey->flash.light) };
  double normal[3][3] = { { 0 } }, sums[3][3] = { { 0 } }, weights = DARKEST;

  survey->identical = true;
  for (int i = 0; i < (int)ew_rect_area (both->rect); i++)
    {
      const EwRect at = ew_rect_nth (both->rect, i);
      float ambient[3], flash[3], weight = weight_at (both, at);

      if (!(weight > 0))
        continue;
      survey->overlap = true;
      for (int c = 0; c < 3; c++)
        {
          ambient[c] = fmaxf (value_at (both, c, at), DARKEST);
          flash[c] = fmaxf (value_at (both, 4 + c, at), DARKEST);
          survey->identical &= fabsf (flash[c] - ambient[c]) < 0.002f * flash[c];
          if ((survey->ambient.clips && ambient[c] > 0.9f)
              || (survey->flash.clips && flash[c] > 0.9f))
            weight = 0;
        }

      const float own = ew_cones_luminance (ambient), lit = ew_cones_luminance (flash);

      weight *= fminf (own / means[0], 1) * fminf (lit / means[1], 1);
      weights += weight;
      for (int row = 0; row < 3; row++)
        for (int c = 0; c < 3; c++)
          {
            normal[row][c] += weight * (ambient[row] / own) * (ambient[c] / own);
            sums[row][c] += weight * (flash[row] / lit) * (ambient[c] / own);
          }
    }
  for (int c = 0; c < 3; c++)
    {
      const float gain = survey->flash.light[c] * means[0] / (survey->ambient.light[c] * means[1]);

      normal[c][c] += CAUTION * weights;
      sums[c][c] += CAUTION * weights * fminf (fmaxf (gain, 1 / MOST_BALANCE), MOST_BALANCE);
    }
  for (int row = 0; row < 3; row++)
    {
      double matrix[3][3];

      memcpy (matrix, normal, sizeof matrix);
      ew_solve_symmetric (3, (double *)matrix, sums[row]);
      for (int c = 0; c < 3; c++)
        survey->balance[row][c] = (float)sums[row][c];
    }
}

/* The middle of the square where the flash shot has most to show, and the other is not black. */
static void
find_focus (const EwPlanes *both, float focus[2])
{
  const EwRect all = both->rect;
  float scores[FOCUS_CELLS + 1][FOCUS_CELLS + 1] = { { 0 } }, best = 0;

  for (int i = all.width; i < (int)ew_rect_area (all); i++)
    {
      const EwRect at = ew_rect_nth (all, i), above = ew_rect_nth (all, i - all.width);
      const float step = fabsf (value_at (both, 4, at) - value_at (both, 4, above));

      for (int k = 0; k < 4 && weight_at (both, at) * weight_at (both, above) > 0; k++)
        scores[at.y * FOCUS_CELLS / all.height + k / 2][at.x * FOCUS_CELLS / all.width + k % 2]
            += fminf (step, 6) * fminf (value_at (both, 0, at), 30);
    }
  focus[0] = focus[1] = 0.5f;
  for (int y = 1; y < FOCUS_CELLS; y++)
    for (int x = 1; x < FOCUS_CELLS; x++)
      if (scores[y][x] > best)
        {
          best = scores[y][x];
          focus[0] = (float)x / FOCUS_CELLS;
          focus[1] = (float)y / FOCUS_CELLS;
        }
}

static EwError
describe_shots (EwSurvey *survey, EwJob *job)
{
  const int factor = factor_for (ew_field_extent (survey->ambient.small), TINY_AREA);
  EwField *flash
      = ew_field_warp (ew_field_ref (survey->flash.small), &survey->motion.small, EW_BORDER_EMPTY);
  EwField *both = ew_field_join (ew_field_reduce (ew_field_ref (survey->ambient.small), factor),
                                 ew_field_reduce (flash, factor));
  EwPlanes planes;
  const EwError error = ew_field_compute (both, &planes, job);

  if (error)
    return error;
  find_focus (&planes, survey->focus);
  describe_shot (&planes, 0, &survey->ambient);
  describe_shot (&planes, 4, &survey->flash);
  compare_lights (&planes, survey);
  ew_planes_free (&planes);
  return NULL;
}

static EwError
make (EwSurvey *survey, const EwLayer *ambient, const EwLayer *flash, EwJob *job)
{
  survey->factor = ew_camera_reduction (ambient->extent);
  EW_TRY (reduce_shot (ambient, ambient->extent, survey->factor, &survey->ambient, job));
  EW_TRY (reduce_shot (flash, ambient->extent, survey->factor, &survey->flash, job));
  EW_TRY (ew_camera_motion (ew_field_ref (survey->ambient.small),
                            ew_field_ref (survey->flash.small), survey->factor, EW_LIGHT_DIFFERS,
                            &survey->motion, job));
  return describe_shots (survey, job);
}

EwError
ew_survey_make (EwSurvey *survey, const EwLayer *ambient, const EwLayer *flash, EwJob *job)
{
  const EwError error = make (survey, ambient, flash, job);

  if (error)
    ew_survey_clear (survey);
  return error;
}

void
ew_survey_clear (EwSurvey *survey)
{
  ew_field_unref (survey->ambient.small);
  ew_field_unref (survey->flash.small);
  ew_motion_clear (&survey->motion);
  *survey = (EwSurvey){ 0 };
}

/* Noise against contrast: a dim shot has more of it, whether or not it was brightened. Only the
 * finest scale counts, since at the others a clean shot's texture can pass for noise. */
static float
grain (const EwFlashShot *shot)
{
  float variance = 0;

  for (int c = 0; c < 3; c++)
    for (int t = 0; t < EW_NOISE_TONES; t++)
      variance += shot->noise.sigma[0][c][t] * shot->noise.sigma[0][c][t] / EW_NOISE_TONES;
  return (sqrtf (variance) + 0.5f) / (shot->contrast + 0.5f);
}

/* In stops, how unlike daylight the shot is. Lamps are warm, so a blue cast counts less. */
static float
cast (const EwFlashShot *shot)
{
  const float warmth = log2f (shot->light[0] / shot->light[2]);

  return fmaxf (warmth, -0.5f * warmth);
}

/* A flash shot is cleaner, nearer to white, and brighter, unless the other has been brightened. */
bool
ew_survey_swapped (const EwSurvey *survey)
{
  const EwFlashShot *ambient = &survey->ambient, *flash = &survey->flash;
  const float noisier = log2f (grain (flash) / grain (ambient));
  const float darker
      = log2f (ew_cones_luminance (ambient->light) / ew_cones_luminance (flash->light));

  return noisier + 2 * fminf (fmaxf (cast (flash) - cast (ambient), -0.5f), 0.5f) + 0.15f * darker
         > 0.1f;
}
