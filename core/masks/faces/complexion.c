/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Two rounds of logistic regression. Each weighs a pixel's place beside the faces with how common
 * its color is in the skin found so far, and in all the rest. No color is ruled out beforehand, so
 * dark skin, and skin in colored light, fare as well as any. */
#include "core/masks/faces/complexion.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/fields/blur.h"
#include "core/masks/faces/tint.h"

/* No skin is looked for farther from a face than this many widths. */
#define FARTHEST 8.0f
/* Taken off the log odds away from the heads: a waxy door is worse than an arm left as it is. */
#define DOUBT 0.6f
/* Two patches of a face that are nearer than this have one color. */
#define ALIKE 0.08f
/* The side of a histogram's bin. */
#define BIN 0.02f
/* No color has a smaller share. */
#define RARE 1e-5f

enum
{
  N_ROUNDS = 2,
  N_PATCHES = 4,
  NOSE = 2,
  FOREHEAD = 3,
  PATCH_SIDE = 7, /* in samples */
  LIGHT_BINS = 28,
  TINT_BINS = 64,
  N_BINS = LIGHT_BINS * TINT_BINS * TINT_BINS,
};

/* What speaks for skin, or against it. */
enum
{
  CLUE_ALWAYS,
  CLUE_HEAD,
  CLUE_BODY,
  CLUE_NEAR,
  CLUE_HAIR,
  CLUE_TEXTURE,
  CLUE_UNLIKE,
  CLUE_LIGHTER,
  N_FIXED_CLUES,
  CLUE_IN_SKIN = N_FIXED_CLUES,
  CLUE_IN_REST,
  CLUE_NEIGHBORS,
  N_CLUES,
};

static const float weights[N_ROUNDS][N_CLUES] = {
  { -2.76f, 3.24f, 1.16f, 2.98f, -1.17f, -0.99f, -2.97f, -7.13f, 0.8f, -0.56f, -3.22f },
  { -3.92f - DOUBT, -0.26f + DOUBT, 0.45f, 1.72f, -0.27f, -0.34f, 2.05f, -3.06f, 1.03f, -0.84f,
    2.93f },
};

/* Both cheeks, the nose and the forehead: the center and the half axes. Each has a color of its
 * own, as one side may be in the sun and the other in blue shade. */
static const float patches[N_PATCHES][4] = {
  { -0.21f, 0.09f, 0.09f, 0.08f },
  { 0.21f, 0.09f, 0.09f, 0.08f },
  { 0, 0, 0.045f, 0.1f },
  { 0, -0.33f, 0.16f, 0.06f },
};

/* The planes that are worked on. */
enum
{
  LIGHT, /* a quarter of the logarithm of L* + 16; then the tint */
  HEAD = 3,
  FIXED, /* the sum over the fixed clues, for each round */
  FADE = FIXED + N_ROUNDS,
  BLURRED,
  GUESS,
  ONES, /* the weight for blurring the plane before */
  N_PLANES,
};

typedef struct
{
  EwPose pose;
  float colors[N_PATCHES][3];
  int n_colors;
  float lightest;
} Person;

typedef struct
{
  const EwPlanes *lab;
  EwPlanes work;
  Person people[EW_MOST_FACES];
  int n_people;
  float bins[2][N_BINS]; /* of the skin, and of the rest */
  int round;
} Model;

static float
squared_distance (const float one[3], const float other[3])
{
  const float light = 0.5f * (one[0] - other[0]), a = 1.5f * (one[1] - other[1]);

  return light * light + a * a + (one[2] - other[2]) * (one[2] - other[2]);
}

static EwError
convert_row (const int y, EwScratch *scratch, void *data)
{
  const Model *model = data;

  (void)scratch;
  for (int x = 0; x < model->work.rect.width; x++)
    {
      const float lightness = *ew_planes_at (model->lab, 0, x, y);
      const EwTint tint = ew_tint (lightness, *ew_planes_at (model->lab, 1, x, y),
                                   *ew_planes_at (model->lab, 2, x, y));

      *ew_planes_at (&model->work, LIGHT, x, y) = logf (lightness + 16) / 4;
      *ew_planes_at (&model->work, LIGHT + 1, x, y) = tint.a;
      *ew_planes_at (&model->work, LIGHT + 2, x, y) = tint.b;
      *ew_planes_at (&model->work, ONES, x, y) = 1;
    }
  return NULL;
}

