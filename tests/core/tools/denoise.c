/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/denoise/denoise.h"

#include <math.h>
#include <string.h>

#include "core/simd/level.h"
#include "core/tools/smooth/smooth.h"
#include "tests/core/support.h"

static const TestNoise camera = { .sigma = { 2.5f, 4, 4 }, .grain = 2, .in_white = 0.4f };

/* A scene, the same with the camera's noise, and that denoised by default. */
static TestImage clean, noisy, denoised;

static TestImage
denoise (const TestImage *image, const char *settings)
{
  return test_render (&ew_tool_denoise, image, NULL, settings);
}

static void
beats_smooth_at_its_best (void)
{
  static const char *const settings[]
      = { "radius=1.5 threshold=6", "radius=1.5 threshold=12", "radius=3 threshold=6",
          "radius=3 threshold=9", "radius=3 threshold=12" };
  const double ours = test_psnr (&denoised, &clean);

  for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
    {
      TestImage smoothed = test_render (&ew_tool_smooth, &noisy, NULL, settings[i]);
      const double theirs = test_psnr (&smoothed, &clean);

      CHECK (ours > theirs + 0.5, "%.2f dB; Smooth with %s %.2f dB", ours, settings[i], theirs);
      test_image_free (&smoothed);
    }
}

static void
removes_large_color_blotches (void)
{
  TestImage flat = test_image_new (208, 208, 0.2f);
  TestImage grain = test_noisy (&flat, (TestNoise){ .sigma = { 2, 1, 1 }, .grain = 2, .seed = 9 });
  TestImage blotchy = test_noisy (&grain, (TestNoise){ .sigma = { 0, 3, 3 }, .grain = 7 });
  TestImage result = denoise (&blotchy, "");
  const TestError error = test_error (&result, &flat, (EwRect){ 0, 0, 208, 208 });

  CHECK (error.rms[0] < 0.5 && error.rms[1] < 1 && error.rms[2] < 1, "%g, %g and %g are left",
         error.rms[0], error.rms[1], error.rms[2]);
  CHECK (fabs (error.mean[0]) < 0.1, "the lightness moves by %g", error.mean[0]);
  test_image_free (&flat);
  test_image_free (&grain);
  test_image_free (&blotchy);
  test_image_free (&result);
}

static void
keeps_edges_and_thin_lines (void)
{
  TestImage drawing = test_image_new (208, 160, 0.1f);

  test_lighten (&drawing, (EwRect){ 101, 0, 107, 160 }, 30);
  test_lighten (&drawing, (EwRect){ 2, 0, 1, 160 }, 25);

  TestImage grainy = test_noisy (&drawing, camera), result = denoise (&grainy, "");

  for (int x = 0; x < 208; x++)
    {
      const double error = test_error (&result, &drawing, (EwRect){ x, 0, 1, 160 }).mean[0];

      CHECK (fabs (error) < 1.5, "column %d is off by %g", x, error);
    }
  test_image_free (&drawing);
  test_image_free (&grainy);
  test_image_free (&result);
}

static void
leaves_a_clean_picture_alone (void)
{
  TestImage rounded = test_noisy (&clean, (TestNoise){ .sigma = { 0.2f, 0.3f, 0.3f } });
  TestImage result = denoise (&rounded, "");

  CHECK (test_psnr (&result, &rounded) > 50, "%.1f dB", test_psnr (&result, &rounded));
  test_image_free (&rounded);
  test_image_free (&result);
}

/* The mean of R', G' and B' stands for the lightness, and a channel less that for a color. */
static double
opponent_at (const float *pixel, const int channel)
{
  const double mean
      = (test_encode (pixel[0]) + test_encode (pixel[1]) + test_encode (pixel[2])) / 3;

  return channel == 0 ? mean : test_encode (pixel[channel]) - mean;
}

static void
each_slider_has_its_own_channels (void)
{
  TestImage color = denoise (&noisy, "strength=0"), grain = denoise (&noisy, "color-strength=0");
  double worst = 0;

  for (int i = 0; i < 4 * noisy.width * noisy.height; i += 4)
    for (int c = 0;
         c < 3 && fminf (noisy.rgba[i], fminf (noisy.rgba[i + 1], noisy.rgba[i + 2])) > 0.01f; c++)
      {
        const float *kept = (c == 0 ? color : grain).rgba + i,
                    *cleaned = (c == 0 ? grain : color).rgba + i;

        worst = fmax (worst, fabs (opponent_at (kept, c) - opponent_at (noisy.rgba + i, c)));
        worst = fmax (worst, fabs (opponent_at (cleaned, c) - opponent_at (denoised.rgba + i, c)));
      }
  CHECK (worst < 0.002, "off by %g", worst);
  test_image_free (&color);
  test_image_free (&grain);
}

