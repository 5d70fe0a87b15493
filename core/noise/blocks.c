/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/noise/blocks.h"

#include <math.h>
#include <stdlib.h>

#include "core/fields/fold.h"

/* Blocks are read in square patches, with a margin of one pixel of the coarsest scale. */
enum
{
  MARGIN = 1 << (EW_NOISE_SCALES - 1),
  BLOCK = 2 * MARGIN,
  PATCH = 4 * BLOCK,
  BLOCKS_PER_PATCH = (PATCH / BLOCK) * (PATCH / BLOCK),
  MAX_PATCHES = 192,
};

/* White noise less its 3x3 binomial blur keeps this share of its variance: 1 - 2/4 + 36/256. */
#define DETAIL_SHARE 0.640625f

typedef struct
{
  const EwField *lab, *other;
  int room_x, room_y; /* how many patches would fit */
  int columns, rows;  /* how many are taken */
  EwNoiseBlock *blocks;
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

static void
measure_detail (const EwPlanes *pixels, const EwPlanes *blurred, const EwRect rect, const int scale,
                EwNoiseBlock *block)
{
  const float area = (float)ew_rect_area (rect);

  for (int c = 0; c < 3; c++)
    {
      float squares = 0, fourths = 0;

      for (int y = rect.y; y < ew_rect_bottom (rect); y++)
        {
          const float *pixel = ew_planes_at (pixels, c, rect.x, y);
          const float *smooth = ew_planes_at (blurred, c, rect.x, y);

          for (int x = 0; x < rect.width; x++)
            {
              const float square = (pixel[x] - smooth[x]) * (pixel[x] - smooth[x]);

              squares += square;
              fourths += square * square;
            }
        }
      block->detail[scale][c] = sqrtf (squares / (area * DETAIL_SHARE));
      if (c == 0 && scale == 0)
        block->kurtosis = squares > 0 ? area * fourths / (squares * squares) : 0;
    }
}

/* From the eigenvalues of the gradients' covariance, so that an even slope has no direction. */
static float
measure_direction (const EwPlanes *pixels, const EwRect rect)
{
  const float area = (float)ew_rect_area (rect);
  const ptrdiff_t down = pixels->stride;
  float sum_x = 0, sum_y = 0, xx = 0, yy = 0, xy = 0;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      {
        const float *at = ew_planes_at (pixels, 0, x, y);
        const float gx = (at[1] - at[0]) + (at[down + 1] - at[down]);
        const float gy = (at[down] - at[0]) + (at[down + 1] - at[1]);

        sum_x += gx;
        sum_y += gy;
        xx += gx * gx;
        yy += gy * gy;
        xy += gx * gy;
      }
  xx -= sum_x * sum_x / area;
  yy -= sum_y * sum_y / area;
  xy -= sum_x * sum_y / area;
  return xx + yy > 0 ? hypotf (xx - yy, 2 * xy) / (xx + yy) : 0;
}

static EwRect
block_rect (const int index, const int scale)
{
  return (EwRect){ (MARGIN + index % (PATCH / BLOCK) * BLOCK) >> scale,
                   (MARGIN + index / (PATCH / BLOCK) * BLOCK) >> scale, BLOCK >> scale,
                   BLOCK >> scale };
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
  EwNoiseBlock *blocks = survey->blocks + (ptrdiff_t)index * BLOCKS_PER_PATCH;
  EwPlanes pixels, other;

  EW_TRY (read_patch (survey->lab, patch_rect (survey, index), &pixels, scratch));
  for (int i = 0; i < BLOCKS_PER_PATCH; i++)
    blocks[i].lightness = mean_lightness (&pixels, block_rect (i, 0));
  if (survey->other)
    {
      EW_TRY (read_patch (survey->other, patch_rect (survey, index), &other, scratch));
      subtract (&pixels, &other);
    }
  for (int scale = 0; scale < EW_NOISE_SCALES; scale++, halve (&pixels))
    {
      EwPlanes blurred;

      EW_TRY (ew_fold_copy (&pixels, ew_rect_grow (pixels.rect, -1), 1, EW_FOLD_MEAN, &blurred,
                            scratch));
      for (int i = 0; i < BLOCKS_PER_PATCH; i++)
        {
          const EwRect rect = block_rect (i, scale);

          measure_detail (&pixels, &blurred, rect, scale, &blocks[i]);
          if (scale == 1)
            blocks[i].direction = measure_direction (&pixels, rect);
          if (isnan (blocks[i].detail[scale][0]))
            blocks[i].lightness = NAN;
        }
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

  *count = patches * BLOCKS_PER_PATCH;
  *blocks = survey.blocks = calloc (*count, sizeof **blocks);
  if (!survey.blocks)
    return ew_error_memory;
  job->round++;
  for (int i = 0; i < patches; i++)
    {
      EW_TRY (ew_field_prepare (lab, patch_rect (&survey, i), job));
      if (other)
        EW_TRY (ew_field_prepare (other, patch_rect (&survey, i), job));
    }
  return ew_job_run (job, patches, measure_patch, &survey);
}
