/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The exact, sampled and grid engines against the definition, and against themselves. */
#include <math.h>
#include <stdio.h>

#include "core/simd/level.h"
#include "core/tools/smooth/smooth.h"
#include "tests/core/support.h"

#define COUNT(array) ((int)(sizeof (array) / sizeof *(array)))

static const char *const edges[] = { "color", "lightness", "channels" };

/* One for each way through the engines' code. */
static const char *const ways[] = {
  "engine=exact radius=1.7",
  "engine=exact radius=1.2 quality=best edges=lightness",
  "engine=sampled radius=3.3",
  "engine=sampled radius=31 quality=draft",
  "engine=grid radius=4.2",
  "engine=grid radius=6.9 edges=lightness",
  "engine=grid radius=9 edges=channels",
  "engine=grid radius=30 threshold=4",
  "engine=grid radius=150",
};

static TestImage scene, small;

static void
check_accuracy (const TestImage *image, const char *settings, const double floor)
{
  TestImage result = test_render (&ew_tool_smooth, image, NULL, settings);
  const TestAccuracy accuracy = test_accuracy (&result, image, NULL, settings, 120);

  CHECK (accuracy.psnr >= floor, "%s: %.1f dB, not %.0f", settings, accuracy.psnr, floor);
  test_image_free (&result);
}

static void
check_all_edges (const char *settings, const double floor)
{
  for (int i = 0; i < COUNT (edges); i++)
    {
      char all[200];

      (void)snprintf (all, sizeof all, "%s edges=%s", settings, edges[i]);
      check_accuracy (&scene, all, floor);
    }
}

static void
exact_follows_the_definition (void)
{
  check_all_edges ("engine=exact quality=best radius=0.3", 80);
  check_all_edges ("engine=exact quality=best radius=2.5", 80);
  check_all_edges ("engine=exact radius=2.5", 58);
  /* So wide a window is summed in batches. */
  check_accuracy (&small, "engine=exact quality=best radius=16", 80);
}

static void
sampled_follows_the_definition (void)
{
  check_all_edges ("engine=sampled radius=4 quality=draft", 40);
  check_all_edges ("engine=sampled radius=4", 50);
  check_all_edges ("engine=sampled radius=4 quality=best", 56);
}

static void
grid_follows_the_definition (void)
{
  check_all_edges ("engine=grid radius=8 quality=draft", 40);
  check_all_edges ("engine=grid radius=8", 50);
  check_all_edges ("engine=grid radius=8 threshold=40", 50);
  check_all_edges ("engine=grid radius=12 threshold=2", 50);
  check_all_edges ("engine=grid radius=10 quality=best", 60);
  check_accuracy (&small, "engine=grid radius=0.3", 60);
  check_accuracy (&small, "engine=grid radius=3.1", 50);
  check_accuracy (&small, "engine=grid radius=1000", 50);
  check_accuracy (&small, "engine=grid whole-image=1", 50);
}

static void
noise_and_alpha_are_weighed_right (void)
{
  TestImage image = test_image_copy (&small);

  test_image_add_noise (&image, 0.03f, 2);
  for (int y = 0; y < image.height; y++)
    for (int x = 0; x < image.width; x++)
      test_pixel (&image, x, y)[3] = 0.55f + 0.45f * sinf (0.2f * (float)(x + y));
  check_accuracy (&image, "engine=exact radius=3 quality=best", 80);
  check_accuracy (&image, "engine=sampled radius=3", 50);
  check_accuracy (&image, "engine=grid radius=9", 50);
  test_image_free (&image);
}

/* Noise far above the threshold scatters a unit over so many bins that each pixel finds its own. */
static void
the_grid_follows_noise_at_small_thresholds (void)
{
  static const char *const cases[] = {
    "engine=grid radius=16 threshold=1.2",
    "engine=grid radius=16 threshold=2",
    "engine=grid radius=40 threshold=3",
  };
  TestImage image = test_image_copy (&scene);

  test_image_add_noise (&image, 0.05f, 3);
  for (int x = 0; x < image.width; x++)
    test_pixel (&image, x, x % image.height)[3] = 0;
  for (int i = 0; i < COUNT (cases); i++)
    {
      TestImage whole = test_render (&ew_tool_smooth, &image, NULL, cases[i]);
      TestImage pieces = test_render_pieces (&ew_tool_smooth, &image, NULL, cases[i], 67, 43);
      const double ours = test_accuracy (&whole, &image, NULL, cases[i], 300).psnr;
      const double untouched = test_accuracy (&image, &image, NULL, cases[i], 300).psnr;

      CHECK (ours >= 50 && (i == 0 || ours > untouched + 4), "%s: %.1f dB, and %.1f untouched",
             cases[i], ours, untouched);
      CHECK (test_difference (&whole, &pieces) == 0, "%s: pieces differ", cases[i]);
      test_image_free (&whole);
      test_image_free (&pieces);
    }
  test_image_free (&image);
}

