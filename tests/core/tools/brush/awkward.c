/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Odd sizes, odd pixels and odd strokes, for both spreads. */
#include "tests/core/tools/brush/painter.h"

static const char *const spreads[] = { "spread=local", "spread=fill" };

/* Transparent, but for a white and a black bar. */
static TestImage
strokes_for (const TestImage *image)
{
  const int width = image->width, height = image->height;
  TestImage strokes = test_image_new (width, height, 0);

  for (size_t i = 0; i < (size_t)width * height; i++)
    strokes.rgba[4 * i + 3] = 0;
  test_fill_lab (&strokes, (EwRect){ 0, 0, width / 2 + 1, height / 50 + 1 }, 0, 0, 0);
  test_fill_lab (&strokes, (EwRect){ width / 2, height / 2, width / 4 + 1, height / 50 + 1 }, 100,
                 0, 0);
  return strokes;
}

static void
check_in_range (const TestImage *mask, const char *what)
{
  const TestRange range = test_mask_range (mask, (EwRect){ 0, 0, mask->width, mask->height });

  /* The smallest pictures are all soft edge. */
  CHECK (range.least >= 0 && range.most > 0.4 && range.most < 1.0001, "%s, %dx%d: from %g to %g",
         what, mask->width, mask->height, range.least, range.most);
}

static void
any_size_gives_a_mask (void)
{
  static const int sizes[][2] = { { 1, 1 }, { 2, 2 }, { 1, 300 }, { 300, 1 }, { 3, 129 } };

  for (size_t i = 0; i < 2 * (sizeof sizes / sizeof *sizes); i++)
    {
      TestImage image = test_image_scene (sizes[i / 2][0], sizes[i / 2][1], 1);
      TestImage strokes = strokes_for (&image);
      TestImage mask = test_render (&ew_tool_brush, &image, &strokes, spreads[i % 2]);

      check_in_range (&mask, spreads[i % 2]);
      test_image_free (&mask);
      test_image_free (&strokes);
      test_image_free (&image);
    }
}

static void
no_strokes_give_an_empty_mask (void)
{
  TestImage image = test_image_scene (50, 40, 1), black = test_image_new (50, 40, 0);

  for (int i = 0; i < 4; i++)
    {
      TestImage mask = test_render (&ew_tool_brush, &image, i < 2 ? NULL : &black, spreads[i % 2]);

      CHECK (test_difference (&mask, &black) == 0, "case %d", i);
      test_image_free (&mask);
    }
  test_image_free (&black);
  test_image_free (&image);
}

/* Large enough for the fill to have a second level. */
static void
any_split_gives_the_same_pixels (void)
{
  TestImage image = test_image_scene (421, 301, 2);
  TestImage strokes = strokes_for (&image);

  for (int i = 0; i < 2; i++)
    {
      TestImage whole = test_render (&ew_tool_brush, &image, &strokes, spreads[i]);
      TestImage pieced = test_render_pieces (&ew_tool_brush, &image, &strokes, spreads[i], 53, 37);

      check_in_range (&whole, spreads[i]);
      CHECK (test_difference (&whole, &pieced) == 0, "%s: off by %g", spreads[i],
             test_difference (&whole, &pieced));
      test_image_free (&pieced);
      test_image_free (&whole);
    }
  test_image_free (&strokes);
  test_image_free (&image);
}

static TestImage
bright_slab (void)
{
  TestImage image = test_image_new (160, 100, 0.03f);

  test_fill_lab (&image, (EwRect){ 20, 30, 120, 40 }, 80, 10, 10);
  return image;
}

static TestImage
stroked (const TestImage *image, const char *settings)
{
  TestPainter *painter = test_painter_new (image, 1);

  test_painter_line (painter, 30.5f, 50.5f, 130.5f, 50.5f);

  const TestImage mask = test_image_copy (test_painter_show (painter, settings, NULL));

  test_painter_free (painter);
  return mask;
}

/* They lie on the stroke's path, and beside the edge. */
static void
wild_pixels_harm_no_neighbor (void)
{
  const float wild[] = { NAN, INFINITY, -INFINITY, -1, 1e30f };
  TestImage clean = bright_slab (), spoilt = bright_slab ();

  for (int i = 0; i < 30; i++)
    test_pixel (&spoilt, 30 + 15 * (i % 5), i / 5 % 2 ? 50 : 33)[i / 10] = wild[i % 5];
  for (int i = 0; i < 2; i++)
    {
      TestImage wanted = stroked (&clean, spreads[i]), got = stroked (&spoilt, spreads[i]);

      check_in_range (&got, spreads[i]);
      for (int k = 0; k < 30; k++)
        test_pixel (&got, 30 + 15 * (k % 5), k / 5 % 2 ? 50 : 33)[k / 10] = 1;
      CHECK (test_difference (&got, &wanted) < 0.01, "%s: off by %g", spreads[i],
             test_difference (&got, &wanted));
      test_image_free (&got);
      test_image_free (&wanted);
    }
  test_image_free (&spoilt);
  test_image_free (&clean);
}

static void
hidden_colors_do_not_count (void)
{
  TestImage image = bright_slab ();

  for (int y = 0; y < image.height; y++)
    for (int x = 0; x < image.width; x++)
      test_pixel (&image, x, y)[3] = y < 60;
  for (int i = 0; i < 2; i++)
    {
      TestImage mask = stroked (&image, spreads[i]);

      CHECK (test_mask_range (&mask, (EwRect){ 30, 30, 100, 30 }).least > 0.99, "a fringe");
      CHECK (test_mask_range (&mask, (EwRect){ 0, 60, 160, 40 }).most < 0.01, "takes the hidden");
      test_image_free (&mask);
    }
  test_image_free (&image);
}

static void
strokes_may_leave_the_layer (void)
{
  TestImage image = bright_slab ();
  TestPainter *painter = test_painter_new (&image, 1);

  test_painter_line (painter, -500, -500, -100, 900);
  painter->radius = 2000;
  test_painter_line (painter, -1000, 10, -1000, 10);
  for (int i = 0; i < 2; i++)
    {
      const TestImage *mask = test_painter_show (painter, spreads[i], NULL);

      CHECK (test_mask_at (mask, 150, 90) > 0.99 && test_mask_at (mask, 80, 50) < 0.01, "%s",
             spreads[i]);
    }
  test_painter_free (painter);
  test_image_free (&image);
}

int
main (void)
{
  RUN (any_size_gives_a_mask);
  RUN (no_strokes_give_an_empty_mask);
  RUN (any_split_gives_the_same_pixels);
  RUN (wild_pixels_harm_no_neighbor);
  RUN (hidden_colors_do_not_count);
  RUN (strokes_may_leave_the_layer);
  return test_finish ();
}
