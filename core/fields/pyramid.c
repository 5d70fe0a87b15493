/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/pyramid.h"

EwError
ew_pyramid_borrow (EwPyramid *pyramid, EwRect rect, const int channels, EwScratch *scratch)
{
  for (pyramid->levels = 0; pyramid->levels < EW_PYRAMID_LEVELS; rect = ew_rect_to_cells (rect, 2))
    {
      EW_TRY (ew_planes_borrow (&pyramid->level[pyramid->levels++], rect, channels, scratch));
      if (ew_rect_area (rect) == 1)
        break;
    }
  return NULL;
}

static inline float
column_sum (const float *const rows[4], const int x)
{
  return (rows[0][x] + rows[3][x]) + 3 * (rows[1][x] + rows[2][x]);
}

/* By the weights 1, 3, 3, 1 each way, with the border repeated. */
static void
halve (const EwPlanes *fine, const EwPlanes *coarse, const int channel)
{
  const int last = fine->rect.width - 1;

  for (int y = 0; y < coarse->rect.height; y++)
    {
      float *to = ew_planes_row (coarse, channel, y);
      const float *rows[4];

      for (int i = 0; i < 4; i++)
        rows[i] = ew_planes_row (fine, channel, ew_clamp (2 * y - 1 + i, 0, fine->rect.height - 1));

      float before = column_sum (rows, 0), first = before;

      for (int x = 0; x < coarse->rect.width; x++)
        {
          const float second = column_sum (rows, ew_min (2 * x + 1, last)),
                      after = column_sum (rows, ew_min (2 * x + 2, last));

          to[x] = ((before + after) + 3 * (first + second)) * (1.0f / 64);
          before = second;
          first = after;
        }
    }
}

void
ew_pyramid_reduce (const EwPyramid *pyramid)
{
  for (int i = 1; i < pyramid->levels; i++)
    for (int c = 0; c < pyramid->level[i].channels; c++)
      halve (&pyramid->level[i - 1], &pyramid->level[i], c);
}

void
ew_pyramid_enlarge_row (const EwPlanes *coarse, const int channel, const int y, float *row,
                        const int width)
{
  const float *near = ew_planes_row (coarse, channel, y / 2);
  const float *far = ew_planes_row (
      coarse, channel, ew_clamp (y / 2 + (y % 2 ? 1 : -1), 0, coarse->rect.height - 1));
  float before = 0.75f * near[0] + 0.25f * far[0], here = before;

  for (int x = 0; x < width; x += 2)
    {
      const int next = ew_min (x / 2 + 1, coarse->rect.width - 1);
      const float after = 0.75f * near[next] + 0.25f * far[next];

      row[x] = 0.75f * here + 0.25f * before;
      if (x + 1 < width)
        row[x + 1] = 0.75f * here + 0.25f * after;
      before = here;
      here = after;
    }
}

EwError
ew_pyramid_fill_holes (const EwPyramid *pyramid, EwScratch *scratch)
{
  const EwPlanes *first = pyramid->level;
  const int weights = first->channels - 1;
  float *around = ew_scratch_alloc (scratch, first->rect.width, sizeof *around);

  if (!around)
    return ew_error_memory;
  for (int c = 0; c < weights; c++)
    for (int y = 0; y < first->rect.height; y++)
      for (int x = 0; x < first->rect.width; x++)
        {
          const float weight = *ew_planes_at (first, weights, x, y);

          *ew_planes_at (first, c, x, y) = weight > 0 ? weight * *ew_planes_at (first, c, x, y) : 0;
        }
  ew_pyramid_reduce (pyramid);
  for (const EwPlanes *level = first + pyramid->levels - 1; level >= first; level--)
    for (int c = 0; c < weights; c++)
      for (int y = 0; y < level->rect.height; y++)
        {
          const float *weight = ew_planes_row (level, weights, y);
          float *row = ew_planes_row (level, c, y);
          const bool is_top = level == first + pyramid->levels - 1;

          if (!is_top)
            ew_pyramid_enlarge_row (level + 1, c, y, around, level->rect.width);
          /* With a quarter of the full weight, a pixel is itself. */
          for (int x = 0; x < level->rect.width; x++)
            if (is_top || weight[x] >= 0.25f)
              row[x] = weight[x] > 0 ? row[x] / weight[x] : 0;
            else
              row[x] = 4 * row[x] + (1 - 4 * weight[x]) * around[x];
        }
  return NULL;
}
