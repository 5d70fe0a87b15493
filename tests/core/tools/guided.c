/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smoothing a layer along the edges of another. */
#include <math.h>

#include "core/tools/smooth/smooth.h"
#include "tests/core/support.h"

enum
{
  WIDTH = 131,
  HEIGHT = 77,
  GAP = 90, /* where a guide that is cut short ends */
};

static TestImage layer, guide;

static void
every_engine_follows_the_definition (void)
{
  static const char *const settings[] = {
    "radius=2 threshold=10 engine=exact",
    "radius=4 threshold=10 engine=sampled",
    "radius=9 threshold=10 engine=grid",
    "radius=9 threshold=10 engine=grid edges=lightness",
    "radius=3 threshold=15 engine=shiftable edges=lightness",
    "radius=3 threshold=15 engine=gauss-transform edges=lightness",
    "radius=3 threshold=15 edges=channels",
    "threshold=10 whole-image=1",
  };

  for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
    {
      TestImage result = test_render (&ew_tool_guided, &layer, &guide, settings[i]);
      const double psnr = test_accuracy (&result, &layer, &guide, settings[i], 60).psnr;

      CHECK (psnr > 45, "%s: %.1f dB", settings[i], psnr);
      test_image_free (&result);
    }
}

static void
by_its_own_edges_it_is_smooth (void)
{
  const char *settings = "radius=2 threshold=12 engine=exact color-amount=0.5";
  TestImage faint = test_image_copy (&layer);

  for (int x = 0; x < WIDTH; x++)
    for (int y = 20; y < 40; y++)
      test_pixel (&faint, x, y)[3] = (float)x / WIDTH;

  TestImage guided = test_render (&ew_tool_guided, &faint, &faint, settings);
  TestImage smooth = test_render (&ew_tool_smooth, &faint, NULL, settings);

  CHECK (test_difference (&guided, &smooth) < 1e-4, "off by %g",
         test_difference (&guided, &smooth));
  test_image_free (&faint);
  test_image_free (&guided);
  test_image_free (&smooth);
}

static void
fits_a_rough_mask_to_the_photo (void)
{
  TestImage mask = test_image_new (WIDTH, HEIGHT, 0), photo = test_image_new (WIDTH, HEIGHT, 0.1f);

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      for (int c = 0; c < 3; c++)
        {
          test_pixel (&photo, x, y)[c] = x < 60 ? 0.1f : 0.6f;
          test_pixel (&mask, x, y)[c] = x < 60 + (y / 6 % 2 ? 2 : -2) ? 0 : 1;
        }

  TestImage result = test_render (&ew_tool_guided, &mask, &photo, "radius=16 iterations=2");

  for (int y = 0; y < HEIGHT; y += 5)
    {
      const double outside = test_encode (test_pixel (&result, 59, y)[1]);
      const double inside = test_encode (test_pixel (&result, 60, y)[1]);

      CHECK (outside < 0.1 && inside > 0.9, "row %d goes from %.2f to %.2f", y, outside, inside);
    }
  test_image_free (&mask);
  test_image_free (&photo);
  test_image_free (&result);
}

static double
column_difference (const TestImage *a, const TestImage *b, const int x)
{
  double sum = 0;

  for (int y = 0; y < HEIGHT; y++)
    sum += fabs (test_encode (test_pixel (a, x, y)[1]) - test_encode (test_pixel (b, x, y)[1]));
  return sum / HEIGHT;
}