/* The median, so that a strand of hair or the rim of glasses does not count. */
static void
read_patch (const EwPlanes *work, const EwPose *pose, const float patch[4], float color[3])
{
  for (int c = 0; c < 3; c++)
    {
      float samples[PATCH_SIDE * PATCH_SIDE];

      for (int i = 0; i < PATCH_SIDE * PATCH_SIDE; i++)
        {
          const EwRect step = ew_rect_nth (
              (EwRect){ -PATCH_SIDE / 2, -PATCH_SIDE / 2, PATCH_SIDE, PATCH_SIDE }, i);
          const EwPoint at = ew_pose_to_picture (
              pose, (EwPoint){ patch[0] + 1.8f * patch[2] * (float)step.x / PATCH_SIDE,
                               patch[1] + 1.8f * patch[3] * (float)step.y / PATCH_SIDE });

          samples[i]
              = *ew_planes_at (work, LIGHT + c, ew_clamp ((int)at.x, 0, work->rect.width - 1),
                               ew_clamp ((int)at.y, 0, work->rect.height - 1));
        }
      color[c] = ew_quantile (samples, sizeof samples / sizeof *samples, 0.5f);
    }
}

/* A forehead that is like no other patch is under hair or a hat. In profile any patch may lie off
 * the face, and must be like two others. */
static Person
read_person (const EwPlanes *work, const EwPose pose, const bool in_profile)
{
  Person person = { .pose = pose };
  float colors[N_PATCHES][3];

  for (int i = 0; i < N_PATCHES; i++)
    read_patch (work, &pose, patches[i], colors[i]);
  for (int i = 0; i < N_PATCHES; i++)
    {
      int alike = 0;

      for (int k = 0; k < N_PATCHES; k++)
        alike += k != i && squared_distance (colors[i], colors[k]) < ALIKE * ALIKE;
      if (i != NOSE && alike < (in_profile ? 2 : i == FOREHEAD))
        continue;
      memcpy (person.colors[person.n_colors++], colors[i], sizeof colors[i]);
      person.lightest = fmaxf (person.lightest, colors[i][0]);
    }
  return person;
}

static inline float
larger (const float a, const float b)
{
  return a > b ? a : b;
}

static inline float
smaller (const float a, const float b)
{
  return a < b ? a : b;
}

/* Raises `clues` for a pixel at `own` in a face's coordinates, which is `away` from its center. */
static void
add_place (const EwPoint own, const float away, float clues[N_FIXED_CLUES])
{
  const float u = fabsf (own.x), v = own.y, aside = 1 + 0.6f * u / (0.3f + 0.5f * fabsf (v));

  clues[CLUE_BODY] = larger (clues[CLUE_BODY], ew_ramp (v, 0.2f, 0.6f) / (aside * aside));
  clues[CLUE_NEAR] = larger (clues[CLUE_NEAR], 4 / (4 + u * u + (v - 0.8f) * (v - 0.8f)));
  if (away > 1.4f)
    return;

  const float oval
      = ew_point_distance ((EwPoint){ u / 0.42f, (v - 0.05f) / 0.58f }, (EwPoint){ 0 });

  clues[CLUE_HEAD] = larger (clues[CLUE_HEAD], ew_ramp (oval, 1.4f, 0.7f));
  clues[CLUE_HAIR]
      = larger (clues[CLUE_HAIR], ew_ramp (oval, 0.85f, 1.15f) * ew_ramp (oval, 2.1f, 1.5f)
                                      * ew_ramp (v - 1.2f * fminf (u, 0.5f), 0.3f, -0.1f));
}

