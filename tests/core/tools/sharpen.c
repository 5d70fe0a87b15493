/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/sharpen/sharpen.h"

#include <math.h>
#include <string.h>

#include "core/simd/level.h"
#include "core/tools/sharpen/gaussian.h"
#include "tests/core/support.h"

#define SIDE 256
#define DARK 0.25
#define LIGHT 0.75

/* Soft discs with some noise, and those sharpened by default. */
static TestImage soft, sharpened;

static TestImage
sharpen (const TestImage *image, const char *settings)
{
  return test_render (&ew_tool_sharpen, image, NULL, settings);
}

static void
set_gray (const TestImage *image, const int x, const int y, const double gray)
{
  for (int c = 0; c < 3; c++)
    test_pixel (image, x, y)[c] = (float)test_decode (gray);
}

static double
gray_at (const TestImage *image, const int x, const int y)
{
  return test_encode (test_pixel (image, x, y)[1]);
}

/* A disc in each square of 64 pixels. Those in the first square of a row have edges of width
 * `first`, and the others of `rest`. */
static TestImage
mixed_discs (const int side, const double first, const double rest)
{
  TestImage image = test_image_new (side, side, 0);

  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      {
        const double outside = hypot (x % 64 - 32, y % 64 - 32) - 20;

        set_gray (&image, x, y,
                  DARK + (LIGHT - DARK) * erfc (outside / (x < 64 ? first : rest) / sqrt (2)) / 2);
      }
  return image;
}

static TestImage
discs (const double width)
{
  return mixed_discs (SIDE, width, width);
}

static EwSession *
configured (const EwSource *source, const char *settings, const double scale,
            const EwSession *finer)
{
  EwSession *session = test_need (ew_session_new (&ew_tool_sharpen, source, NULL, scale));
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_sharpen, settings, values);
  ew_session_follow (session, finer);
  test_must (ew_session_configure (session, values, NULL));
  return session;
}

/* Both free `image`. */
static float
measured_size (TestImage image)
{
  const EwSource source = test_source (&image);
  EwSession *session = configured (&source, "", 1, NULL);
  const float size = ew_sharpen_softness (ew_session_state (session))->size;

  ew_session_free (session);
  test_image_free (&image);
  return size;
}

static const char *
notice (TestImage image, const char *settings)
{
  const EwSource source = test_source (&image);
  EwSession *session = configured (&source, settings, 1, NULL);
  const char *text = ew_session_notice (session);

  ew_session_free (session);
  test_image_free (&image);
  return text ? text : "";
}

/* Across the edge of a disc. */
static double
steepest (const TestImage *image)
{
  double most = 0;

  for (int x = 96; x < 127; x++)
    most = fmax (most, gray_at (image, x, 96) - gray_at (image, x + 1, 96));
  return most;
}

static void
a_gaussian_has_its_variance (void)
{
  for (int i = 1; i <= 32; i++)
    {
      const float sigma = 0.3f * (float)i;
      const EwGaussian gaussian = ew_gaussian (sigma);
      double variance = 0;

      for (int x = 1; x <= gaussian.radius; x++)
        variance += 2.0 * x * x * gaussian.weight[x];
      CHECK (fabs (sqrt (variance) / sigma - 1) < 1e-3, "%g for %g", sqrt (variance), sigma);
      CHECK (fabsf (ew_gaussian_response (&gaussian, 0) - 1) < 1e-6f, "%g changes a gray", sigma);
    }
}

static void
measures_the_width_of_edges (void)
{
  static const double widths[] = { 1, 1.5, 2.5 };

  for (int i = 0; i < 3; i++)
    {
      const float size = measured_size (discs (widths[i]));

      CHECK (fabs (size - widths[i]) < 0.25, "%g for %g", size, widths[i]);
    }
}

static void
a_soft_background_does_not_count (void)
{
  const float size = measured_size (mixed_discs (2 * SIDE, 1, 3));

  CHECK (size > 0.9f && size < 1.5f, "%g for a subject of 1 among 3", size);
}

static void
fine_fur_among_soft_edges_is_crisp (void)
{
  TestImage image = discs (2);
  uint32_t state = 1;

  for (int x = 70; x < 190; x++)
    {
      const double hair = 0.5 + 0.15 * test_random (&state);

      for (int y = 64; y < 128; y++)
        set_gray (&image, x, y, hair);
    }
  CHECK (strstr (notice (image, ""), "crisp"), "the fur would be sharpened");
}

