/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/preview/shrink.h"

#include <math.h>
#include <string.h>

#include "core/fields/field.h"

/* The columns summed at a time. */
#define STRIP 128

typedef float Pixel __attribute__ ((vector_size (16), aligned (4)));
typedef int PixelMask __attribute__ ((vector_size (16), aligned (4)));

EwRect
ew_rect_scale (const EwRect rect, const double scale)
{
  /* Keeps a rounding error from adding a row or a column. */
  const double slack = 1e-7;
  const int x = (int)floor (rect.x * scale + slack);
  const int y = (int)floor (rect.y * scale + slack);

  if (ew_rect_is_empty (rect))
    return (EwRect){ x, y, 0, 0 };
  return (EwRect){ x, y, (int)ceil (ew_rect_right (rect) * scale - slack) - x,
                   (int)ceil (ew_rect_bottom (rect) * scale - slack) - y };
}

/* How much of the small pixel `small` the large pixels from `first` to before `end` cover. */
static float
overlap (const int small, const int first, const int end, const double scale)
{
  const double low = first * scale > small ? first * scale : small;
  const double high = end * scale < small + 1 ? end * scale : small + 1;

  return high > low ? (float)(high - low) : 0;
}

static Pixel
choose (const PixelMask mask, const Pixel yes, const Pixel no)
{
  return (Pixel)((mask & (PixelMask)yes) | (~mask & (PixelMask)no));
}

/* Adds a row to `columns`, weighted by alpha. A wild value counts as zero. */
static void
add_row (Pixel *columns, const Pixel *row, const int count, const float weight, const bool clips)
{
  const Pixel zero = { 0 };
  const PixelMask is_alpha = { 0, 0, 0, -1 };
  const Pixel high = zero + (clips ? 1 : EW_WILD);
  const Pixel low = zero - (clips ? 0 : EW_WILD);
  const Pixel beyond = clips ? high : zero;

  for (int x = 0; x < count; x++)
    {
      const Pixel pixel = choose (row[x] > high, beyond, choose (row[x] >= low, row[x], zero));

      columns[x] += choose (is_alpha, zero + 1, pixel) * (pixel[3] * weight);
    }
}

static void
add_strip (const EwShrink *shrink, const EwRect strip, const Pixel *pixels, const ptrdiff_t stride)
{
  const EwRect touched = ew_rect_scale (strip, shrink->scale);
  const EwRect wanted = ew_rect_intersect (touched, shrink->rect);
  /* A large column falls on the small column `target`, and by `rest` on the next one. */
  int target[STRIP];
  float share[STRIP], rest[STRIP];

  if (ew_rect_is_empty (wanted))
    return;
  for (int i = 0; i < strip.width; i++)
    {
      const int x = strip.x + i;
      const int small = ew_max ((int)floor (x * shrink->scale), touched.x);

      target[i] = small - touched.x;
      share[i] = overlap (small, x, x + 1, shrink->scale);
      rest[i] = overlap (small + 1, x, x + 1, shrink->scale);
    }

  for (int y = wanted.y; y < ew_rect_bottom (wanted); y++)
    {
      const EwRect rows = ew_rect_intersect (
          ew_rect_scale ((EwRect){ wanted.x, y, 1, 1 }, 1 / shrink->scale), strip);
      Pixel *out = (Pixel *)shrink->sums + (ptrdiff_t)(y - shrink->rect.y) * shrink->rect.width
                   + (wanted.x - shrink->rect.x);
      Pixel columns[STRIP], line[STRIP + 2];

      memset (columns, 0, sizeof columns);
      memset (line, 0, (touched.width + 1) * sizeof *line);
      for (int row = rows.y; row < ew_rect_bottom (rows); row++)
        add_row (columns, pixels + (row - strip.y) * stride, strip.width,
                 overlap (y, row, row + 1, shrink->scale), shrink->clips);
      for (int i = 0; i < strip.width; i++)
        {
          line[target[i]] += columns[i] * share[i];
          line[target[i] + 1] += columns[i] * rest[i];
        }

      if (shrink->lock)
        g_mutex_lock (shrink->lock);
      for (int i = 0; i < wanted.width; i++)
        out[i] += line[wanted.x - touched.x + i];
      if (shrink->lock)
        g_mutex_unlock (shrink->lock);
    }
}

void
ew_shrink_add (const EwShrink *shrink, const EwRect rect, const float *rgba)
{
  for (int x = 0; x < rect.width; x += STRIP)
    add_strip (shrink, (EwRect){ rect.x + x, rect.y, ew_min (STRIP, rect.width - x), rect.height },
               (const Pixel *)rgba + x, rect.width);
}

void
ew_shrink_finish (const EwShrink *shrink, const EwRect extent)
{
  Pixel *pixel = (Pixel *)shrink->sums;

  for (int y = shrink->rect.y; y < ew_rect_bottom (shrink->rect); y++)
    {
      const float height = overlap (y, extent.y, ew_rect_bottom (extent), shrink->scale);

      for (int x = shrink->rect.x; x < ew_rect_right (shrink->rect); x++, pixel++)
        {
          const float alpha = (*pixel)[3];

          if (alpha <= 0)
            continue;
          *pixel /= alpha;
          (*pixel)[3]
              = alpha / (height * overlap (x, extent.x, ew_rect_right (extent), shrink->scale));
        }
    }
}