static void
fades_to_plain_smoothing_where_the_guide_ends (void)
{
  const char *settings = "radius=3 threshold=10 engine=exact";
  TestImage cut = test_image_copy (&guide);

  for (int y = 0; y < HEIGHT; y++)
    for (int x = GAP; x < WIDTH; x++)
      test_pixel (&cut, x, y)[3] = 0;

  TestImage result = test_render (&ew_tool_guided, &layer, &cut, settings);
  TestImage pieces = test_render_pieces (&ew_tool_guided, &layer, &cut, settings, 23, 31);
  TestImage cross = test_render (&ew_tool_guided, &layer, &guide, settings);
  TestImage plain = test_render (&ew_tool_smooth, &layer, NULL, settings);
  const double at_the_end
      = column_difference (&result, &plain, GAP - 1) / column_difference (&cross, &plain, GAP - 1);

  CHECK (column_difference (&result, &plain, GAP) < 1e-6, "not plain in the gap");
  CHECK (column_difference (&result, &cross, GAP - 30) < 1e-6, "not guided away from it");
  CHECK (at_the_end < 0.05, "a seam of %.2f times the two results' difference", at_the_end);
  CHECK (test_difference (&result, &pieces) == 0, "pieces differ by %g",
         test_difference (&result, &pieces));
  test_image_free (&cut);
  test_image_free (&result);
  test_image_free (&pieces);
  test_image_free (&cross);
  test_image_free (&plain);
}

static void
a_wild_guide_pixel_is_smoothed_plainly (void)
{
  const char *settings = "radius=3 threshold=10 engine=exact";
  TestImage spoilt = test_image_copy (&guide);

  test_pixel (&spoilt, 40, 40)[0] = NAN;
  test_pixel (&spoilt, 80, 20)[1] = 1e30f;

  TestImage result = test_render (&ew_tool_guided, &layer, &spoilt, settings);
  TestImage cross = test_render (&ew_tool_guided, &layer, &guide, settings);
  TestImage plain = test_render (&ew_tool_smooth, &layer, NULL, settings);

  CHECK (test_psnr (&result, &cross) > 50, "the rest is at %.0f dB", test_psnr (&result, &cross));
  CHECK (test_pixel (&result, 40, 40)[1] == test_pixel (&plain, 40, 40)[1], "under NaN");
  CHECK (test_pixel (&result, 80, 20)[1] == test_pixel (&plain, 80, 20)[1], "under 1e30");
  test_image_free (&spoilt);
  test_image_free (&result);
  test_image_free (&cross);
  test_image_free (&plain);
}

/* Neither is a gap: a neighbor's alpha makes up for one, and the other is wild only in Lab. */
static void
odd_guide_pixels_between_gaps_are_alike_in_pieces (void)
{
  const char *settings = "radius=3 threshold=10 engine=exact";
  TestImage odd = test_image_copy (&guide);

  for (int x = 0; x < WIDTH; x++)
    test_pixel (&odd, x, 0)[3] = test_pixel (&odd, x, HEIGHT - 1)[3] = 0;
  test_pixel (&odd, 24, 36)[3] = 0.1f;
  test_pixel (&odd, 25, 36)[3] = 30;
  test_pixel (&odd, 60, 36)[1] = -9e6f;

  TestImage result = test_render (&ew_tool_guided, &layer, &odd, settings);
  TestImage pieces = test_render_pieces (&ew_tool_guided, &layer, &odd, settings, 23, 7);

  CHECK (test_difference (&result, &pieces) == 0, "pieces differ by %g",
         test_difference (&result, &pieces));
  test_image_free (&odd);
  test_image_free (&result);
  test_image_free (&pieces);
}

int
main (void)
{
  layer = test_image_scene (WIDTH, HEIGHT, 1);
  guide = test_image_scene (WIDTH, HEIGHT, 2);
  RUN (every_engine_follows_the_definition);
  RUN (by_its_own_edges_it_is_smooth);
  RUN (fits_a_rough_mask_to_the_photo);
  RUN (fades_to_plain_smoothing_where_the_guide_ends);
  RUN (a_wild_guide_pixel_is_smoothed_plainly);
  RUN (odd_guide_pixels_between_gaps_are_alike_in_pieces);
  test_image_free (&layer);
  test_image_free (&guide);
  return test_finish ();
}
