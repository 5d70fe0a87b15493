/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A stripe is a step from one line to the next that is the same all along the line. Steps are read
 * in short runs across the layer, and averaged with little weight for those that lie on an edge.
 * There are stripes if in most lines half of the runs agree with the others: a horizon or a shelf
 * has only a few. */
#include "core/noise/stripes.h"

#include <stdlib.h>

#include "core/base/quantile.h"
#include "core/fields/map.h"
#include "core/noise/by-lightness.h"
#include "core/noise/kernels.h"

enum
{
  RUN = 8, /* pixels along a line */
  RUNS_PER_STRIP = 4,
  N_STRIPS = 12,
  N_RUNS = N_STRIPS * RUNS_PER_STRIP,
  PROBED_LINES = 256,
  FEWEST_LINES = 96,
  /* Lines are read this many at a time. */
  BAND = 1024,
};

/* The least share of a common step that the halves must agree on. */
#define AGREEMENT 0.7f
/* Stripes beside the noise of a pixel: less does not show, and more is a pattern in the scene. */
#define FAINTEST 0.15f
#define STRONGEST 0.8f
/* How many times a step's variance that of two steps' difference is: 3 for stripes of one line, 2
 * for those of two, and less for the scene's shading. */
#define RAGGED 1.7f
/* Pulls the offsets toward zero, so that shading over more than some 30 lines stays. */
#define LEAK 0.04f

typedef struct
{
  float step[3]; /* to the next line; NaN where that cannot be told */
  float lightness;
} Run;

typedef struct
{
  const EwField *lab;
  const EwNoise *noise;
  int axis; /* 0 for rows */
  int first, count;
  Run (*runs)[N_RUNS]; /* for each of those lines; each half has every other strip */
  int band;            /* the first of them that is being read */
  float gain[EW_NOISE_TONES];
} Survey;

static EwRect
strip_rect (const Survey *survey, const int strip)
{
  const int length = survey->axis ? survey->lab->height : survey->lab->width,
            width = RUN * RUNS_PER_STRIP;
  const int start = (int)((2 * strip + 1) * (long long)length / (2LL * N_STRIPS)) - width / 2;
  const int first = survey->first + survey->band,
            lines = ew_min (BAND, survey->count - survey->band) + 1;

  return survey->axis ? (EwRect){ first, start, lines, width }
                      : (EwRect){ start, first, width, lines };
}

static EwError
read_strip (const int strip, EwScratch *scratch, void *data)
{
  const Survey *survey = data;
  EwPlanes pixels;

  EW_TRY (ew_field_borrow (survey->lab, strip_rect (survey, strip), &pixels, scratch));

  const ptrdiff_t along = survey->axis ? pixels.stride : 1, next = survey->axis ? 1 : pixels.stride;

  for (int line = 0; line < ew_min (BAND, survey->count - survey->band); line++)
    for (int i = 0; i < RUNS_PER_STRIP; i++)
      {
        const ptrdiff_t start = line * next + along * i * RUN;
        Run run = { 0 };

        for (ptrdiff_t at = start; at < start + RUN * along; at += along)
          {
            for (int c = 0; c < 3; c++)
              run.step[c] += (pixels.plane[c][at + next] - pixels.plane[c][at]) / RUN;
            run.lightness += (pixels.plane[0][at + next] + pixels.plane[0][at]) / (2 * RUN);
          }
        survey
            ->runs[survey->band + line][(strip % 2 * N_STRIPS / 2 + strip / 2) * RUNS_PER_STRIP + i]
            = run;
      }
  return NULL;
}

static EwError
read_runs (Survey *survey, EwField *lab, const int first, const int count, EwJob *job)
{
  free (survey->runs);
  survey->runs = malloc (count * sizeof *survey->runs);
  survey->first = first;
  survey->count = count;
  if (!survey->runs)
    return ew_error_memory;
  for (survey->band = 0; survey->band < count; survey->band += BAND)
    {
      ew_job_next_round (job);
      for (int strip = 0; strip < N_STRIPS; strip++)
        EW_TRY (ew_field_prepare (lab, strip_rect (survey, strip), job));
      EW_TRY (ew_job_run (job, N_STRIPS, read_strip, survey));
    }
  return NULL;
}

/* 1 / the variance that noise gives the run, and far less if it is off `expected` by more than
 * that. */
