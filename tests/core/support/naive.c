/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/support/naive.h"

#include <math.h>

#include "core/tools/smooth/smooth.h"
#include "tests/core/support/check.h"
#include "tests/core/support/running.h"

#define KNEE (6.0 / 29)

static bool
is_wild (const EwPlanes *input, const int x, const int y)
{
  for (int c = 0; c < input->channels; c++)
    if (!(fabsf (*ew_planes_at (input, c, x, y)) < EW_WILD))
      return true;
  return false;
}

void
test_naive_at (const EwPlanes *input, const EwFilter *filter, const int x, const int y, double *out)
{
  const int first = filter->filter_guide ? 0 : filter->guides, last = input->channels - 1;
  const int reach = (int)fmin (ceil (5.0 * filter->radius), EW_REACH_ALL);
  const EwRect window
      = ew_rect_intersect (ew_rect_grow ((EwRect){ x, y, 1, 1 }, reach), input->rect);
  const double radius = filter->radius, threshold = filter->threshold;
  double sums[EW_MAX_CHANNELS] = { 0 }, total = 0;

  for (int qy = window.y; qy < ew_rect_bottom (window); qy++)
    for (int qx = window.x; qx < ew_rect_right (window); qx++)
      {
        const double dx = qx - x, dy = qy - y;
        double distance = (dx * dx + dy * dy) / (radius * radius);

        if (is_wild (input, qx, qy))
          continue;
        for (int c = 0; c < filter->guides; c++)
          {
            const double d
                = (double)*ew_planes_at (input, c, qx, qy) - *ew_planes_at (input, c, x, y);

            distance += d * d / (threshold * threshold);
          }

        const double weight = *ew_planes_at (input, last, qx, qy) * exp (-0.5 * distance);

        total += weight;
        for (int c = first; c < last; c++)
          sums[c] += weight * *ew_planes_at (input, c, qx, qy);
      }
  for (int c = first; c < last; c++)
    out[c - first] = total > 0 ? sums[c] / total : *ew_planes_at (input, c, x, y);
}

/* Linear sRGB to XYZ divided by the white's. */
static double
to_xyz (const int row, const int column)
{
  const float *m = ew_space_srgb.to_xyz + (ptrdiff_t)3 * (row % 3);

  return m[column % 3] / ((double)m[0] + m[1] + m[2]);
}

static double
cofactor (const int i, const int j)
{
  return to_xyz (i + 1, j + 1) * to_xyz (i + 2, j + 2)
         - to_xyz (i + 1, j + 2) * to_xyz (i + 2, j + 1);
}

void
test_to_lab (const float rgb[3], double lab[3])
{
  double f[3];

  for (int i = 0; i < 3; i++)
    {
      const double v = to_xyz (i, 0) * rgb[0] + to_xyz (i, 1) * rgb[1] + to_xyz (i, 2) * rgb[2];

      f[i] = v > KNEE * KNEE * KNEE ? cbrt (v) : v / (3 * KNEE * KNEE) + 4.0 / 29;
    }
  lab[0] = 116 * f[1] - 16;
  lab[1] = 500 * (f[0] - f[1]);
  lab[2] = 200 * (f[1] - f[2]);
}

void
test_from_lab (const double lab[3], double rgb[3])
{
  const double y = (lab[0] + 16) / 116;
  const double f[3] = { y + lab[1] / 500, y, y - lab[2] / 200 };
  double determinant = 0;

  for (int j = 0; j < 3; j++)
    determinant += to_xyz (0, j) * cofactor (0, j);
  for (int c = 0; c < 3; c++)
    {
      rgb[c] = 0;
      for (int i = 0; i < 3; i++)
        rgb[c] += cofactor (i, c) / determinant
                  * (f[i] > KNEE ? f[i] * f[i] * f[i] : (f[i] - 4.0 / 29) * 3 * KNEE * KNEE);
    }
}

/* Three planes of Lab, or of R'G'B' scaled to 0..100. */
static void
fill_colors (const EwPlanes *planes, const int first, const TestImage *image, const EwEdges edges)
{
  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      {
        const float *pixel = test_pixel (image, x, y);
        double color[3];

        for (int c = 0; edges == EW_EDGES_CHANNELS && c < 3; c++)
          color[c] = 100 * test_encode (pixel[c]);
        if (edges != EW_EDGES_CHANNELS)
          test_to_lab (pixel, color);
        for (int c = 0; c < 3; c++)
          *ew_planes_at (planes, first + c, x, y) = (float)color[c];
      }
}

/* One pixel as R'G'B', from planes of the guide's three colors, the image's three, and alpha. */
static void
smooth_at (const EwPlanes *all, EwFilter filter, const EwEdges edges, const int x, const int y,
           double out[3])
{
  EwPlanes input = *all;
  double filtered[3] = { 0 };

  filter.filter_guide = false;
  for (int c = 0; edges == EW_EDGES_CHANNELS && c < 3; c++)
    {
      input = (EwPlanes){
        all->rect, 3, all->stride, { all->plane[c], all->plane[3 + c], all->plane[6] }
      };
      test_naive_at (&input, &filter, x, y, filtered);
      out[c] = filtered[0] / 100;
    }
  if (edges == EW_EDGES_CHANNELS)
    return;
  if (edges == EW_EDGES_LIGHTNESS)
    {
      input = ew_planes_select (all, 2, 5);
      input.plane[0] = all->plane[0];
    }
  test_naive_at (&input, &filter, x, y, filtered);
  test_from_lab (filtered, out);
  for (int c = 0; c < 3; c++)
    out[c] = test_encode (out[c]);
}

TestAccuracy
test_accuracy (const TestImage *result, const TestImage *image, const TestImage *guide,
               const char *settings, const int points)
{
  double values[EW_MAX_PARAMS], squares = 0, worst = 0;
  uint32_t state = 1;
  EwPlanes all;

  test_settings (&ew_tool_smooth, settings, values);

  const EwEdges edges = (EwEdges)values[EW_SMOOTH_EDGES];

  test_must (ew_planes_alloc (&all, (EwRect){ 0, 0, image->width, image->height }, 7));
  fill_colors (&all, 0, guide ? guide : image, edges);
  fill_colors (&all, 3, image, edges);
  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      *ew_planes_at (&all, 6, x, y) = test_pixel (image, x, y)[3];
  for (int i = 0; i < points; i++)
    {
      const int x = (int)((double)test_random (&state) * image->width);
      const int y = (int)((double)test_random (&state) * image->height);
      double wanted[3];

      smooth_at (&all, ew_smooth_filter (values, 1), edges, x, y, wanted);
      for (int c = 0; c < 3; c++)
        {
          const double error = fabs (test_encode (test_pixel (result, x, y)[c]) - wanted[c]);

          squares += error * error;
          worst = error <= worst ? worst : error;
        }
    }
  ew_planes_free (&all);
  return (TestAccuracy){ -10 * log10 (squares / (3.0 * points) + 1e-20), 255 * worst };
}
