/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/noise/blocks.h"
#include "core/noise/kernels.h"

#include <math.h>
#include <stdlib.h>

/* Blocks are read in square patches, with a margin for the coarse bands, which are measured in a
 * halved square of twice the side. */
enum
{
  BLOCK = EW_DCT,
  MARGIN = BLOCK / 2,
  COARSE_BANDS = 2,
  PATCH = 4 * BLOCK,
  MAX_PATCHES = 192,
};

_Static_assert (EW_BLOCKS_PER_PATCH *BLOCK *BLOCK == PATCH * PATCH, "the blocks fill a patch");

typedef struct
{
  const EwField *lab, *other;
  int room_x, room_y; /* how many patches would fit */
  int columns, rows;  /* how many are taken */
  EwNoiseBlock *blocks;
  EwDct dct;
  signed char bands[2][EW_DCT_AREA]; /* of each DCT coefficient, at full and at half size; or -1 */
} Survey;

static EwRect
patch_rect (const Survey *survey, const int index)
{
  const int x = (2 * (index % survey->columns) + 1) * survey->room_x / (2 * survey->columns);
  const int y = (2 * (index / survey->columns) + 1) * survey->room_y / (2 * survey->rows);

  return (EwRect){ x * PATCH, y * PATCH, PATCH + 2 * MARGIN, PATCH + 2 * MARGIN };
}

/* A NaN spreads to every statistic that it enters, and so rules out the blocks around it. */
static void
spoil_absent (const EwPlanes *pixels)
{
  for (int y = 0; y < pixels->rect.height; y++)
    for (ptrdiff_t i = y * pixels->stride; i < y * pixels->stride + pixels->rect.width; i++)
      {
        bool present = pixels->plane[3][i] > 0;

        for (int c = 0; c < 4; c++)
          present &= fabsf (pixels->plane[c][i]) < EW_WILD;
        if (!present)
          pixels->plane[0][i] = NAN;
      }
}

/* In place: each mean lands where nothing is still to be read. */
static void
halve (EwPlanes *planes)
{
  planes->rect.width /= 2;
  planes->rect.height /= 2;
  for (int c = 0; c < planes->channels; c++)
    for (int y = 0; y < planes->rect.height; y++)
      {
        const float *upper = ew_planes_row (planes, c, 2 * y);
        const float *lower = upper + planes->stride;
        float *to = ew_planes_row (planes, c, y);

        for (ptrdiff_t x = 0; x < planes->rect.width; x++)
          to[x] = 0.25f * (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]);
      }
}

/* Coefficients along an axis are left out: slopes, straight edges and JPEG's blocks are mostly in
 * those.
 */
static void
assign_bands (Survey *survey)
{
  static const float starts[EW_NOISE_BANDS] = { 0, 1.25f, 2.5f, 4, 6, 8.5f, 12, 16 };

  for (int halved = 0; halved < 2; halved++)
    for (int i = 0; i < EW_DCT_AREA; i++)
      {
        const int u = i % EW_DCT, v = i / EW_DCT;
        const float frequency = ldexpf (hypotf ((float)u, (float)v), -halved);
        int band = EW_NOISE_BANDS - 1;

        while (frequency < starts[band])
          band--;
        survey->bands[halved][i]
            = (signed char)(u && v && (band < COARSE_BANDS) == halved ? band : -1);
      }
}

static void
measure_direction (const float power[EW_DCT_AREA], EwNoiseBlock *block)
{
  float sum = 0, lean = 0;
  int count = 0;

  for (int v = 0; v < EW_DCT; v++)
    for (int u = v < 2 ? 3 : v < 3 ? 2 : 0; u < EW_DCT; u++, count++)
      {
        sum += power[v * EW_DCT + u];
        lean += power[v * EW_DCT + u] * (float)((u > v) - (u < v));
      }
  block->detail = sqrtf (sum / (float)count);
  block->direction = sum > 0 ? fabsf (lean) / sum : 0;
}

static void
measure_bands (const Survey *survey, const EwPlanes *pixels, const int halved, const EwRect rect,
               EwNoiseBlock *block)
{
  for (int c = 0; c < 3; c++)
    {
      float power[EW_DCT_AREA], sums[EW_NOISE_BANDS + 1] = { 0 },
                                                      counts[EW_NOISE_BANDS + 1] = { 0 };

      EW_SIMD_PICK (ew_noise_kernels)
          ->power (&survey->dct, ew_planes_at (pixels, c, rect.x, rect.y), pixels->stride, power);
      for (int i = 0; i < (halved ? 5 * EW_DCT : EW_DCT_AREA); i++)
        {
          sums[survey->bands[halved][i] + 1] += power[i];
          counts[survey->bands[halved][i] + 1]++;
        }
      for (int b = 0; b < EW_NOISE_BANDS; b++)
        if (counts[b + 1] > 0)
          block->power[c][b] = (halved ? 4.0f : 1.0f) * sums[b + 1] / counts[b + 1];
      if (c == 0 && !halved)
        measure_direction (power, block);
    }
}

