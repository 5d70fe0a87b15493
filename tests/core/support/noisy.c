/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/support.h"

#include <math.h>

static void
add_lab (float *pixel, const double change[3], const double in_white)
{
  double lab[3], rgb[3];

  test_to_lab (pixel, lab);

  const double gain = 1 - in_white * lab[0] / 100;

  for (int c = 0; c < 3; c++)
    lab[c] += gain * change[c];
  test_from_lab (lab, rgb);
  for (int c = 0; c < 3; c++)
    pixel[c] = (float)rgb[c];
}

TestImage
test_discs (const int width, const int height, uint32_t seed)
{
  TestImage image = test_image_new (width, height, 0.1f);

  for (int i = 0; i < width * height / 1500; i++)
    {
      const float center_x = test_random (&seed) * (float)width;
      const float center_y = test_random (&seed) * (float)height;
      const float radius = 4 + 60 * powf (test_random (&seed), 3);
      const float gray = 0.03f + 0.4f * powf (test_random (&seed), 2);
      float color[3];

      for (int c = 0; c < 3; c++)
        color[c] = gray * (0.6f + test_random (&seed));
      for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
          {
            const float dx = (float)x - center_x, dy = (float)y - center_y;
            const float cover = fminf (radius - sqrtf (dx * dx + dy * dy), 1);

            for (int c = 0; cover > 0 && c < 3; c++)
              test_pixel (&image, x, y)[c] += cover * (color[c] - test_pixel (&image, x, y)[c]);
          }
    }
  for (int x = 0; x < width; x++)
    test_lighten (&image, (EwRect){ x, 0, 1, height }, 10.0 * x / width);
  return image;
}

TestImage
test_noisy (const TestImage *image, TestNoise noise)
{
  const int grain = ew_max (noise.grain, 1);
  TestImage white = test_image_new (image->width + grain, image->height + grain, 0);
  TestImage result = test_image_copy (image);

  noise.seed++;
  for (int i = 0; i < 4 * white.width * white.height; i++)
    white.rgba[i] = i % 4 < 3 ? test_random_normal (&noise.seed) : 0;
  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      {
        double change[3] = { 0 };

        for (int i = 0; i < grain * grain; i++)
          for (int c = 0; c < 3; c++)
            change[c] += test_pixel (&white, x + i % grain, y + i / grain)[c] * noise.sigma[c]
                         / (float)grain;
        add_lab (test_pixel (&result, x, y), change, noise.in_white);
      }
  test_image_free (&white);
  return result;
}

TestError
test_error (const TestImage *image, const TestImage *truth, const EwRect rect)
{
  const int area = (int)ew_rect_area (rect);
  TestError error = { 0 };

  for (int i = 0; i < area; i++)
    {
      const EwRect at = ew_rect_nth (rect, i);
      double got[3], wanted[3];

      test_to_lab (test_pixel (image, at.x, at.y), got);
      test_to_lab (test_pixel (truth, at.x, at.y), wanted);
      for (int c = 0; c < 3; c++)
        {
          error.mean[c] += (got[c] - wanted[c]) / area;
          error.rms[c] += (got[c] - wanted[c]) * (got[c] - wanted[c]) / area;
        }
    }
  for (int c = 0; c < 3; c++)
    error.rms[c] = sqrt (error.rms[c]);
  return error;
}

double
test_rms (const TestImage *image, const TestImage *truth, const int channel)
{
  return test_error (image, truth, (EwRect){ 0, 0, image->width, image->height }).rms[channel];
}

void
test_lighten (TestImage *image, const EwRect rect, const double amount)
{
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      add_lab (test_pixel (image, x, y), (double[]){ amount, 0, 0 }, 0);
}

void
test_paint (TestImage *image, const EwRect rect, const int first, const int last, const float value)
{
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      for (int c = first; c <= last; c++)
        test_pixel (image, x, y)[c] = value;
}
