/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The parts that Split shows. That the layer group adds up is tested in GIMP. */
#include "core/tools/split/split.h"

#include <math.h>
#include <string.h>

#include "tests/core/support.h"

static void
the_base_is_the_smoothed_layer (void)
{
  TestImage image = test_image_scene (80, 50, 1);
  TestImage base = test_render (&ew_tool_split, &image, NULL, "radius=3 threshold=9 scales=3");
  const TestAccuracy accuracy = test_accuracy (&base, &image, NULL, "radius=3 threshold=9", 300);

  CHECK (accuracy.psnr >= 50, "%.1f dB", accuracy.psnr);
  test_image_free (&image);
  test_image_free (&base);
}

/* How far the picture strays from the gray of an empty detail layer. */
static double
strength (const TestImage *image, const char *settings)
{
  TestImage part = test_render (&ew_tool_split, image, NULL, settings);
  TestImage gray = test_image_new (image->width, image->height, (float)test_decode (0.5));
  const double rms = pow (10, -test_psnr (&part, &gray) / 20);

  test_image_free (&part);
  test_image_free (&gray);
  return rms;
}

static void
each_scale_takes_detail_of_its_own_size (void)
{
  for (int coarse = 0; coarse < 2; coarse++)
    {
      TestImage image = test_image_new (200, 8, 0);

      for (int i = 0; i < 4 * 200 * 8; i++)
        if (i % 4 < 3)
          image.rgba[i]
              = (float)test_decode (0.5 + 0.03 * sin (i / 4 % 200 / (coarse ? 6.0 : 0.7)));

      const double first = strength (&image, "radius=12 show=detail-1");
      const double second = strength (&image, "radius=12 show=detail-2");

      CHECK (coarse ? second > 5 * first : first > 5 * second, "coarse %d: %g and %g", coarse,
             first, second);
      test_image_free (&image);
    }
}

static void
an_edge_leaves_no_trace_in_the_detail (void)
{
  TestImage image = test_image_new (100, 8, 0.02f);

  for (int i = 0; i < 4 * 100 * 8; i++)
    if (i % 4 < 3 && i / 4 % 100 >= 50)
      image.rgba[i] = 0.8f;
  CHECK (strength (&image, "scales=1 show=detail-1") < 0.5 / 255, "%g",
         strength (&image, "scales=1 show=detail-1"));
  test_image_free (&image);
}

static void
a_detail_layer_that_is_not_there_is_refused (void)
{
  TestImage image = test_image_new (4, 4, 0.5f);
  const EwSource source = test_source (&image);
  EwSession *session = test_need (ew_session_new (&ew_tool_split, &source, NULL, 1));
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_split, "scales=2 show=detail-3", values);

  const EwError error = ew_session_configure (session, values, NULL);

  CHECK (error && strstr (error, "fewer detail layers"), "the error is: %s",
         error ? error : "none");
  ew_session_free (session);
  test_image_free (&image);
}

int
main (void)
{
  RUN (the_base_is_the_smoothed_layer);
  RUN (each_scale_takes_detail_of_its_own_size);
  RUN (an_edge_leaves_no_trace_in_the_detail);
  RUN (a_detail_layer_that_is_not_there_is_refused);
  return test_finish ();
}