/* Takes the texture from BLURRED, and makes the first guess. */
static EwError
weigh_fixed_clues (const int y, EwScratch *scratch, void *data)
{
  const Model *model = data;
  const EwPlanes *work = &model->work;
  EwPoint start[EW_MOST_FACES], step[EW_MOST_FACES];

  (void)scratch;
  for (int i = 0; i < model->n_people; i++)
    {
      const EwPose *pose = &model->people[i].pose;

      start[i] = ew_pose_to_own (pose, (EwPoint){ 0.5f, (float)y + 0.5f });
      step[i] = ew_pose_to_own (pose, (EwPoint){ pose->center.x + 1, pose->center.y });
    }
  for (int x = 0; x < work->rect.width; x++)
    {
      const float color[3]
          = { *ew_planes_at (work, LIGHT, x, y), *ew_planes_at (work, LIGHT + 1, x, y),
              *ew_planes_at (work, LIGHT + 2, x, y) };
      float clues[N_FIXED_CLUES] = { [CLUE_ALWAYS] = 1 }, nearest = FARTHEST, unlike = 0.5f;

      for (int i = 0; i < model->n_people; i++)
        {
          const Person *person = &model->people[i];
          const EwPoint own
              = { start[i].x + (float)x * step[i].x, start[i].y + (float)x * step[i].y };
          const float away = ew_point_distance (own, (EwPoint){ 0 });
          float apart = 1;

          if (away > FARTHEST)
            continue;
          add_place (own, away, clues);
          for (int k = 0; k < person->n_colors; k++)
            apart = smaller (apart, squared_distance (color, person->colors[k]));
          unlike = smaller (unlike, sqrtf (apart) + 0.012f * away);
          if (away < nearest)
            {
              nearest = away;
              clues[CLUE_LIGHTER] = ew_ramp (color[0] - person->lightest, 0, 0.17f);
            }
        }
      clues[CLUE_UNLIKE] = sqrtf (unlike);
      clues[CLUE_TEXTURE] = logf (4 * sqrtf (*ew_planes_at (work, BLURRED, x, y)) + 0.01f);
      for (int round = 0; round < N_ROUNDS; round++)
        {
          float sum = 0;

          for (int i = 0; i < N_FIXED_CLUES; i++)
            sum += weights[round][i] * clues[i];
          *ew_planes_at (work, FIXED + round, x, y) = sum;
        }
      *ew_planes_at (work, HEAD, x, y) = clues[CLUE_HEAD];
      *ew_planes_at (work, FADE, x, y) = ew_ramp (nearest, FARTHEST, FARTHEST - 2);
      *ew_planes_at (work, GUESS, x, y)
          = ew_ramp (clues[CLUE_HEAD], 0.9f, 1) * ew_ramp (unlike, 0.2f, 0.08f);
    }
  return NULL;
}

typedef struct
{
  const EwPlanes *work;
  int radius;
} Blur;

static EwError
blur_tile (const EwRect tile, EwScratch *scratch, void *data)
{
  const Blur *blur = data;
  const EwPlanes from = ew_planes_select (blur->work, GUESS, 2);
  const EwPlanes all = ew_planes_select (blur->work, BLURRED, 1), to = ew_planes_crop (&all, tile);
  EwPlanes around;

  EW_TRY (ew_planes_borrow (&around, ew_rect_grow (tile, blur->radius), 2, scratch));
  ew_planes_fill_around (&around, from.rect, 0);
  ew_planes_copy (&around, &from);
  return ew_blur_weighted (&around, blur->radius, &to, scratch);
}

/* From GUESS into BLURRED, with a variance of half the radius. */
static EwError
blur_guess (const EwPlanes *work, const int radius, EwJob *job)
{
  return ew_job_run_tiles (job, work->rect, EW_TILE, blur_tile, &(Blur){ work, radius });
}

/* Leaves the mean square of the finest detail in BLURRED. */
static EwError
measure_texture (const EwPlanes *work, EwJob *job)
{
  const EwPlanes guess = ew_planes_select (work, GUESS, 1);

  ew_planes_copy (&guess, work);
  EW_TRY (blur_guess (work, 2, job));
  for (int y = 0; y < work->rect.height; y++)
    {
      const float *blurred = ew_planes_row (work, BLURRED, y);
      float *detail = ew_planes_row (work, GUESS, y);

      for (int x = 0; x < work->rect.width; x++)
        detail[x] = (detail[x] - blurred[x]) * (detail[x] - blurred[x]);
    }
  return blur_guess (work, 2, job);
}

static int
bin_at (const EwPlanes *work, const int x, const int y)
{
  const int light = (int)((*ew_planes_at (work, LIGHT, x, y) - 0.68f) / BIN);
  const int a = (int)((*ew_planes_at (work, LIGHT + 1, x, y) + 0.3f) / BIN);
  const int b = (int)((*ew_planes_at (work, LIGHT + 2, x, y) + 0.4f) / BIN);

  return (ew_clamp (light, 0, LIGHT_BINS - 1) * TINT_BINS + ew_clamp (a, 0, TINT_BINS - 1))
             * TINT_BINS
         + ew_clamp (b, 0, TINT_BINS - 1);
}

/* Along one axis, whose bins are `stride` apart, with this variance. */
static void
blur_bins (float *bins, float *copy, const int stride, const int count, const float variance)
{
  memcpy (copy, bins, N_BINS * sizeof *bins);
  for (ptrdiff_t start = 0; start < N_BINS; start += (ptrdiff_t)stride * count)
    for (ptrdiff_t i = start; i < start + (ptrdiff_t)stride * (count - 1); i++)
      bins[i] += variance / 2 * (copy[i + stride] - copy[i]);
  for (ptrdiff_t start = 0; start < N_BINS; start += (ptrdiff_t)stride * count)
    for (ptrdiff_t i = start + stride; i < start + (ptrdiff_t)stride * count; i++)
      bins[i] += variance / 2 * (copy[i - stride] - copy[i]);
}

