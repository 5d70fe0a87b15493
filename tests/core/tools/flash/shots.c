/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/tools/flash/shots.h"

#include <math.h>

#define NOISE 0.06f
#define DEGREE 0.017453293f

/* Tiles of random colors with edges about a pixel wide, and a fine weave over them. */
static float
paint (const float x, const float y, const int channel)
{
  const float across = (x + 0.3f * y) / 23 + 100, down = (y - 0.2f * x) / 19 + 100;
  const float right = fminf ((across - floorf (across)) * 16, 1);
  const float below = fminf ((down - floorf (down)) * 13, 1);
  float color = 0;

  for (int j = 0; j < 2; j++)
    for (int i = 0; i < 2; i++)
      {
        uint32_t hash = ((uint32_t)across + i) * 7919u + ((uint32_t)down + j) * 104729u + channel;

        hash *= 2654435761u;
        hash = (hash ^ (hash >> 15)) * 2246822519u;
        color += (i ? right : 1 - right) * (j ? below : 1 - below) * (float)(hash >> 24) / 255;
      }
  return (0.15f + 0.6f * color)
         * (1 + 0.15f * sinf (0.9f * x + 2 * sinf (0.21f * y)) * sinf (0.7f * y));
}

/* Turns and scales about the picture's center. */
static void
turn (const TestImage *image, const float angle, const float scale, const float at[2], float to[2])
{
  const float center[2] = { 0.5f * (float)image->width, 0.5f * (float)image->height };
  const float x = at[0] - center[0], y = at[1] - center[1];
  const float c = scale * cosf (angle * DEGREE), s = scale * sinf (angle * DEGREE);

  to[0] = center[0] + c * x - s * y;
  to[1] = center[1] + s * x + c * y;
}

void
shots_displacement (const Shots *shots, const Motion motion, const float at[2], float by[2])
{
  turn (&shots->flash, motion.angle, 1 + motion.zoom, at, by);
  by[0] += motion.x - at[0];
  by[1] += motion.y - at[1];
}

Shots
shots_new (const int width, const int height, const Motion motion)
{
  static const float lamp[3] = { 0.5f, 0.3f, 0.15f };
  Shots shots
      = { .clean = test_image_new (width, height, 0), .flash = test_image_new (width, height, 0) };

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        const float at[2] = { (float)x + 0.5f, (float)y + 0.5f };
        float seen[2];

        turn (&shots.flash, -motion.angle, 1 / (1 + motion.zoom),
              (float[]){ at[0] - motion.x, at[1] - motion.y }, seen);
        for (int c = 0; c < 3; c++)
          {
            test_pixel (&shots.clean, x, y)[c]
                = paint (at[0], at[1], c) * lamp[c] * (1 - 0.5f * at[0] / (float)width);
            test_pixel (&shots.flash, x, y)[c] = paint (seen[0], seen[1], c) * 0.8f;
          }
      }
  shots.ambient = test_image_copy (&shots.clean);
  test_image_add_noise (&shots.ambient, NOISE, 1);
  return shots;
}

void
shots_free (Shots *shots)
{
  test_image_free (&shots->ambient);
  test_image_free (&shots->flash);
  test_image_free (&shots->clean);
}

TestImage
shots_render (const Shots *shots, const char *settings)
{
  return test_render (&ew_tool_flash, &shots->ambient, &shots->flash, settings);
}

const char *
shots_notice (const TestImage *layer, const TestImage *flash, EwFlashReport *report)
{
  const EwSource sources[2] = { test_source (layer), test_source (flash) };
  EwSession *session = test_need (ew_session_new (&ew_tool_flash, &sources[0], &sources[1], 1));
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_flash, "show=no-flash", values);
  test_must (ew_session_configure (session, values, NULL));

  const char *notice = ew_session_notice (session);

  if (report)
    *report = ew_flash_report (ew_session_state (session));
  ew_session_free (session);
  return notice;
}

static float *
nth_pixel (const TestImage *image, const EwRect rect, const int index)
{
  const EwRect at = ew_rect_nth (rect, index);

  return test_pixel (image, at.x, at.y);
}

void
shots_scale (const TestImage *image, const EwRect rect, const float light, const float alpha)
{
  for (int i = 0; i < (int)ew_rect_area (rect); i++)
    for (int c = 0; c < 4; c++)
      nth_pixel (image, rect, i)[c] *= c < 3 ? light : alpha;
}

double
shots_mean (const TestImage *image, const EwRect rect, const int channel)
{
  double sum = 0;

  for (int i = 0; i < (int)ew_rect_area (rect); i++)
    sum += nth_pixel (image, rect, i)[channel];
  return sum / (double)ew_rect_area (rect);
}

double
shots_psnr (const TestImage *a, const TestImage *b, const EwRect rect)
{
  double sum = 1e-12;

  for (int i = 0; i < (int)ew_rect_area (rect); i++)
    for (int c = 0; c < 3; c++)
      sum += pow (test_encode (nth_pixel (a, rect, i)[c]) - test_encode (nth_pixel (b, rect, i)[c]),
                  2);
  return -10 * log10 (sum / (3 * (double)ew_rect_area (rect)));
}
