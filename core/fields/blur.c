/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/blur.h"

#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

#include <math.h>

#define CACHE_BYTES ((size_t)32 << 20)
/* A wide blur is a narrow one of a reduced copy, in whose pixels it has at least this sigma. */
#define LEAST_SIGMA 1.5f

static void
weigh_row (const EwPlanes *planes, const int y)
{
  const int last = planes->channels - 1, width = planes->rect.width;
  float *restrict weight = ew_planes_row (planes, last, y);

  for (int c = 0; c < last; c++)
    {
      const float *restrict row = ew_planes_row (planes, c, y);

      for (int x = 0; x < width; x++)
        weight[x] = weight[x] > 0 && fabsf (row[x]) < EW_WILD ? weight[x] : 0;
    }
  for (int c = 0; c < last; c++)
    {
      float *restrict row = ew_planes_row (planes, c, y);

      for (int x = 0; x < width; x++)
        row[x] = (weight[x] > 0 ? row[x] : 0) * weight[x];
    }
}

EwError
ew_blur_weighted (const EwPlanes *in, const int radius, const EwPlanes *out, EwScratch *scratch)
{
  const EwScratch mark = *scratch;
  const int last = in->channels - 1;
  EwPlanes sums;

  EW_TRY (ew_planes_borrow (&sums, ew_rect_grow (out->rect, radius), in->channels, scratch));
  ew_planes_copy (&sums, in);
  for (int y = sums.rect.y; y < ew_rect_bottom (sums.rect); y++)
    weigh_row (&sums, y);
  sums = ew_fold_around (sums, radius, EW_FOLD_MEAN);
  for (int c = 0; c < last; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict sum = ew_planes_row (&sums, c, y);
        const float *restrict weight = ew_planes_row (&sums, last, y);
        float *restrict mean = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          mean[x] = sum[x] / (weight[x] + 1e-12f);
      }
  ew_scratch_rewind (scratch, mark);
  return NULL;
}

/* A field is zero outside, so this weight tells where it ends. */
static EwError
add_weight (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  ew_planes_fill (out, 1);
  ew_planes_copy (out, in);
  return NULL;
}

static EwError
blur_by_margin (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args;
  return ew_blur_weighted (in, out->rect.x - in->rect.x, out, scratch);
}

EwField *
ew_field_blur (EwField *input, const float sigma)
{
  const int factor = ew_max ((int)(sigma / LEAST_SIGMA), 1);
  const int radius = (int)lroundf (2 * sigma * sigma / (float)(factor * factor));

  if (!input || radius == 0)
    return input;

  const int width = input->width, height = input->height, channels = input->channels;
  EwField *field
      = ew_field_map (&(EwMap){ .func = add_weight, .channels = channels + 1 }, &input, 1);

  field = ew_field_cache (ew_field_reduce (field, factor), CACHE_BYTES);
  field = ew_field_map (&(EwMap){ .func = blur_by_margin, .channels = channels, .margin = radius },
                        &field, 1);
  return factor > 1 ? ew_field_enlarge (field, factor, width, height) : field;
}

static void
blur_across (float *row, const int width, const int radius, double *sums)
{
  sums[0] = 0;
  for (int x = 0; x < width; x++)
    sums[x + 1] = sums[x] + row[x];
  for (int x = 0; x < width; x++)
    {
      const int first = ew_max (x - radius, 0), end = ew_min (x + radius + 1, width);

      row[x] = (float)(sums[end] - sums[first]) / (float)(end - first);
    }
}

static void
add_row (double *restrict sums, const float *restrict row, const int width, const double sign)
{
  for (int x = 0; x < width; x++)
    sums[x] += sign * row[x];
}

EwError
ew_box_blur (const EwPlanes *planes, const int radius, EwScratch *scratch)
{
  const int width = planes->rect.width, height = planes->rect.height;
  const EwScratch mark = *scratch;
  double *sums = ew_scratch_alloc (scratch, width + 1, sizeof *sums);
  EwPlanes copy;

  if (!sums)
    return ew_error_memory;
  EW_TRY (ew_planes_borrow (&copy, planes->rect, 1, scratch));
  for (int c = 0; c < planes->channels; c++)
    {
      const EwPlanes plane = ew_planes_select (planes, c, 1);

      ew_planes_copy (&copy, &plane);
      for (int x = 0; x < width; x++)
        sums[x] = 0;
      for (int y = -radius; y < height; y++)
        {
          if (y + radius < height)
            add_row (sums, ew_planes_row (&copy, 0, y + radius), width, 1);
          if (y - radius > 0)
            add_row (sums, ew_planes_row (&copy, 0, y - radius - 1), width, -1);

          const double scale = 1.0 / (ew_min (y + radius + 1, height) - ew_max (y - radius, 0));

          for (int x = 0; y >= 0 && x < width; x++)
            ew_planes_row (&plane, 0, y)[x] = (float)(sums[x] * scale);
        }
      for (int y = 0; y < height; y++)
        blur_across (ew_planes_row (&plane, 0, y), width, radius, sums);
    }
  ew_scratch_rewind (scratch, mark);
  return NULL;
}