static void
more_strength_removes_more (void)
{
  TestImage half = denoise (&noisy, "strength=0.5 color-strength=0.5");
  TestImage twice = denoise (&noisy, "strength=2 color-strength=2");

  for (int c = 0; c < 3; c++)
    {
      const double less = test_rms (&half, &noisy, c) / test_rms (&denoised, &noisy, c);
      const double more = test_rms (&twice, &noisy, c) / test_rms (&denoised, &noisy, c);

      CHECK (fabs (less - 0.5) < 0.01 && more > 1.05, "channel %d: %g and %g", c, less, more);
    }
  test_image_free (&half);
  test_image_free (&twice);
}

static void
shows_what_was_removed (void)
{
  TestImage view = denoise (&noisy, "show=removed");
  double both = 0, shown = 0, taken = 0;

  for (int i = 0; i < 4 * view.width * view.height; i += 4)
    {
      const double seen = opponent_at (view.rgba + i, 0) - 0.4663;
      const double change = opponent_at (noisy.rgba + i, 0) - opponent_at (denoised.rgba + i, 0);

      both += seen * change;
      shown += seen * seen;
      taken += change * change;
    }
  CHECK (both / taken > 2 && both / taken < 5, "amplified %g times", both / taken);
  CHECK (both / sqrt (shown * taken) > 0.99, "correlates by %g", both / sqrt (shown * taken));
  test_image_free (&view);
}

/* Each instruction set ends a row in its own way. */
static void
same_in_any_pieces (void)
{
  static const int sizes[][2] = { { 1000, 7 }, { 37, 53 } };
  const EwSimdLevel best = ew_simd_level ();

  for (EwSimdLevel level = EW_SIMD_PLAIN; level <= best; level++)
    if (ew_simd_force (level))
      {
        TestImage whole = denoise (&noisy, "");

        for (int i = 0; i < 2; i++)
          {
            TestImage pieced
                = test_render_pieces (&ew_tool_denoise, &noisy, NULL, "", sizes[i][0], sizes[i][1]);

            CHECK (test_difference (&pieced, &whole) == 0, "%s differs by %g", ew_simd_name (level),
                   test_difference (&pieced, &whole));
            test_image_free (&pieced);
          }
        test_image_free (&whole);
      }
}

static void
same_on_every_instruction_set (void)
{
  const EwSimdLevel best = ew_simd_level ();

  for (EwSimdLevel level = EW_SIMD_PLAIN; level < best; level++)
    if (ew_simd_force (level))
      {
        TestImage result = denoise (&noisy, "");

        CHECK (test_difference (&result, &denoised) < 1e-3, "%s differs by %g",
               ew_simd_name (level), test_difference (&result, &denoised));
        test_image_free (&result);
      }
  CHECK (ew_simd_force (best), "cannot go back to %s", ew_simd_name (best));
}

/* Wild pixels stay as they are, and count for as little as transparent ones of any color. */
static void
wild_and_hidden_pixels_harm_nothing (void)
{
  static const float values[] = { NAN, INFINITY, -INFINITY, 1e30f };
  const EwRect hole = { 120, 90, 41, 33 };
  TestImage wild = test_image_copy (&noisy), hidden = test_image_copy (&noisy);

  test_paint (&wild, hole, 0, 3, 0);
  test_paint (&hidden, hole, 3, 3, 0);
  for (int i = 0; i < 4; i++)
    {
      test_paint (&wild, (EwRect){ 30 + 50 * i, 40, 1, 1 }, 0, 2, values[i]);
      test_paint (&hidden, (EwRect){ 30 + 50 * i, 40, 1, 1 }, 3, 3, 0);
    }

  TestImage got = denoise (&wild, ""), wanted = denoise (&hidden, "");

  test_paint (&wanted, hole, 0, 3, 0);
  for (int i = 0; i < 4; i++)
    {
      float *pixel = test_pixel (&got, 30 + 50 * i, 40);

      CHECK (!(fabsf (pixel[1]) < 1e29f), "%g became %g", values[i], pixel[1]);
      test_paint (&got, (EwRect){ 30 + 50 * i, 40, 1, 1 }, 0, 3, 0);
      test_paint (&wanted, (EwRect){ 30 + 50 * i, 40, 1, 1 }, 0, 3, 0);
    }
  CHECK (test_difference (&got, &wanted) < 1e-5, "differs by %g", test_difference (&got, &wanted));
  test_image_free (&wild);
  test_image_free (&hidden);
  test_image_free (&got);
  test_image_free (&wanted);
}