static void
steepens_edges_without_a_halo (void)
{
  static const char *const settings[] = { "", "amount=5", "size=3 amount=2" };
  TestImage image = discs (1.5), truth = discs (0.4);

  for (int i = 0; i < 3; i++)
    {
      TestImage result = sharpen (&image, settings[i]);
      double beyond = 0;

      for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
          beyond = fmax (beyond, fabs (gray_at (&result, x, y) - 0.5) - (LIGHT - DARK) / 2);
      CHECK (beyond < 0.005, "\"%s\" overshoots by %g", settings[i], beyond);
      CHECK (steepest (&result) > 1.6 * steepest (&image), "\"%s\": a slope of %g, from %g",
             settings[i], steepest (&result), steepest (&image));
      if (i == 0)
        CHECK (test_psnr (&result, &truth) > test_psnr (&image, &truth) + 5, "%.1f dB, from %.1f",
               test_psnr (&result, &truth), test_psnr (&image, &truth));
      test_image_free (&result);
    }
  test_image_free (&image);
  test_image_free (&truth);
}

static void
noise_does_not_grow (void)
{
  TestImage flat = test_image_new (SIDE, SIDE, 0.2f), noisy = test_image_copy (&flat);

  test_image_add_noise (&noisy, 0.02f, 3);

  TestImage result = sharpen (&noisy, "size=1");
  const double growth = test_rms (&result, &flat, 0) / test_rms (&noisy, &flat, 0);

  CHECK (growth < 1.05, "it grows %g times", growth);
  test_image_free (&flat);
  test_image_free (&noisy);
  test_image_free (&result);
}

static void
a_crisp_picture_stays_until_asked (void)
{
  TestImage image = test_image_scene (SIDE, SIDE, 1);
  TestImage same = sharpen (&image, ""), more = sharpen (&image, "amount=2");
  TestImage edges = discs (0.4), harder = sharpen (&edges, "amount=3");

  CHECK (test_difference (&same, &image) < 1e-5, "differs by %g", test_difference (&same, &image));
  CHECK (test_difference (&more, &image) > 0.02, "differs by %g", test_difference (&more, &image));
  CHECK (test_psnr (&harder, &edges) < 55 && steepest (&harder) >= steepest (&edges),
         "a slope of %g, from %g", steepest (&harder), steepest (&edges));
  test_image_free (&image);
  test_image_free (&same);
  test_image_free (&more);
  test_image_free (&edges);
  test_image_free (&harder);
}

static void
says_when_it_does_less (void)
{
  CHECK (strstr (notice (test_image_scene (SIDE, SIDE, 1), ""), "crisp"), "no word of crispness");
  CHECK (strstr (notice (test_image_new (99, 99, 0.2f), ""), "No clear edges"), "none of no edges");
  CHECK (strstr (notice (discs (4), ""), "very soft"), "none of a wide blur");
  CHECK (!*notice (discs (1.5), ""), "a word on a soft picture");
  CHECK (!*notice (test_image_scene (SIDE, SIDE, 1), "amount=2"), "a word though it sharpens");
}

static void
amount_and_view_are_shares_of_the_change (void)
{
  TestImage half = sharpen (&soft, "amount=0.5"), view = sharpen (&soft, "show=change");
  double worst = 0, most = 0;

  for (int x = 0; x < SIDE; x++)
    {
      const double change = gray_at (&sharpened, x, 96) - gray_at (&soft, x, 96);

      most = fmax (most, fabs (change));
      worst = fmax (worst, fabs (gray_at (&half, x, 96) - gray_at (&soft, x, 96) - change / 2));
      worst = fmax (worst, fabs (gray_at (&view, x, 96) - fmin (fmax (0.5 + 4 * change, 0), 1)));
    }
  CHECK (worst < 1e-4 && most > 0.05, "off by %g of %g", worst, most);
  test_image_free (&half);
  test_image_free (&view);
}

static void
a_reduced_copy_takes_half_the_size (void)
{
  /* The copy is softer than half of the layer, so measuring it would give another size. */
  TestImage layer = discs (2), copy = discs (1.5), results[2];
  const EwSource sources[2] = { test_source (&layer), test_source (&copy) };
  EwSession *finer = configured (&sources[0], "", 1, NULL);
  EwSession *reduced = configured (&sources[1], "", 0.5, finer);
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_sharpen, "", values);
  for (int i = 0; i < 2; i++)
    {
      results[i] = test_image_new (SIDE, SIDE, 0);

      const EwSink sink = test_sink (&results[i]);

      test_must (ew_session_configure (reduced, values, NULL));
      test_must (ew_session_render (reduced, sources[1].extent, &sink, NULL));
      values[EW_SHARPEN_SIZE] = ew_sharpen_softness (ew_session_state (finer))->size;
    }

  TestImage whole = sharpen (&copy, "size=1.06");

  for (int i = 0; i < 2; i++)
    {
      CHECK (test_difference (&results[i], &whole) < 0.01, "%d differs by %g", i,
             test_difference (&results[i], &whole));
      test_image_free (&results[i]);
    }
  ew_session_free (reduced);
  ew_session_free (finer);
  test_image_free (&layer);
  test_image_free (&copy);
  test_image_free (&whole);
}