/* The log of each color's share of the skin (0), or of the rest (1). */
static EwError
count_colors (const int side, EwScratch *scratch, void *data)
{
  Model *model = data;
  const EwPlanes *work = &model->work;
  float *bins = model->bins[side], *copy = ew_scratch_alloc (scratch, N_BINS, sizeof *copy);
  double total = 1;

  if (!copy)
    return ew_error_memory;
  memset (bins, 0, sizeof model->bins[side]);
  for (int y = 0; y < work->rect.height; y++)
    for (int x = 0; x < work->rect.width; x++)
      {
        const float guess = *ew_planes_at (work, GUESS, x, y),
                    head = *ew_planes_at (work, HEAD, x, y);
        const float weight = side ? (1 - guess) * (1.02f - head) : guess * (head + 0.1f);

        bins[bin_at (work, x, y)] += weight;
        total += weight;
      }
  for (int pass = 0; pass < 3; pass++)
    blur_bins (bins, copy, TINT_BINS * TINT_BINS, LIGHT_BINS, 0.48f);
  for (int pass = 0; pass < 4; pass++)
    blur_bins (bins, copy, pass % 2 ? TINT_BINS : 1, TINT_BINS, 0.32f);
  for (int i = 0; i < N_BINS; i++)
    bins[i] = bins[i] > 0 ? logf (bins[i] / (float)total + RARE) : logf (RARE);
  return NULL;
}

static EwError
weigh_colors (const int y, EwScratch *scratch, void *data)
{
  const Model *model = data;
  const EwPlanes *work = &model->work;
  const float *weight = weights[model->round];

  (void)scratch;
  for (int x = 0; x < work->rect.width; x++)
    {
      const int bin = bin_at (work, x, y);

      *ew_planes_at (work, GUESS, x, y)
          = *ew_planes_at (work, FIXED + model->round, x, y)
            + weight[CLUE_IN_SKIN] * model->bins[0][bin]
            + weight[CLUE_IN_REST] * model->bins[1][bin]
            + weight[CLUE_NEIGHBORS] * *ew_planes_at (work, BLURRED, x, y);
    }
  return NULL;
}

static EwError
take_chances (const int y, EwScratch *scratch, void *data)
{
  const EwPlanes *work = data;

  (void)scratch;
  for (int x = 0; x < work->rect.width; x++)
    *ew_planes_at (work, GUESS, x, y)
        = *ew_planes_at (work, FADE, x, y) / (1 + expf (-*ew_planes_at (work, BLURRED, x, y)));
  return NULL;
}

static EwError
run_rounds (Model *model, const EwFaces *faces, const float scale, EwJob *job)
{
  EwPlanes *work = &model->work;
  const int rows = work->rect.height;

  EW_TRY (ew_job_run (job, rows, convert_row, model));
  for (int i = 0; i < faces->count; i++)
    model->people[model->n_people++]
        = read_person (work, ew_pose_scale (faces->face[i].pose, scale), faces->face[i].in_profile);
  EW_TRY (measure_texture (work, job));
  EW_TRY (ew_job_run (job, rows, weigh_fixed_clues, model));
  for (; model->round < N_ROUNDS; model->round++)
    {
      EW_TRY (ew_job_run (job, 2, count_colors, model));
      EW_TRY (blur_guess (work, 8, job));
      EW_TRY (ew_job_run (job, rows, weigh_colors, model));
      EW_TRY (blur_guess (work, 1, job));
      EW_TRY (ew_job_run (job, rows, take_chances, work));
    }
  return NULL;
}

EwError
ew_complexion_find (const EwPyramid *lab, const int level, const EwFaces *faces,
                    const EwPlanes *chance, EwJob *job)
{
  Model *model = calloc (1, sizeof *model);

  if (!model)
    return ew_error_memory;
  model->lab = &lab->level[level];

  EwError error = ew_planes_alloc (&model->work, chance->rect, N_PLANES);

  if (!error)
    error = run_rounds (model, faces, 1 / (float)(1 << level), job);
  if (!error)
    {
      EwPlanes found = ew_planes_select (&model->work, GUESS, 2);

      found.plane[1] = model->work.plane[HEAD];
      ew_planes_copy (chance, &found);
    }
  ew_planes_free (&model->work);
  free (model);
  return error;
}
