/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Match a Look gives a picture the tones and the amount of texture of its model. */
#include <math.h>
#include <string.h>

#include "tests/core/tools/tone/light.h"

/* A ramp from `dark` to `bright` stops, with noise of deviation `texture`. */
static TestImage
wall (const int width, const double dark, const double bright, const double texture)
{
  const TestImage image = test_image_new (width, width / 4, 0);
  uint32_t seed = 1;

  for (int y = 0; y < image.height; y++)
    for (int x = 0; x < width; x++)
      set_stops (&image, x, y,
                 dark + (bright - dark) * x / width + texture * test_random_normal (&seed));
  return image;
}

static double
texture_of (const TestImage *image)
{
  double sum = 0;

  for (int y = 1; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      sum += pow (stops_at (image, x, y) - stops_at (image, x, y - 1), 2);
  return sqrt (sum / (2.0 * image->width * (image->height - 1)));
}

static void
tones_and_texture_follow_a_model_of_another_size (void)
{
  TestImage image = wall (240, -4, -2, 0.05);
  TestImage model = wall (180, -5.5, -1.5, 0.12);

  for (int half = 0; half < 2; half++)
    {
      TestImage result = test_render (&ew_tool_look, &image, &model, half ? "match=0.5" : "");
      const double share = half ? 0.5 : 1;
      const double texture = 0.05 * pow (0.12 / 0.05, share);

      for (int tenth = 1; tenth < 10; tenth += 2)
        {
          const double from = stops_quantile (&image, tenth / 10.0);
          const double wanted = from + share * (stops_quantile (&model, tenth / 10.0) - from);
          const double got = stops_quantile (&result, tenth / 10.0);

          CHECK (fabs (got - wanted) < 0.15, "strength %g, %d0%%: %.2f EV, not %.2f", share, tenth,
                 got, wanted);
        }
      CHECK (fabs (texture_of (&result) / texture - 1) < 0.15,
             "strength %g: texture %.3f, not %.3f", share, texture_of (&result), texture);
      test_image_free (&result);
    }
  test_image_free (&image);
  test_image_free (&model);
}

static void
no_strength_and_the_picture_itself_change_nothing (void)
{
  TestImage image = test_image_scene (120, 80, 1);
  TestImage model = wall (100, -6, 0, 0.2);
  TestImage weak = test_render (&ew_tool_look, &image, &model, "match=0");
  TestImage same = test_render (&ew_tool_look, &image, &image, "");

  CHECK (test_difference (&image, &weak) == 0, "match=0 changes the picture");
  CHECK (test_difference (&image, &same) < 1e-4, "differs by %g", test_difference (&image, &same));
  test_image_free (&image);
  test_image_free (&model);
  test_image_free (&weak);
  test_image_free (&same);
}

static void
a_model_with_nothing_to_see_is_refused (void)
{
  TestImage image = test_image_scene (40, 30, 1);
  TestImage model = test_image_new (1, 1, 0.5f);
  const EwSource layer = test_source (&image);
  const EwSource aux = test_source (&model);
  EwSession *session = test_need (ew_session_new (&ew_tool_look, &layer, &aux, 1));
  double values[EW_MAX_PARAMS];

  model.rgba[3] = 0;
  ew_tool_defaults (&ew_tool_look, values);

  const EwError error = ew_session_configure (session, values, NULL);

  CHECK (error && strstr (error, "model layer"), "the error is: %s", error ? error : "none");
  ew_session_free (session);
  test_image_free (&image);
  test_image_free (&model);
}

int
main (void)
{
  RUN (tones_and_texture_follow_a_model_of_another_size);
  RUN (no_strength_and_the_picture_itself_change_nothing);
  RUN (a_model_with_nothing_to_see_is_refused);
  return test_finish ();
}
