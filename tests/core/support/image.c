/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/support/image.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/core/support/check.h"

float
test_random (uint32_t *state)
{
  uint32_t bits = *state += 0x9e3779b9u;

  bits = (bits ^ (bits >> 16)) * 0x85ebca6bu;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35u;
  return (float)((bits ^ (bits >> 16)) >> 8) / (1 << 24);
}

float
test_random_normal (uint32_t *state)
{
  const float size = sqrtf (-2 * logf (1 - test_random (state)));

  return size * cosf (6.2831853f * test_random (state));
}

double
test_encode (const double linear)
{
  return linear > 0.0031308 ? 1.055 * pow (linear, 1 / 2.4) - 0.055 : 12.92 * linear;
}

double
test_decode (const double perceptual)
{
  return perceptual > 0.04045 ? pow ((perceptual + 0.055) / 1.055, 2.4) : perceptual / 12.92;
}

static size_t
numbers (const TestImage *image)
{
  return (size_t)4 * image->width * image->height;
}

TestImage
test_image_new (const int width, const int height, const float gray)
{
  TestImage image = { width, height, NULL };

  image.rgba = test_need (calloc (numbers (&image), sizeof (float)));
  for (size_t i = 0; i < numbers (&image); i++)
    image.rgba[i] = i % 4 == 3 ? 1 : gray;
  return image;
}

TestImage
test_image_copy (const TestImage *image)
{
  const TestImage copy = test_image_new (image->width, image->height, 0);

  memcpy (copy.rgba, image->rgba, numbers (image) * sizeof (float));
  return copy;
}

void
test_image_free (TestImage *image)
{
  free (image->rgba);
  *image = (TestImage){ 0 };
}

/* Paints in R'G'B'. */
static void
paint_disc (const TestImage *image, const float radius, uint32_t *state)
{
  const float center_x = test_random (state) * (float)image->width;
  const float center_y = test_random (state) * (float)image->height;
  const float gray = 0.15f + 0.7f * test_random (state);
  const float slope_x = (test_random (state) - 0.5f) * 0.2f / radius;
  const float slope_y = (test_random (state) - 0.5f) * 0.2f / radius;
  const float grain = test_random (state) < 0.3f ? 0.03f : 0.004f;
  const EwRect box = ew_rect_intersect (
      ew_rect_grow ((EwRect){ (int)center_x, (int)center_y, 1, 1 }, (int)radius + 2),
      (EwRect){ 0, 0, image->width, image->height });
  float color[3];

  for (int c = 0; c < 3; c++)
    color[c] = gray + 0.3f * (test_random (state) - 0.5f);
  for (int y = box.y; y < ew_rect_bottom (box); y++)
    for (int x = box.x; x < ew_rect_right (box); x++)
      {
        const float dx = (float)x - center_x, dy = (float)y - center_y;
        const float cover = fminf (radius - sqrtf (dx * dx + dy * dy), 1);
        const float shade
            = slope_x * dx + slope_y * dy + grain * 3.5f * (test_random (state) - 0.5f);
        float *pixel = test_pixel (image, x, y);

        for (int c = 0; cover > 0 && c < 3; c++)
          pixel[c] += cover * (fminf (fmaxf (color[c] + shade, 0), 1) - pixel[c]);
      }
}

TestImage
test_image_scene (const int width, const int height, uint32_t seed)
{
  const TestImage image = test_image_new (width, height, 0.5f);

  /* Each size covers a part of what the larger ones left, as objects do in a natural scene. */
  for (int radius = 192; radius >= 3; radius /= 2)
    {
      const double cover = radius >= 96 ? 1 : radius / 150.0 + 0.02;
      const int count = (int)ceil (cover * width * height / (3.0 * radius * radius));

      for (int i = 0; i < count; i++)
        paint_disc (&image, (float)radius * (0.7f + 0.6f * test_random (&seed)), &seed);
    }
  for (size_t i = 0; i < numbers (&image); i++)
    image.rgba[i] = i % 4 == 3 ? 1 : (float)test_decode (image.rgba[i]);
  return image;
}

void
test_image_add_noise (TestImage *image, const float sigma, uint32_t seed)
{
  for (size_t i = 0; i < numbers (image); i++)
    if (i % 4 < 3)
      {
        const double noisy = test_encode (image->rgba[i]) + sigma * test_random_normal (&seed);

        image->rgba[i] = (float)test_decode (fmin (fmax (noisy, 0), 1));
      }
}

/* Copies a row of pixels, through `curve` for the perceptual encoding. */
static void
copy_row (float *to, const float *from, const int width, const EwEncoding encoding,
          double (*curve) (double))
{
  memcpy (to, from, sizeof (float) * 4 * width);
  for (int i = 0; encoding == EW_PERCEPTUAL && i < 4 * width; i++)
    if (i % 4 < 3)
      to[i] = (float)curve (to[i]);
}

static void
read_image (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  for (int y = 0; y < rect.height; y++)
    copy_row (rgba + (size_t)4 * y * rect.width, test_pixel (data, rect.x, rect.y + y), rect.width,
              encoding, test_encode);
}

static void
write_image (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  for (int y = 0; y < rect.height; y++)
    copy_row (test_pixel (data, rect.x, rect.y + y), rgba + (size_t)4 * y * rect.width, rect.width,
              encoding, test_decode);
}

EwSource
test_source (const TestImage *image)
{
  return (EwSource){ .extent = { 0, 0, image->width, image->height },
                     .space = ew_space_srgb,
                     .read = read_image,
                     .data = (void *)image };
}

EwSink
test_sink (TestImage *image)
{
  return (EwSink){ .write = write_image, .data = image };
}

double
test_psnr (const TestImage *a, const TestImage *b)
{
  double sum = 0;

  for (size_t i = 0; i < numbers (a); i++)
    if (i % 4 < 3)
      sum += pow (test_encode (a->rgba[i]) - test_encode (b->rgba[i]), 2);
  return -10 * log10 (sum / (0.75 * (double)numbers (a)) + 1e-20);
}

double
test_difference (const TestImage *a, const TestImage *b)
{
  double largest = 0;

  for (size_t i = 0; i < numbers (a); i++)
    {
      const double first = a->rgba[i], second = b->rgba[i];

      if (first == second || (isnan (first) && isnan (second)))
        continue;

      const double gap = i % 4 < 3 ? test_encode (first) - test_encode (second) : first - second;

      largest = isnan (gap) ? INFINITY : fmax (largest, fabs (gap));
    }
  return largest;
}