static void
the_grid_follows_a_guide_at_small_thresholds (void)
{
  static const char *const settings = "engine=grid radius=12 threshold=0.8";
  TestImage noisy = test_image_copy (&scene);

  test_image_add_noise (&noisy, 0.05f, 3);

  TestImage result = test_render (&ew_tool_guided, &noisy, &scene, settings);
  const double psnr = test_accuracy (&result, &noisy, &scene, settings, 300).psnr;

  CHECK (psnr >= 50, "%.1f dB", psnr);
  test_image_free (&result);
  test_image_free (&noisy);
}

static void
every_simd_level_agrees_with_plain_c (void)
{
  const EwSimdLevel best = ew_simd_level ();

  for (int i = 0; i < COUNT (ways); i++)
    {
      ew_simd_force (EW_SIMD_PLAIN);

      TestImage plain = test_render (&ew_tool_smooth, &small, NULL, ways[i]);

      for (EwSimdLevel level = EW_SIMD_BASELINE; level <= best; level++)
        {
          ew_simd_force (level);

          TestImage result = test_render (&ew_tool_smooth, &small, NULL, ways[i]);
          const double psnr = test_psnr (&result, &plain);

          /* Narrower vectors let the grid leave out more of the bins that hardly count. */
          CHECK (psnr >= (i < 4 ? 100 : 62), "%s, %s: %.1f dB", ways[i], ew_simd_name (level),
                 psnr);
          test_image_free (&result);
        }
      test_image_free (&plain);
    }
  ew_simd_force (best);
}

static void
rectangles_and_threads_change_nothing (void)
{
  for (int i = 0; i < COUNT (ways); i++)
    {
      TestImage whole = test_render (&ew_tool_smooth, &scene, NULL, ways[i]);
      TestImage pieces = test_render_pieces (&ew_tool_smooth, &scene, NULL, ways[i], 67, 43);

      CHECK (test_difference (&whole, &pieces) == 0, "%s: differs by %g", ways[i],
             test_difference (&whole, &pieces));
      test_image_free (&whole);
      test_image_free (&pieces);
    }
}

static void
hidden_colors_do_not_show (void)
{
  const EwRect hole = { 21, 13, 30, 19 };
  TestImage image[2] = { test_image_copy (&small), test_image_copy (&small) };

  for (int i = 0; i < (int)ew_rect_area (hole); i++)
    {
      const EwRect at = ew_rect_nth (hole, i);

      test_pixel (&image[0], at.x, at.y)[3] = test_pixel (&image[1], at.x, at.y)[3] = 0;
      test_pixel (&image[1], at.x, at.y)[1] = 1;
    }
  for (int i = 0; i < COUNT (ways); i++)
    {
      TestImage first = test_render (&ew_tool_smooth, &image[0], NULL, ways[i]);
      TestImage second = test_render (&ew_tool_smooth, &image[1], NULL, ways[i]);

      for (int n = 0; n < (int)ew_rect_area (hole); n++)
        for (int c = 0; c < 3; c++)
          {
            const EwRect at = ew_rect_nth (hole, n);

            test_pixel (&second, at.x, at.y)[c] = test_pixel (&first, at.x, at.y)[c];
          }
      CHECK (test_difference (&first, &second) < 1e-6, "%s: leaks %g", ways[i],
             test_difference (&first, &second));
      test_image_free (&first);
      test_image_free (&second);
    }
  test_image_free (&image[0]);
  test_image_free (&image[1]);
}

/* The largest change of slope along a row of R'G'B', in 8-bit levels, but for `margin` pixels
 * at each end. */
static double
largest_kink (const TestImage *image, const int margin)
{
  double largest = 0;

  for (int x = margin; x < image->width - margin; x++)
    {
      const float *green = test_pixel (image, x, image->height / 2) + 1;

      largest = fmax (largest, fabs (test_encode (green[-4]) - 2 * test_encode (*green)
                                     + test_encode (green[4])));
    }
  return 255 * largest;
}