static void
gray_stays_gray_and_bright_stays_bright (void)
{
  TestImage flat = test_image_new (131, 117, 6);
  TestImage grainy = test_noisy (&flat, (TestNoise){ .sigma = { 3 } });
  TestImage result = denoise (&grainy, "");

  CHECK (test_rms (&result, &flat, 0) < 0.75, "%g is left", test_rms (&result, &flat, 0));
  CHECK (test_rms (&result, &flat, 1) + test_rms (&result, &flat, 2) < 0.02, "color appears");
  test_image_free (&flat);
  test_image_free (&grainy);
  test_image_free (&result);
}

static void
tiny_layers_come_back_unchanged (void)
{
  static const int sizes[][2] = { { 1, 1 }, { 2, 3 }, { 300, 1 }, { 1, 300 } };

  for (int i = 0; i < 4; i++)
    {
      TestImage image = test_image_scene (sizes[i][0], sizes[i][1], 3);
      TestImage result = denoise (&image, "strength=10 color-strength=10");

      CHECK (test_difference (&result, &image) < 1e-3, "%dx%d differs by %g", image.width,
             image.height, test_difference (&result, &image));
      test_image_free (&image);
      test_image_free (&result);
    }
}

static void
noise_around_zero_keeps_its_mean (void)
{
  static const float sigmas[3] = { 1.4e-3f, 0.8e-3f, 1.8e-3f };
  TestImage image = test_image_new (256, 256, 4e-4f);
  uint32_t seed = 1;

  test_paint (&image, (EwRect){ 200, 0, 56, 256 }, 0, 2, 0.01f);
  for (int i = 0; i < 4 * 256 * 256; i++)
    image.rgba[i] += i % 4 < 3 ? sigmas[i % 4] * test_random_normal (&seed) : 0;

  TestImage result = denoise (&image, "");

  for (int c = 0; c < 3; c++)
    {
      double mean = 0, square = 0;

      for (int i = 0; i < 180 * 256; i++)
        {
          const double share = test_pixel (&result, i % 180, i / 180)[c] / 4e-4;

          mean += share / (180 * 256);
          square += (share - 1) * (share - 1) / (180 * 256);
        }
      CHECK (fabs (mean - 1) < 0.06 && square < 0.3, "channel %d keeps %g, and is off by %g", c,
             mean, sqrt (square));
    }
  test_image_free (&image);
  test_image_free (&result);
}

static void
small_lights_keep_their_color (void)
{
  TestImage image = test_image_new (312, 312, 0);
  double kept = 0;

  for (int i = 0; i < 4 * 312 * 312; i++)
    {
      const EwRect at = ew_rect_nth ((EwRect){ 0, 0, 312, 312 }, i / 4);
      const int x = at.x % 24 - 12, y = at.y % 24 - 12;

      image.rgba[i] = i % 4 == 3
                          ? 1
                          : (float)test_decode (
                                0.12 + (0.5 - 0.17 * (i % 4)) * exp (-(x * x + y * y) / 1.45));
    }
  test_image_add_noise (&image, 0.025f, 2);

  TestImage result = denoise (&image, "specks=1");

  for (int i = 0; i < 13 * 13; i++)
    {
      const float *light = test_pixel (&result, 12 + 24 * (i % 13), 12 + 24 * (i / 13));

      kept += (test_encode (light[0]) - test_encode (light[2])) / (0.34 * 13 * 13);
    }
  CHECK (kept > 0.85, "they keep %g", kept);
  test_image_free (&image);
  test_image_free (&result);
}

static void
rows_of_windows_are_no_dead_pixels (void)
{
  TestImage image = test_image_new (64, 64, 0.6f);

  for (int i = 0; i < 100; i++)
    test_paint (&image, (EwRect){ 10 + 2 * (i % 10), 10 + 3 * (i / 10), 1, 1 }, 0, 2, 0.05f);

  TestImage wanted = test_image_copy (&image);

  test_paint (&image, (EwRect){ 50, 50, 1, 1 }, 0, 2, 0);
  test_paint (&image, (EwRect){ 50, 20, 1, 1 }, 1, 1, 0);

  TestImage result = denoise (&image, "specks=1");

  CHECK (test_difference (&result, &wanted) < 0.01, "off by %g",
         test_difference (&result, &wanted));
  test_image_free (&image);
  test_image_free (&wanted);
  test_image_free (&result);
}

