/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/matting/box.h"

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