static void
the_grid_leaves_no_mesh_on_a_ramp (void)
{
  TestImage ramp = test_image_new (509, 37, 0);

  for (int i = 0; i < 4 * ramp.width * ramp.height; i++)
    if (i % 4 < 3)
      ramp.rgba[i] = (float)test_decode (0.1 + 0.8 * (i / 4 % ramp.width) / ramp.width);
  for (int i = 4; i < COUNT (ways); i++)
    {
      TestImage result = test_render (&ew_tool_smooth, &ramp, NULL, ways[i]);

      CHECK (largest_kink (&result, 32) < 0.1, "%s: a kink of %.2f levels", ways[i],
             largest_kink (&result, 32));
      /* The formula itself bends a ramp near the border, and the grid follows in straight pieces.
       */
      CHECK (largest_kink (&result, 1) < 0.3, "%s: a kink of %.2f levels near the border", ways[i],
             largest_kink (&result, 1));
      test_image_free (&result);
    }
  test_image_free (&ramp);
}

/* Texture that grows from nothing takes adaptive sampling from few samples to many. */
static void
adaptive_sampling_shows_no_band (void)
{
  TestImage image = test_image_new (256, 96, 0);
  uint32_t state = 3;
  int columns_changed = 0;

  for (int i = 0; i < 4 * image.width * image.height; i++)
    if (i % 4 < 3)
      image.rgba[i]
          = (float)test_decode (0.5 + 1e-4 * (i / 4 % image.width) * test_random_normal (&state));

  TestImage few = test_render (&ew_tool_smooth, &image, NULL, "engine=sampled radius=4 adaptive=1");
  TestImage many
      = test_render (&ew_tool_smooth, &image, NULL, "engine=sampled radius=4 adaptive=0");

  for (int x = 0; x < image.width; x++)
    {
      double squares = 0;

      for (int y = 0; y < image.height; y++)
        squares += pow (test_encode (test_pixel (&few, x, y)[1])
                            - test_encode (test_pixel (&many, x, y)[1]),
                        2);

      const double levels = 255 * sqrt (squares / image.height);

      columns_changed += levels > 1e-3;
      CHECK (levels < 0.5, "column %d differs by %.2f levels", x, levels);
    }
  CHECK (columns_changed > 20 && columns_changed < 200, "%d columns took few samples",
         columns_changed);
  test_image_free (&image);
  test_image_free (&few);
  test_image_free (&many);
}

static void
auto_changes_engine_without_a_jump (void)
{
  int changes = 0;

  for (int tenths = 4; tenths < 200; tenths++)
    {
      const EwFilter below
          = { (float)(tenths - 1) / 10, 8, 3, 0, true, EW_QUALITY_NORMAL, EW_ENGINE_AUTO, 0, true };
      EwFilter above = below;
      char settings[2][100];

      above.radius = (float)tenths / 10;
      if (ew_filter_engine (&below) == ew_filter_engine (&above))
        continue;
      for (int i = 0; i < 2; i++)
        (void)snprintf (settings[i], sizeof *settings, "threshold=8 radius=%g engine=%d",
                        above.radius, (int)ew_filter_engine (i ? &above : &below));

      TestImage first = test_render (&ew_tool_smooth, &scene, NULL, settings[0]);
      TestImage second = test_render (&ew_tool_smooth, &scene, NULL, settings[1]);

      changes++;
      CHECK (test_psnr (&first, &second) >= 50, "%s: %.1f dB", settings[1],
             test_psnr (&first, &second));
      test_image_free (&first);
      test_image_free (&second);
    }
  CHECK (changes >= 2, "the engine changed %d times", changes);
}

int
main (void)
{
  scene = test_image_scene (283, 131, 1);
  small = test_image_scene (85, 53, 2);
  RUN (exact_follows_the_definition);
  RUN (sampled_follows_the_definition);
  RUN (grid_follows_the_definition);
  RUN (noise_and_alpha_are_weighed_right);
  RUN (the_grid_follows_noise_at_small_thresholds);
  RUN (the_grid_follows_a_guide_at_small_thresholds);
  RUN (every_simd_level_agrees_with_plain_c);
  RUN (rectangles_and_threads_change_nothing);
  RUN (hidden_colors_do_not_show);
  RUN (the_grid_leaves_no_mesh_on_a_ramp);
  RUN (adaptive_sampling_shows_no_band);
  RUN (auto_changes_engine_without_a_jump);
  test_image_free (&scene);
  test_image_free (&small);
  return test_finish ();
}
