/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The window and grid engines against the definition, and against themselves. */
#include <stdio.h>

#include "core/simd/level.h"
#include "core/tools/smooth/smooth.h"
#include "tests/core/support.h"

static TestImage scene;

static void
check_accuracy (const TestImage *image, const char *settings, const double floor)
{
  TestImage result = test_render (&ew_tool_smooth, image, NULL, settings);
  const TestAccuracy accuracy = test_accuracy (&result, image, NULL, settings, 300);

  CHECK (accuracy.psnr >= floor, "%s: %.1f dB, not %.0f", settings, accuracy.psnr, floor);
  test_image_free (&result);
}

static void
exact_follows_the_definition (void)
{
  check_accuracy (&scene, "engine=exact quality=best radius=0.3", 80);
  check_accuracy (&scene, "engine=exact quality=best radius=3", 80);
  check_accuracy (&scene, "engine=exact quality=best radius=3 edges=lightness", 80);
  check_accuracy (&scene, "engine=exact quality=best radius=3 edges=channels", 80);
}

int
main (void)
{
  scene = test_image_scene (301, 203, 1);
  RUN (exact_follows_the_definition);
  test_image_free (&scene);
  return test_finish ();
}