static float
measure_kurtosis (const EwPlanes *pixels, const EwRect rect)
{
  float squares = 0, fourths = 0;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        const float *at = ew_planes_at (pixels, 0, x, y);
        const float peak = 4 * at[0] - at[-1] - at[1] - at[-pixels->stride] - at[pixels->stride];

        squares += peak * peak;
        fourths += peak * peak * peak * peak;
      }
  return squares > 1e-10f ? (float)ew_rect_area (rect) * (fourths / squares) / squares : 0;
}

/* In the halved patch, the square covers the block and its margin. */
static EwRect
block_rect (const int index, const int halved)
{
  const int x = index % (PATCH / BLOCK) * BLOCK, y = index / (PATCH / BLOCK) * BLOCK;

  return halved ? (EwRect){ x / 2, y / 2, BLOCK, BLOCK }
                : (EwRect){ x + MARGIN, y + MARGIN, BLOCK, BLOCK };
}

static float
mean_lightness (const EwPlanes *pixels, const EwRect rect)
{
  float sum = 0;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      sum += *ew_planes_at (pixels, 0, x, y);
  return sum / (float)ew_rect_area (rect);
}

/* L*, a* and b*, moved to 0, 0. */
static EwError
read_patch (const EwField *lab, const EwRect rect, EwPlanes *pixels, EwScratch *scratch)
{
  EW_TRY (ew_field_borrow (lab, rect, pixels, scratch));
  pixels->rect.x = pixels->rect.y = 0;
  spoil_absent (pixels);
  pixels->channels = 3;
  return NULL;
}

static void
subtract (const EwPlanes *pixels, const EwPlanes *other)
{
  for (int c = 0; c < 3; c++)
    for (int y = 0; y < pixels->rect.height; y++)
      {
        float *to = ew_planes_row (pixels, c, y);
        const float *from = ew_planes_row (other, c, y);

        for (int x = 0; x < pixels->rect.width; x++)
          to[x] = (to[x] - from[x]) * sqrtf (0.5f);
      }
}

static EwError
measure_patch (const int index, EwScratch *scratch, void *data)
{
  const Survey *survey = data;
  EwNoiseBlock *blocks = survey->blocks + (ptrdiff_t)index * EW_BLOCKS_PER_PATCH;
  EwPlanes pixels, other;

  EW_TRY (read_patch (survey->lab, patch_rect (survey, index), &pixels, scratch));
  for (int i = 0; i < EW_BLOCKS_PER_PATCH; i++)
    blocks[i].lightness = mean_lightness (&pixels, block_rect (i, 0));
  if (survey->other)
    {
      EW_TRY (read_patch (survey->other, patch_rect (survey, index), &other, scratch));
      subtract (&pixels, &other);
    }
  for (int i = 0; i < EW_BLOCKS_PER_PATCH; i++)
    {
      measure_bands (survey, &pixels, 0, block_rect (i, 0), &blocks[i]);
      blocks[i].kurtosis = measure_kurtosis (&pixels, block_rect (i, 0));
    }
  halve (&pixels);
  for (int i = 0; i < EW_BLOCKS_PER_PATCH; i++)
    {
      measure_bands (survey, &pixels, 1, block_rect (i, 1), &blocks[i]);
      if (isnan (blocks[i].power[0][0]))
        blocks[i].lightness = NAN;
    }
  return NULL;
}

EwError
ew_noise_sample (EwField *lab, EwField *other, EwNoiseBlock **blocks, int *count, EwJob *job)
{
  Survey survey = { .lab = lab,
                    .other = other,
                    .room_x = ew_max (ew_ceil_div (lab->width - 2 * MARGIN, PATCH), 1),
                    .room_y = ew_max (ew_ceil_div (lab->height - 2 * MARGIN, PATCH), 1) };
  const double even = sqrt ((double)MAX_PATCHES * survey.room_x / survey.room_y);

  survey.columns = ew_clamp ((int)even, 1, ew_min (survey.room_x, MAX_PATCHES));
  survey.rows = ew_min (MAX_PATCHES / survey.columns, survey.room_y);

  const int patches = survey.columns * survey.rows;

  *count = patches * EW_BLOCKS_PER_PATCH;
  *blocks = survey.blocks = calloc (*count, sizeof **blocks);
  if (!survey.blocks)
    return ew_error_memory;
  ew_dct_init (&survey.dct);
  assign_bands (&survey);
  ew_job_next_round (job);
  for (int i = 0; i < patches; i++)
    {
      EW_TRY (ew_field_prepare (lab, patch_rect (&survey, i), job));
      if (other)
        EW_TRY (ew_field_prepare (other, patch_rect (&survey, i), job));
    }
  return ew_job_run (job, patches, measure_patch, &survey);
}
