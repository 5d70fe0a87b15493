/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/tools/tone/light.h"

#include <math.h>
#include <stdlib.h>

void
set_stops (const TestImage *image, const int x, const int y, const double stops)
{
  for (int c = 0; c < 3; c++)
    test_pixel (image, x, y)[c] = (float)exp2 (stops);
}

double
stops_at (const TestImage *image, const int x, const int y)
{
  double luminance = 0;

  for (int c = 0; c < 3; c++)
    luminance += (double)ew_space_srgb.to_xyz[3 + c] * test_pixel (image, x, y)[c];
  return log2 (fmax (luminance, 1e-9));
}

static int
compare (const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double
stops_quantile (const TestImage *image, const double fraction)
{
  const int count = image->width * image->height;
  double *stops = test_need (malloc (count * sizeof *stops));

  for (int i = 0; i < count; i++)
    stops[i] = stops_at (image, i % image->width, i / image->width);
  qsort (stops, count, sizeof *stops, compare);

  const double quantile = stops[(int)(fraction * (count - 1))];

  free (stops);
  return quantile;
}

TestImage
room_with_window (const int width, const int height, const double window)
{
  const TestImage image = test_image_scene (width, height, 5);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      if (x < width / 2 || y >= height / 2)
        for (int c = 0; c < 3; c++)
          test_pixel (&image, x, y)[c] *= (float)exp2 (-window);
  return image;
}

void
expose (const TestImage *image, const double stops)
{
  for (int i = 0; i < 4 * image->width * image->height; i++)
    image->rgba[i] *= i % 4 < 3 ? (float)exp2 (stops) : 1;
}

TestImage
tone (const TestImage *image, const char *settings)
{
  return test_render (&ew_tool_tone, image, NULL, settings);
}
