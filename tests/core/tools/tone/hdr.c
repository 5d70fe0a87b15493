/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone mapping fits any scene to the screen. */
#include <math.h>

#include "tests/core/tools/tone/light.h"

enum
{
  WIDTH = 120,
  HEIGHT = 80,
};

static const char *const maps[] = { "tone-map=durand", "tone-map=reinhard" };

static bool
fits_the_screen (const TestImage *image)
{
  for (int i = 0; i < 4 * image->width * image->height; i++)
    if (!(image->rgba[i] >= 0 && image->rgba[i] <= 1))
      return false;
  return true;
}

static void
room_and_window_are_both_seen (void)
{
  for (int m = 0; m < 2; m++)
    for (int window = 0; window <= 12; window += 6)
      {
        TestImage image = room_with_window (WIDTH, HEIGHT, window);

        expose (&image, 4);

        TestImage result = tone (&image, maps[m]);
        const double dark = stops_quantile (&result, 0.1);
        const double median = stops_quantile (&result, 0.5);
        const double bright = stops_quantile (&result, 0.97);

        CHECK (fits_the_screen (&result), "%s, %d EV: out of range", maps[m], window);
        CHECK (dark > -7.5 && median > -4 && median < -1.5 && bright > -1.5 && bright < -0.03,
               "%s, %d EV: %.2f, %.2f, %.2f", maps[m], window, dark, median, bright);
        test_image_free (&image);
        test_image_free (&result);
      }
}

/* HDR files have no agreed unit. */
static void
the_unit_of_light_does_not_matter (void)
{
  for (int m = 0; m < 2; m++)
    {
      TestImage image = room_with_window (WIDTH, HEIGHT, 6);
      TestImage first = tone (&image, maps[m]);

      expose (&image, 17.3);

      TestImage second = tone (&image, maps[m]);

      CHECK (test_psnr (&first, &second) > 48, "%s: %.1f dB", maps[m], test_psnr (&first, &second));
      test_image_free (&image);
      test_image_free (&first);
      test_image_free (&second);
    }
}

static void
a_few_lamps_and_dead_pixels_do_not_set_the_exposure (void)
{
  static const float odd[] = { 1e6f, 0, -1, NAN, INFINITY, -INFINITY, 1e30f };

  for (int m = 0; m < 2; m++)
    {
      TestImage image = room_with_window (WIDTH, HEIGHT, 8);
      TestImage clean = tone (&image, maps[m]);

      for (int i = 0; i < 3 * 7; i++)
        test_pixel (&image, 10 + 15 * (i / 3), 0)[i % 3] = odd[i / 3];

      TestImage spoilt = tone (&image, maps[m]);

      CHECK (fits_the_screen (&spoilt), "%s: out of range", maps[m]);
      for (int i = 0; i < 4 * WIDTH; i++)
        spoilt.rgba[i] = clean.rgba[i];
      CHECK (test_psnr (&clean, &spoilt) > 50, "%s: %.1f dB", maps[m], test_psnr (&clean, &spoilt));
      test_image_free (&image);
      test_image_free (&clean);
      test_image_free (&spoilt);
    }
}

static void
transparent_pixels_do_not_set_the_exposure (void)
{
  for (int m = 0; m < 2; m++)
    {
      TestImage image = test_image_new (WIDTH, HEIGHT, 1000);

      for (int i = 0; i < WIDTH * HEIGHT; i++)
        if (i % WIDTH < 20)
          set_stops (&image, i % WIDTH, i / WIDTH, -7);
        else
          image.rgba[4 * i + 3] = 0;

      TestImage result = tone (&image, maps[m]);

      CHECK (fabs (stops_at (&result, 19, 40) - EW_MIDDLE_GRAY) < 0.4, "%s: %.2f EV", maps[m],
             stops_at (&result, 19, 40));
      test_image_free (&image);
      test_image_free (&result);
    }
}

/* The same room twice: visible on the left, and on the right transparent and `stops` brighter. */
static double
hidden_less_visible (const char *map, const int stops)
{
  TestImage room = room_with_window (WIDTH, HEIGHT, 3),
            image = test_image_new (2 * WIDTH, HEIGHT, 0);

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        set_stops (&image, x, y, stops_at (&room, x, y));
        set_stops (&image, WIDTH + x, y, stops_at (&room, x, y) + stops);
        test_pixel (&image, WIDTH + x, y)[3] = 0;
      }

  TestImage result = tone (&image, map);
  const double difference = stops_at (&result, WIDTH + 30, 60) - stops_at (&result, 30, 60);

  test_image_free (&room);
  test_image_free (&image);
  test_image_free (&result);
  return difference;
}

static void
transparent_pixels_are_dimmed_only_if_they_would_all_be_white (void)
{
  for (int m = 0; m < 2; m++)
    {
      const double glare = hidden_less_visible (maps[m], 16),
                   erased = hidden_less_visible (maps[m], 1);

      CHECK (fabs (glare) < 0.3, "%s, 16 EV brighter: %.2f EV", maps[m], glare);
      CHECK (erased > 0.6 && erased < 1.1, "%s, 1 EV brighter: %.2f EV", maps[m], erased);
    }
}

static void
black_stays_black (void)
{
  for (int m = 0; m < 2; m++)
    {
      TestImage image = test_image_new (WIDTH, HEIGHT, 0);
      TestImage result = tone (&image, maps[m]);

      CHECK (test_difference (&image, &result) == 0, "%s: %g", maps[m], result.rgba[0]);
      test_image_free (&image);
      test_image_free (&result);
    }
}

static void
a_black_backdrop_does_not_set_the_exposure (void)
{
  for (int m = 0; m < 2; m++)
    {
      TestImage image = test_image_new (WIDTH, HEIGHT, 0);

      for (int i = 0; i < 20 * HEIGHT; i++)
        set_stops (&image, i % 20, i / 20, 3);

      TestImage result = tone (&image, maps[m]);

      CHECK (fabs (stops_at (&result, 10, 40) - EW_MIDDLE_GRAY) < 0.4, "%s: %.2f EV", maps[m],
             stops_at (&result, 10, 40));
      test_image_free (&image);
      test_image_free (&result);
    }
}

static void
a_bright_color_keeps_its_hue (void)
{
  TestImage image = test_image_new (WIDTH, HEIGHT, 0.1f);
  float *const lamp = test_pixel (&image, 5, 5);

  lamp[0] = 4;
  lamp[1] = 1.5f;
  lamp[2] = 0.2f;

  TestImage result = tone (&image, maps[0]);
  const float *const out = test_pixel (&result, 5, 5);
  /* Among the roots, as the eye sees it. */
  const float hue = (sqrtf (out[1]) - sqrtf (out[2])) / (sqrtf (out[0]) - sqrtf (out[2]));

  CHECK (fabsf (hue - (sqrtf (1.5f) - sqrtf (0.2f)) / (2 - sqrtf (0.2f))) < 1e-3f
             && out[0] - out[2] > 0.2f,
         "it is %g %g %g", out[0], out[1], out[2]);
  test_image_free (&image);
  test_image_free (&result);
}

int
main (void)
{
  RUN (room_and_window_are_both_seen);
  RUN (the_unit_of_light_does_not_matter);
  RUN (a_few_lamps_and_dead_pixels_do_not_set_the_exposure);
  RUN (transparent_pixels_do_not_set_the_exposure);
  RUN (transparent_pixels_are_dimmed_only_if_they_would_all_be_white);
  RUN (black_stays_black);
  RUN (a_black_backdrop_does_not_set_the_exposure);
  RUN (a_bright_color_keeps_its_hue);
  return test_finish ();
}
