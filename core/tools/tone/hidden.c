/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/hidden.h"

#include <math.h>

/* The picture is sampled at this many rows and columns at most. A reduced copy would not do: it has
 * lost the colors of transparent pixels. */
enum
{
  ROWS = 32,
  COLUMNS = 256,
};

static int
count_row (EwHistogram *hidden, const EwPlanes *row, const EwLuminance luminance)
{
  int count = 0;

  for (int x = 0; x < row->rect.width; x += ew_ceil_div (row->rect.width, COLUMNS))
    {
      float light = 0;

      for (int c = 0; c < 3; c++)
        light += luminance.share[c] * row->plane[c][x];
      if (row->plane[EW_CHANNEL_ALPHA][x] == 0 && light > 0 && light < EW_WILD)
        {
          hidden->share[lroundf (ew_stops_to_steps (log2f (light)))]++;
          count++;
        }
    }
  return count;
}

EwError
ew_hidden_measure (EwHistogram *hidden, EwField *picture, const EwLuminance luminance, EwJob *job)
{
  const int step = ew_ceil_div (picture->height, ROWS);
  EwPlanes row;
  EwError error = ew_planes_alloc (&row, (EwRect){ 0, 0, picture->width, 1 }, picture->channels);
  int count = 0;

  *hidden = (EwHistogram){ 0 };
  for (row.rect.y = step / 2; !error && row.rect.y < picture->height; row.rect.y += step)
    {
      error = ew_field_fetch (picture, &row, job);
      if (!error)
        count += count_row (hidden, &row, luminance);
    }
  ew_planes_free (&row);
  for (int i = 0; count > 0 && i < EW_STEPS; i++)
    hidden->share[i] /= (float)count;
  return error;
}

float
ew_hidden_excess (const EwHistogram *hidden, const EwHistogram *visible)
{
  const float median = ew_histogram_quantile (hidden, 0.5f);

  if (ew_histogram_is_empty (hidden) || median <= ew_histogram_quantile (visible, 0.99f))
    return 0;
  return median - ew_histogram_quantile (visible, 0.5f);
}
