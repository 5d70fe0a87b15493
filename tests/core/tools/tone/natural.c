/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The Natural tone map: the scene's mood, a camera's contrast, and hues that hold. */
#include "tests/core/tools/tone/light.h"

#include <math.h>
#include <string.h>

#define NATURAL "tone-map=natural texture=1"

static void
a_room_and_its_window_are_seen_in_any_unit (void)
{
  for (int unit = -10; unit <= 20; unit += 10)
    {
      TestImage image = room_with_window (120, 80, 6);

      expose (&image, unit + 3);

      TestImage result = tone (&image, NATURAL);
      const double median = stops_quantile (&result, 0.5), bright = stops_quantile (&result, 0.97);

      CHECK (median > -6.5 && median < -1.2 && bright > -1.6 && bright < -0.03,
             "%d EV: %.2f and %.2f", unit, median, bright);
      test_image_free (&image);
      test_image_free (&result);
    }
}

/* Flat areas at these stops: the left three quarters, and the rest. */
static TestImage
two_areas (const double left, const double right, const double ripple)
{
  const TestImage image = test_image_new (240, 80, 0);

  for (int i = 0; i < 240 * 80; i++)
    set_stops (&image, i % 240, i / 240, (i % 240 < 180 ? left : right) + ripple * (i % 2));
  return image;
}

static void
night_stays_night_and_no_edge_has_a_halo (void)
{
  TestImage night = two_areas (-12, 1, 0), result = tone (&night, NATURAL);
  const double sky = stops_at (&result, 20, 40), lamp = stops_at (&result, 230, 40);

  CHECK (sky < -8.5 && lamp > -1.8, "the sky is at %.2f, the lamp at %.2f", sky, lamp);
  CHECK (fabs (stops_at (&result, 178, 40) - sky) + fabs (stops_at (&result, 181, 40) - lamp)
             < 0.03,
         "a halo");
  test_image_free (&night);
  test_image_free (&result);
}

static void
texture_gains_contrast_though_the_range_shrinks (void)
{
  TestImage image = two_areas (-5, 2, 0.1), result = tone (&image, NATURAL);
  const double gain = (stops_at (&result, 41, 40) - stops_at (&result, 40, 40)) / 0.1;
  const double range = stops_at (&result, 220, 40) - stops_at (&result, 40, 40);

  CHECK (gain > 1.25 && gain < 1.5 && range < 0.6 * 7, "texture times %.2f, range %.1f EV", gain,
         range);
  test_image_free (&image);
  test_image_free (&result);
}

static void
with_the_scene_given_one_part_does_not_move_another (void)
{
  TestImage bright = two_areas (-1, -3.5, 0), darkened = two_areas (-3, -3.5, 0);

  for (int given = 0; given < 2; given++)
    {
      const char *settings = given ? NATURAL " scene-middle=-3 scene-range=6" : NATURAL;
      TestImage before = tone (&bright, settings), after = tone (&darkened, settings);
      const double area = stops_at (&after, 20, 40) - stops_at (&before, 20, 40);
      const double rest = stops_at (&after, 230, 40) - stops_at (&before, 230, 40);

      CHECK (given ? fabs (rest) < 0.001 && area < -1 : rest > 0.3, "given %d: by %.2f and %.3f EV",
             given, area, rest);
      test_image_free (&before);
      test_image_free (&after);
    }
  test_image_free (&bright);
  test_image_free (&darkened);
}

/* Where green lies between the other two channels' roots. */
static double
hue_of (const float *c)
{
  return (sqrtf (c[1]) - sqrtf (fminf (c[0], c[2]))) / fabsf (sqrtf (c[0]) - sqrtf (c[2]));
}

static void
bright_blue_and_orange_turn_neither_lavender_nor_salmon (void)
{
  static const float colors[2][3] = { { 0.3f, 0.5f, 1 }, { 1, 0.4f, 0.1f } };

  for (int i = 0; i < 2; i++)
    {
      TestImage image = test_image_new (8, 8, 0);

      for (ptrdiff_t pixel = 0; pixel < 64; pixel++)
        memcpy (image.rgba + 4 * pixel, colors[i], sizeof colors[i]);

      TestImage result = tone (&image, NATURAL " exposure=1.5");
      const double turn = hue_of (result.rgba) - hue_of (colors[i]);

      CHECK (stops_at (&result, 0, 0) > -1 && turn > 0 && turn < 0.09, "color %d turns by %.3f", i,
             turn);
      test_image_free (&image);
      test_image_free (&result);
    }
}

int
main (void)
{
  RUN (a_room_and_its_window_are_seen_in_any_unit);
  RUN (night_stays_night_and_no_edge_has_a_halo);
  RUN (texture_gains_contrast_though_the_range_shrinks);
  RUN (with_the_scene_given_one_part_does_not_move_another);
  RUN (bright_blue_and_orange_turn_neither_lavender_nor_salmon);
  return test_finish ();
}