static void
a_photo_on_a_page_is_cleaned_as_it_is_alone (void)
{
  const EwRect photo = { 70, 90, 400, 300 }, print = { 500, 100, 100, 300 };
  TestImage page = test_discs (640, 560, 4), truth = test_image_copy (&page),
            alone = test_image_copy (&page);

  test_image_add_noise (&alone, 0.035f, 3);
  test_image_add_noise (&page, 0.004f, 4);
  for (int y = photo.y; y < ew_rect_bottom (photo); y++)
    memcpy (test_pixel (&page, photo.x, y), test_pixel (&alone, photo.x, y),
            photo.width * sizeof (float[4]));

  TestImage within = denoise (&page, ""), wanted = denoise (&alone, "");
  TestImage pieces = test_render_pieces (&ew_tool_denoise, &page, NULL, "", 211, 97);

  for (int c = 0; c < 3; c++)
    CHECK (test_error (&within, &truth, photo).rms[c]
                   < 1.1 * test_error (&wanted, &truth, photo).rms[c]
               && test_error (&within, &truth, print).rms[c]
                      < test_error (&page, &truth, print).rms[c],
           "channel %d: %g in the photo, %g alone", c, test_error (&within, &truth, photo).rms[c],
           test_error (&wanted, &truth, photo).rms[c]);
  CHECK (test_difference (&within, &pieces) == 0, "the pieces differ");
  for (TestImage **each = (TestImage *[]){ &page, &truth, &alone, &within, &wanted, &pieces, NULL };
       *each; each++)
    test_image_free (*each);
}

/* Of the lines' means within the 128 pixels from `start` along them, from one line to the next. */
static double
stripes_in (const TestImage *image, const bool columns, const int start)
{
  double squares = 0, last = 0;

  for (int line = 0; line < 400; line++)
    {
      double mean = 0;

      for (int i = start; i < start + 128; i++)
        mean += opponent_at (test_pixel (image, columns ? line : i, columns ? i : line), 0) / 128;
      squares += line > 0 ? (mean - last) * (mean - last) / (2 * 399) : 0;
      last = mean;
    }
  return sqrt (squares);
}

/* They are in the light, and so hardly show in the bright half. */
static void
stripes_go_and_leave_no_negative (void)
{
  for (int columns = 0; columns < 2; columns++)
    {
      TestImage image = test_image_new (400, 400, 0.03f);
      uint32_t seed = 5;

      for (int line = 0; line < 400; line++)
        {
          const float offset = 0.003f * test_random_normal (&seed);

          for (int i = 0; i < 400 * 3; i++)
            test_pixel (&image, columns ? line : i / 3, columns ? i / 3 : line)[i % 3]
                = (i < 200 * 3 ? 0.03f : 0.7f) + offset;
        }
      test_image_add_noise (&image, 0.03f, 6);

      TestImage result = denoise (&image, "");
      const double before = stripes_in (&image, columns, 8);

      CHECK (fmax (stripes_in (&result, columns, 8), stripes_in (&result, columns, 240))
                 < 0.1 * before,
             "%g and %g of %g stay", stripes_in (&result, columns, 8),
             stripes_in (&result, columns, 240), before);
      test_image_free (&image);
      test_image_free (&result);
    }
}

int
main (void)
{
  clean = test_discs (301, 211, 1);
  noisy = test_noisy (&clean, camera);
  denoised = denoise (&noisy, "");
  RUN (beats_smooth_at_its_best);
  RUN (removes_large_color_blotches);
  RUN (keeps_edges_and_thin_lines);
  RUN (leaves_a_clean_picture_alone);
  RUN (each_slider_has_its_own_channels);
  RUN (more_strength_removes_more);
  RUN (shows_what_was_removed);
  RUN (same_in_any_pieces);
  RUN (same_on_every_instruction_set);
  RUN (wild_and_hidden_pixels_harm_nothing);
  RUN (gray_stays_gray_and_bright_stays_bright);
  RUN (tiny_layers_come_back_unchanged);
  RUN (noise_around_zero_keeps_its_mean);
  RUN (small_lights_keep_their_color);
  RUN (rows_of_windows_are_no_dead_pixels);
  RUN (a_photo_on_a_page_is_cleaned_as_it_is_alone);
  RUN (stripes_go_and_leave_no_negative);
  test_image_free (&clean);
  test_image_free (&noisy);
  test_image_free (&denoised);
  return test_finish ();
}
