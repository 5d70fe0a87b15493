/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What each adjustment does under the mask, and that it does nothing elsewhere. */
#include "tests/core/tools/brush/painter.h"

enum
{
  SIDE = 64,
};

static const double color[3] = { 50, 20, 10 };

/* The Lab color of a flat picture with the mask everywhere. */
static void
check_color (const char *settings, const double from[3], const double wanted[3])
{
  TestImage image = test_image_new (SIDE, SIDE, 0);
  double lab[3];

  test_fill_lab (&image, (EwRect){ 0, 0, SIDE, SIDE }, from[0], from[1], from[2]);

  TestImage result = test_render (&ew_tool_brush, &image, NULL, settings);

  test_to_lab (test_pixel (&result, 9, 9), lab);
  for (int c = 0; c < 3; c++)
    CHECK (fabs (lab[c] - wanted[c]) < 0.1, "%s: channel %d is %.2f", settings, c, lab[c]);
  test_image_free (&result);
  test_image_free (&image);
}

static void
colors_move_as_named (void)
{
  const double twice = cbrt (2);

  check_color ("show=result invert=1 hue=90", color, (double[]){ 50, -10, 20 });
  check_color ("show=result invert=1 saturation=0", color, (double[]){ 50, 0, 0 });
  check_color ("show=result invert=1 saturation=1.5", color, (double[]){ 50, 30, 15 });
  check_color ("show=result invert=1 exposure=1", color,
               (double[]){ 66 * twice - 16, 20 * twice, 10 * twice });
  check_color ("show=result invert=1 detail=3", color, color);
}

static void
warmth_trades_blue_for_red_and_keeps_lightness (void)
{
  TestImage gray = test_image_new (SIDE, SIDE, 0.2f);
  TestImage result = test_render (&ew_tool_brush, &gray, NULL, "show=result invert=1 warmth=0.5");
  double before[3], after[3];

  test_to_lab (test_pixel (&gray, 0, 0), before);
  test_to_lab (test_pixel (&result, 0, 0), after);
  CHECK (fabs (after[0] - before[0]) < 0.05, "lightness %.2f", after[0]);
  CHECK (after[2] > 8 && after[2] > 2 * after[1], "a* %.1f, b* %.1f", after[1], after[2]);
  test_image_free (&result);
  test_image_free (&gray);
}

static double
texture (const TestImage *image)
{
  return fabs (test_mask_at (image, 21, 30) - test_mask_at (image, 22, 30));
}

static void
detail_scales_texture_and_spares_edges (void)
{
  TestImage image = test_image_new (SIDE, SIDE, 0);

  for (int x = 0; x < SIDE; x++)
    test_fill_lab (&image, (EwRect){ x, 0, 1, SIDE }, x < 40 ? 30 + 2 * (x / 2 % 2) : 80, 0, 0);

  TestImage less = test_render (&ew_tool_brush, &image, NULL, "show=result invert=1 detail=0");
  TestImage more = test_render (&ew_tool_brush, &image, NULL, "show=result invert=1 detail=2");

  CHECK (texture (&less) < 0.1 * texture (&image), "%g is left", texture (&less));
  CHECK (fabs (texture (&more) / texture (&image) - 2) < 0.1, "%g", texture (&more));
  CHECK (fabs (test_mask_at (&more, 40, 30) - test_mask_at (&image, 40, 30)) < 0.002, "a halo");
  test_image_free (&more);
  test_image_free (&less);
  test_image_free (&image);
}

/* A pixel on an edge may be partly of the masked color, though the mask has missed it. */
static bool
touches (const TestImage *mask, const int x, const int y)
{
  for (int i = 0; i < 9; i++)
    if (test_mask_at (mask, ew_clamp (x + i % 3 - 1, 0, mask->width - 1),
                      ew_clamp (y + i / 3 - 1, 0, mask->height - 1))
        > 0)
      return true;
  return false;
}

static void
only_the_masked_pixels_change (void)
{
  TestImage image = test_image_scene (150, 100, 4);
  TestPainter *painter = test_painter_new (&image, 1);
  int changed = 0, harmed = 0;

  test_painter_line (painter, 30, 30, 100, 60);

  TestImage mask = test_image_copy (test_painter_show (painter, "", NULL));
  const TestImage *result
      = test_painter_show (painter, "show=result exposure=1 hue=40 warmth=1 detail=2", NULL);

  for (int y = 0; y < image.height; y++)
    for (int x = 0; x < image.width; x++)
      for (int c = 0; c < 4; c++)
        if (test_pixel (result, x, y)[c] != test_pixel (&image, x, y)[c])
          ++*(c < 3 && touches (&mask, x, y) ? &changed : &harmed);
  CHECK (changed > 3000 && harmed == 0, "%d changed, %d harmed", changed, harmed);
  test_image_free (&mask);
  test_painter_free (painter);
  test_image_free (&image);
}

int
main (void)
{
  RUN (colors_move_as_named);
  RUN (warmth_trades_blue_for_red_and_keeps_lightness);
  RUN (detail_scales_texture_and_spares_edges);
  RUN (only_the_masked_pixels_change);
  return test_finish ();
}