static void
same_in_any_pieces_and_on_every_instruction_set (void)
{
  const EwSimdLevel best = ew_simd_level ();

  for (EwSimdLevel level = EW_SIMD_PLAIN; level <= best; level++)
    if (ew_simd_force (level))
      {
        TestImage whole = sharpen (&soft, "");
        TestImage pieced = test_render_pieces (&ew_tool_sharpen, &soft, NULL, "", 37, 53);

        CHECK (test_difference (&pieced, &whole) == 0, "%s differs by %g in pieces",
               ew_simd_name (level), test_difference (&pieced, &whole));
        CHECK (test_difference (&whole, &sharpened) < 1e-4, "%s differs by %g",
               ew_simd_name (level), test_difference (&whole, &sharpened));
        test_image_free (&whole);
        test_image_free (&pieced);
      }
}

static void
wild_and_hidden_pixels_leave_no_mark (void)
{
  static const float values[] = { NAN, INFINITY, 1e30f, 1 };
  const EwRect hole = { 94, 94, 4, 4 };
  TestImage image = discs (1.5), expected = sharpen (&image, "size=1.5");

  for (int i = 0; i < 4; i++)
    {
      TestImage holed = test_image_copy (&image);

      test_paint (&holed, hole, 0, 2, values[i]);
      test_paint (&holed, hole, 3, 3, i == 3 ? 0 : 1);

      TestImage result = sharpen (&holed, "size=1.5");

      test_paint (&result, hole, 0, 2, (float)test_decode (LIGHT));
      test_paint (&result, hole, 3, 3, 1);
      CHECK (test_difference (&result, &expected) < 2e-3, "%g leaves a mark of %g", values[i],
             test_difference (&result, &expected));
      test_image_free (&holed);
      test_image_free (&result);
    }
  test_image_free (&image);
  test_image_free (&expected);
}

static void
light_above_white_is_sharpened_too (void)
{
  TestImage image = discs (1.5);

  for (int i = 0; i < 4 * SIDE * SIDE; i++)
    image.rgba[i] *= i % 4 < 3 ? 50 : 1;

  TestImage result = sharpen (&image, "");

  CHECK (steepest (&result) > 1.6 * steepest (&image), "a slope of %g, from %g", steepest (&result),
         steepest (&image));
  CHECK (fabs (gray_at (&result, 96, 96) - gray_at (&image, 96, 96)) < 1e-3, "%g becomes %g",
         gray_at (&image, 96, 96), gray_at (&result, 96, 96));
  test_image_free (&image);
  test_image_free (&result);
}

static void
read_and_count (const EwRect rect, const EwEncoding encoding, float *rgba, void *count)
{
  (void)encoding;
  for (size_t i = 0; i < 4 * ew_rect_area (rect); i++)
    rgba[i] = 0.5f;
  *(size_t *)count += ew_rect_area (rect);
}

static void
measuring_a_huge_layer_reads_little (void)
{
  size_t count = 0;
  const EwSource source = {
    .extent = { 0, 0, 40000, 30000 }, .space = ew_space_srgb, .read = read_and_count, .data = &count
  };

  ew_session_free (configured (&source, "", 1, NULL));
  CHECK (count > 0 && count < 4000000, "%zu pixels", count);
}

int
main (void)
{
  soft = discs (1.5);
  test_image_add_noise (&soft, 0.005f, 1);
  sharpened = sharpen (&soft, "");
  RUN (a_gaussian_has_its_variance);
  RUN (measures_the_width_of_edges);
  RUN (a_soft_background_does_not_count);
  RUN (fine_fur_among_soft_edges_is_crisp);
  RUN (steepens_edges_without_a_halo);
  RUN (noise_does_not_grow);
  RUN (a_crisp_picture_stays_until_asked);
  RUN (says_when_it_does_less);
  RUN (amount_and_view_are_shares_of_the_change);
  RUN (a_reduced_copy_takes_half_the_size);
  RUN (same_in_any_pieces_and_on_every_instruction_set);
  RUN (wild_and_hidden_pixels_leave_no_mark);
  RUN (light_above_white_is_sharpened_too);
  RUN (measuring_a_huge_layer_reads_little);
  test_image_free (&soft);
  test_image_free (&sharpened);
  return test_finish ();
}
