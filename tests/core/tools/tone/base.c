/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The base's grid against its definition, pixel by pixel. */
#include "core/tools/tone/base/base.h"

#include <math.h>

#include "tests/core/tools/tone/light.h"

enum
{
  WIDTH = 211,
  HEIGHT = 83,
  POINTS = 150,
};

/* A guide, its first three powers, and alpha. */
static EwPlanes
powers_of (const TestImage *image)
{
  EwPlanes powers;

  test_must (ew_planes_alloc (&powers, (EwRect){ 0, 0, WIDTH, HEIGHT }, 5));
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        for (int c = 0; c < 4; c++)
          *ew_planes_at (&powers, c, x, y) = (float)pow (stops_at (image, x, y), ew_max (c, 1));
        *ew_planes_at (&powers, 4, x, y) = test_pixel (image, x, y)[3];
      }
  return powers;
}

static double
naive_base (const EwPlanes *powers, const EwToneSplit split, const int x, const int y)
{
  const EwFilter filter = { split.radius * WIDTH, split.threshold, .guides = 1, .values = 3 };
  double m[3];

  test_naive_at (powers, &filter, x, y, m);

  const double v = m[1] - m[0] * m[0];
  const double third = m[2] - 3 * m[0] * v - pow (m[0], 3);
  const double slight = 0.002 * pow (split.threshold, 3);

  return m[0] - 1.25 * third * v * v / (third * third + 2 * v * v * v + slight * slight);
}

static void
the_grid_follows_the_definition (void)
{
  static const EwToneSplit splits[]
      = { { 0.03f, 1 }, { 0.004f, 1 }, { 0.013f, 0.25f }, { 0.05f, 4 }, { 0.25f, 0.6f } };
  const float *const to_y = ew_space_srgb.to_xyz + 3;
  TestImage image = room_with_window (WIDTH, HEIGHT, 3);
  uint32_t seed = 1;

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    image.rgba[4 * i + 3] = i % WIDTH % 40 < 20 ? 1 : 0.3f;

  const EwSource source = test_source (&image);
  EwPlanes powers = powers_of (&image);

  for (size_t i = 0; i < sizeof splits / sizeof *splits; i++)
    {
      EwPlanes grid = test_fetch (
          ew_field_tone_base (ew_field_from_source (&source, source.extent, EW_MODEL_LINEAR),
                              (EwLuminance){ { to_y[0], to_y[1], to_y[2] } }, splits[i]));
      double sum = 0;

      for (int point = 0; point < POINTS; point++)
        {
          const int x = (int)(test_random (&seed) * WIDTH);
          const int y = (int)(test_random (&seed) * HEIGHT);

          sum += pow (*ew_planes_at (&grid, EW_CHANNEL_BASE, x, y)
                          - naive_base (&powers, splits[i], x, y),
                      2);
        }

      const double error = sqrt (sum / POINTS) / splits[i].threshold;

      CHECK (error < 0.025, "radius %g, threshold %g: off by %.4f thresholds", splits[i].radius,
             splits[i].threshold, error);
      ew_planes_free (&grid);
    }
  ew_planes_free (&powers);
  test_image_free (&image);
}

static void
no_change_shows_beyond_the_reach (void)
{
  const int reach = ew_tone_reach ((EwToneSplit){ 0.03f, 1 }, WIDTH, HEIGHT);
  TestImage image = test_image_new (WIDTH, HEIGHT, 0.2f);
  TestImage before = tone (&image, "detail=3");
  int farthest = 0;

  for (int y = 0; y < HEIGHT; y++)
    set_stops (&image, 0, y, -1.5);

  TestImage after = tone (&image, "detail=3");

  for (int x = 0; x < WIDTH; x++)
    if (test_pixel (&before, x, 40)[1] != test_pixel (&after, x, 40)[1])
      farthest = x;
  CHECK (farthest <= reach && farthest > reach / 2, "it shows %d px away; the reach is %d",
         farthest, reach);
  test_image_free (&image);
  test_image_free (&before);
  test_image_free (&after);
}

int
main (void)
{
  RUN (the_grid_follows_the_definition);
  RUN (no_change_shows_beyond_the_reach);
  return test_finish ();
}