static float
weight_of (const Survey *survey, const Run *run, const float expected)
{
  const float sigma
      = survey->noise->spectrum[0][4] * ew_at_lightness (survey->noise->level, run->lightness)
        + 0.01f;
  const float variance = 2 * sigma * sigma / RUN,
              off = (run->step[0] - expected) * (run->step[0] - expected) / (9 * variance);

  return isfinite (run->step[0] + run->step[1] + run->step[2]) ? 1 / (variance * (1 + off * off))
                                                               : 0;
}

/* The step that the runs from `first` to `end` have in common. */
static void
common_step (const Survey *survey, const Run *runs, const int first, const int end, float step[3])
{
  step[0] = 0;
  for (int round = 0; round < 2; round++)
    {
      float sums[3] = { 0 }, total = 1e-9f;

      for (const Run *run = runs + first; run < runs + end; run++)
        {
          const float gain = ew_at_lightness (survey->gain, run->lightness),
                      weight = weight_of (survey, run, gain * step[0]);

          for (int c = 0; c < 3 && weight > 0; c++)
            sums[c] += weight * gain * run->step[c];
          total += weight * gain * gain;
        }
      for (int c = 0; c < 3; c++)
        step[c] = sums[c] / total;
    }
}

static float
variance_by_median (float *values, const int count)
{
  const float middle = ew_quantile (values, count, 0.5f);

  for (int i = 0; i < count; i++)
    values[i] = fabsf (values[i] - middle);

  const float sigma = ew_quantile (values, count, 0.5f) / 0.6745f;

  return sigma * sigma;
}

/* Returns whether the probed lines have stripes. Sets the share of their common steps that is
 * stripes, and the standard deviation of those steps. */
static bool
find_shares (const Survey *survey, float shares[3], float sigmas[3])
{
  float sums[3][PROBED_LINES], differences[3][PROBED_LINES], turns[PROBED_LINES];
  bool found = false;

  for (int line = 0; line < survey->count; line++)
    {
      float one[3], other[3];

      common_step (survey, survey->runs[line], 0, N_RUNS / 2, one);
      common_step (survey, survey->runs[line], N_RUNS / 2, N_RUNS, other);
      for (int c = 0; c < 3; c++)
        {
          sums[c][line] = (one[c] + other[c]) / 2;
          differences[c][line] = (one[c] - other[c]) / 2;
        }
    }
  for (int c = 0; c < 3; c++)
    {
      for (int line = 1; line < survey->count; line++)
        turns[line - 1] = sums[c][line] - sums[c][line - 1];

      const float both = variance_by_median (sums[c], survey->count),
                  chance = variance_by_median (differences[c], survey->count);
      const float strength
          = sqrtf (fmaxf (both - chance, 0) / 2) / (survey->noise->total[c] + 0.01f);
      const bool is_ragged = variance_by_median (turns, survey->count - 1) > RAGGED * both;

      shares[c] = both > chance && strength < STRONGEST && is_ragged ? 1 - chance / both : 0;
      sigmas[c] = sqrtf (both);
      /* JPEG leaves such patterns in the colors. */
      found |= shares[c] > AGREEMENT && strength > (c > 0 ? 2 : 1) * FAINTEST;
    }
  return found;
}

/* Each half of a line is held against the other's step, so that its own noise does not count. */
static void
fit_gains (Survey *survey)
{
  float products[EW_NOISE_TONES] = { 0 }, squares[EW_NOISE_TONES] = { 0 }, all_products = 0,
        all_squares = 1e-9f;

  for (int line = 0; line < survey->count; line++)
    for (int half = 0; half < N_RUNS; half += N_RUNS / 2)
      {
        const Run *runs = survey->runs[line] + N_RUNS / 2 - half;
        float step[3];

        common_step (survey, survey->runs[line], half, half + N_RUNS / 2, step);
        for (const Run *run = runs; run < runs + N_RUNS / 2; run++)
          {
            const float weight = weight_of (survey, run, step[0] / 2);
            const int tone
                = weight > 0
                      ? (int)(fminf (fmaxf (run->lightness / 100, 0), 1) * (EW_NOISE_TONES - 1)
                              + 0.5f)
                      : 0;

            products[tone] += weight > 0 ? weight * step[0] * run->step[0] : 0;
            squares[tone] += weight * step[0] * step[0];
          }
      }
  for (int t = 0; t < EW_NOISE_TONES; t++)
    {
      all_products += products[t];
      all_squares += squares[t];
    }

  /* A tone that is rare keeps near the mean. */
  const float mean = all_products / all_squares, prior = 0.01f * all_squares;

  for (int t = 0; mean > 0.2f && t < EW_NOISE_TONES; t++)
    survey->gain[t] = fminf (fmaxf ((products[t] / mean + prior) / (squares[t] + prior), 0), 3);
}

