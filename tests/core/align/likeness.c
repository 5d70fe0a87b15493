/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding how a layer has been scaled, flipped, turned or cropped. */
#include "core/align/likeness.h"

#include "tests/core/support.h"

#define WIDTH 900
#define HEIGHT 600

/* `back` takes the new layer's pixels to the old one's. The tones are edited as well. */
static void
check_found (const int width, const int height, const EwPlacement back, const double limit)
{
  TestImage then = test_image_scene (WIDTH, HEIGHT, 5), now = test_image_new (width, height, 0);
  EwPlacement found;
  double worst = 0;

  for (int i = 0; i < width * height; i++)
    {
      const EwRect at = ew_rect_nth ((EwRect){ 0, 0, width, height }, i);
      float x = (float)at.x + 0.5f, y = (float)at.y + 0.5f;

      ew_placement_apply (&back, &x, &y);
      for (int c = 0; c < 3 && x >= 0 && y >= 0 && x < WIDTH && y < HEIGHT; c++)
        now.rgba[4 * i + c] = powf (test_pixel (&then, (int)x, (int)y)[c], 0.7f) * (1 + y / HEIGHT);
    }

  const EwLikeness before = test_likeness (&then), after = test_likeness (&now);

  CHECK (ew_likeness_place (&before, &after, &found), "%d x %d is not found", width, height);
  for (int corner = 0; corner < 4; corner++)
    {
      const float wanted[2] = { (float)(corner & 1 ? width : 0), (float)(corner & 2 ? height : 0) };
      float x = wanted[0], y = wanted[1];

      ew_placement_apply (&back, &x, &y);
      ew_placement_apply (&found, &x, &y);
      worst = fmax (worst, hypotf (x - wanted[0], y - wanted[1]));
    }
  CHECK (worst <= limit, "%d x %d is off by %g px", width, height, worst);
  test_image_free (&then);
  test_image_free (&now);
}

static void
flips_turns_and_scaling_are_exact (void)
{
  check_found (WIDTH, HEIGHT, (EwPlacement){ { 1, 0, 0, 0, 1, 0 } }, 0);
  check_found (WIDTH, HEIGHT, (EwPlacement){ { -1, 0, WIDTH, 0, 1, 0 } }, 0);
  check_found (WIDTH, HEIGHT, (EwPlacement){ { -1, 0, WIDTH, 0, -1, HEIGHT } }, 0);
  check_found (HEIGHT, WIDTH, (EwPlacement){ { 0, 1, 0, -1, 0, HEIGHT } }, 0);
  check_found (HEIGHT / 2, WIDTH / 2, (EwPlacement){ { 0, -2, WIDTH, 2, 0, 0 } }, 0);
  check_found (WIDTH / 2, HEIGHT / 3, (EwPlacement){ { 2, 0, 0, 0, 3, 0 } }, 0);
}

/* A cell of the likeness has 7 pixels a side. */
static void
a_crop_is_told_from_scaling (void)
{
  check_found (WIDTH / 2, HEIGHT / 2, (EwPlacement){ { 1, 0, 310, 0, 1, 95 } }, 1.5);
  check_found (WIDTH - 12, HEIGHT - 8, (EwPlacement){ { 1, 0, 12, 0, 1, 0 } }, 1.5);
  check_found (400, 500, (EwPlacement){ { 0, 1, 200, -1, 0, 470 } }, 1.5);
  check_found (1100, 700, (EwPlacement){ { 1, 0, -150, 0, 1, -20 } }, 1.5);
  check_found (300, 250, (EwPlacement){ { 1.7, 0, 220, 0, 1.7, 60 } }, 2);
}

static void
straightening_is_found (void)
{
  static const double tilts[] = { 0.006, -0.02, 0.05, -0.17, 0.28 };

  for (size_t i = 0; i < sizeof tilts / sizeof *tilts; i++)
    for (int grows = 0; grows < 2; grows++)
      {
        const double c = cos (tilts[i]), s = sin (tilts[i]);
        const int width = grows ? (int)(WIDTH * c + HEIGHT * fabs (s)) : 700;
        const int height = grows ? (int)(WIDTH * fabs (s) + HEIGHT * c) : 400;

        check_found (width, height,
                     (EwPlacement){ { c, -s, (WIDTH - c * width + s * height) / 2, s, c,
                                      (HEIGHT - s * width - c * height) / 2 } },
                     2);
      }
}

static void
another_photo_or_a_blank_one_is_not_found (void)
{
  TestImage images[] = { test_image_scene (WIDTH, HEIGHT, 5), test_image_scene (450, 300, 6),
                         test_image_new (450, 300, 0.5f), test_image_new (1, 1, 0) };
  const EwLikeness then = test_likeness (images);

  for (int i = 1; i < 4; i++)
    {
      const EwLikeness now = test_likeness (&images[i]);
      EwPlacement found;

      CHECK (!ew_likeness_place (&then, &now, &found), "picture %d is taken for the first", i);
      CHECK (found.m[0] == (double)now.width / WIDTH, "it is not stretched");
    }
  for (int i = 0; i < 4; i++)
    test_image_free (&images[i]);
}

int
main (void)
{
  RUN (flips_turns_and_scaling_are_exact);
  RUN (a_crop_is_told_from_scaling);
  RUN (straightening_is_found);
  RUN (another_photo_or_a_blank_one_is_not_found);
  return test_finish ();
}