/* In place, from the steps after each line to the offsets that best explain them: a tridiagonal
 * system.
 */
static void
sum_up (float *values, float *factors, const int count)
{
  float before = 0;

  for (int i = 0; i < count; i++)
    {
      const float step = i + 1 < count ? values[i] : 0;

      factors[i] = 1 / (LEAK + (float)((i > 0) + (i + 1 < count)) - (i > 0 ? factors[i - 1] : 0));
      values[i] = (before - step + (i > 0 ? values[i - 1] : 0)) * factors[i];
      before = step;
    }
  for (int i = count - 2; i >= 0; i--)
    values[i] += factors[i] * values[i + 1];
}

static EwError
measure_axis (Survey *survey, EwField *lab, EwPlanes *offsets, EwJob *job)
{
  const int lines = survey->axis ? lab->width : lab->height,
            probed = ew_min (lines - 1, PROBED_LINES);
  float shares[3], sigmas[3];

  if (probed < FEWEST_LINES || (survey->axis ? lab->height : lab->width) < N_RUNS * RUN)
    return NULL;
  EW_TRY (read_runs (survey, lab, (lines - 1 - probed) / 2, probed, job));
  if (!find_shares (survey, shares, sigmas))
    return NULL;
  EW_TRY (read_runs (survey, lab, 0, lines - 1, job));
  EW_TRY (ew_planes_alloc (offsets, (EwRect){ 0, 0, lines, 1 }, 4));
  fit_gains (survey);
  for (int line = 0; line + 1 < lines; line++)
    {
      float step[3];

      common_step (survey, survey->runs[line], 0, N_RUNS, step);
      for (int c = 0; c < 3; c++)
        {
          /* A larger step is the scene's. */
          const float most = 4.5f * sigmas[c];

          offsets->plane[c][line] = fabsf (step[c]) < most ? shares[c] * step[c] : 0;
        }
    }
  for (int c = 0; c < 3; c++)
    sum_up (offsets->plane[c], offsets->plane[3], lines);
  offsets->channels = 3;
  return NULL;
}

EwError
ew_stripes_measure (EwField *lab, const EwNoise *noise, EwStripes *stripes, EwJob *job)
{
  EwError error = NULL;

  ew_stripes_clear (stripes);
  for (int axis = 0; !error && axis < 2 && ew_noise_size (noise) >= EW_NOISE_NEGLIGIBLE; axis++)
    {
      Survey survey = { .lab = lab, .noise = noise, .axis = axis };

      for (int t = 0; t < EW_NOISE_TONES; t++)
        survey.gain[t] = 1;
      error = measure_axis (&survey, lab, &stripes->offsets[axis], job);
      for (int t = 0; t < EW_NOISE_TONES; t++)
        stripes->gain[axis][t] = survey.gain[t];
      free (survey.runs);
    }
  return error;
}

void
ew_stripes_clear (EwStripes *stripes)
{
  ew_planes_free (&stripes->offsets[0]);
  ew_planes_free (&stripes->offsets[1]);
}

static EwError
take_off (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const EwStripes *stripes = args;

  (void)scratch;
  ew_planes_copy (out, in);
  for (int axis = 0; axis < 2; axis++)
    if (stripes->offsets[axis].channels > 0)
      EW_SIMD_PICK (ew_noise_kernels)
          ->take_off (in, &stripes->offsets[axis], axis, ew_by_lightness (stripes->gain[axis]),
                      out);
  return NULL;
}

EwField *
ew_field_without_stripes (EwField *lab, const EwStripes *stripes)
{
  return ew_stripes_exist (stripes)
             ? ew_field_map (&(EwMap){ take_off, 4, 0, stripes, sizeof *stripes }, &lab, 1)
             : lab;
}
