/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Awkward layers, above all awkward flash layers. */
#include <math.h>

#include "core/simd/level.h"
#include "tests/core/tools/flash/shots.h"

static const EwRect all = { 0, 0, 203, 151 };
static const Motion by_hand = { 2.5f, -1.5f, 0.5f, 0 };

static void
pieces_threads_and_instruction_sets_agree (void)
{
  const char *settings = "flash-mix=0.2 white-balance=0.5";
  const EwSimdLevel best = ew_simd_level ();
  Shots shots = shots_new (all.width, all.height, by_hand);

  shots_scale (&shots.flash, (EwRect){ 150, 40, 53, 30 }, 1, 0);

  TestImage whole = shots_render (&shots, settings);
  TestImage pieces
      = test_render_pieces (&ew_tool_flash, &shots.ambient, &shots.flash, settings, 77, 59);

  CHECK (test_difference (&whole, &pieces) == 0, "pieces differ by %g",
         test_difference (&whole, &pieces));
  for (EwSimdLevel level = EW_SIMD_PLAIN; level < best && ew_simd_force (level); level++)
    {
      TestImage other = shots_render (&shots, settings);

      CHECK (test_psnr (&other, &whole) > 60, "%s: %.0f dB", ew_simd_name (level),
             test_psnr (&other, &whole));
      test_image_free (&other);
    }
  ew_simd_force (best);
  test_image_free (&whole);
  test_image_free (&pieces);
  shots_free (&shots);
}

static void
without_flash_pixels_it_smooths_with_no_seam (void)
{
  const EwRect gap = { 100, 0, 103, 151 };
  Shots shots = shots_new (all.width, all.height, by_hand);

  shots_scale (&shots.flash, gap, 1, 0);

  TestImage result = shots_render (&shots, "");
  const double inside = shots_psnr (&result, &shots.clean, gap);

  CHECK (inside > shots_psnr (&shots.ambient, &shots.clean, gap) + 5, "%.1f dB in the gap", inside);
  for (int x = gap.x - 12; x < gap.x + 6; x += 2)
    {
      const double psnr = shots_psnr (&result, &shots.clean, (EwRect){ x, 0, 2, all.height });

      CHECK (psnr > inside - 2, "%.1f dB at x %d, %.1f dB in the gap", psnr, x, inside);
    }
  shots_scale (&shots.flash, gap, 9, 1);

  TestImage other = shots_render (&shots, "");

  CHECK (test_difference (&result, &other) == 0, "the flash layer's hidden color shows");
  test_image_free (&result);
  test_image_free (&other);
  shots_free (&shots);
}

static void
wild_pixels_in_either_shot_harm_no_other (void)
{
  static const float wild[] = { NAN, INFINITY, -INFINITY, 1e30f, -1 };

  for (int in_flash = 0; in_flash < 2; in_flash++)
    {
      Shots shots = shots_new (all.width, all.height, by_hand);
      TestImage before = shots_render (&shots, "");

      for (int i = 0; i < 5; i++)
        for (int c = 0; c < 3; c++)
          test_pixel (in_flash ? &shots.flash : &shots.ambient, 30 + 35 * i, 70)[c] = wild[i];

      TestImage after = shots_render (&shots, "");

      for (int i = 0; i < 5 && !in_flash; i++)
        for (int c = 0; c < 3; c++)
          test_pixel (&after, 30 + 35 * i, 70)[c] = test_pixel (&before, 30 + 35 * i, 70)[c];
      CHECK (test_psnr (&before, &after) > 50, "shot %d: %.0f dB", in_flash,
             test_psnr (&before, &after));
      test_image_free (&before);
      test_image_free (&after);
      shots_free (&shots);
    }
}

/* A pixel that is not finite would come back as the layer's own, unmixed. */
static void
tiny_and_blank_pairs_mix_to_the_right_value (void)
{
  static const int sizes[][2] = { { 1, 1 }, { 2, 2 }, { 300, 1 }, { 1, 300 }, { 33, 17 } };
  static const float levels[][2] = { { 0, 0.5f }, { 0.2f, 0 }, { 40, 900 } };

  for (int s = 0; s < 5; s++)
    for (int l = 0; l < 3; l++)
      {
        Shots flat = { .ambient = test_image_new (sizes[s][0], sizes[s][1], levels[l][0]),
                       .flash = test_image_new (sizes[s][0], sizes[s][1], levels[l][1]) };
        TestImage result = shots_render (&flat, "flash-mix=0.5 white-balance=1");
        TestImage expected
            = test_image_new (sizes[s][0], sizes[s][1], (levels[l][0] + levels[l][1]) / 2);

        CHECK (test_difference (&result, &expected) < 1e-4, "size %d, levels %d: off by %g", s, l,
               test_difference (&result, &expected));
        test_image_free (&result);
        test_image_free (&expected);
        shots_free (&flat);
      }
}

static void
a_gray_shot_gets_no_color_from_the_flash (void)
{
  Shots shots = shots_new (all.width, all.height, by_hand);
  float color = 0;

  for (float *pixel = shots.ambient.rgba; pixel < shots.ambient.rgba + 4 * ew_rect_area (all);
       pixel += 4)
    pixel[0] = pixel[2] = pixel[1];

  TestImage result = shots_render (&shots, "detail=2 white-balance=1");

  for (const float *pixel = result.rgba; pixel < result.rgba + 4 * ew_rect_area (all); pixel += 4)
    color = fmaxf (color, fabsf (pixel[0] - pixel[1]) + fabsf (pixel[2] - pixel[1]));
  CHECK (color < 1e-5f, "channels differ by %g", color);
  test_image_free (&result);
  shots_free (&shots);
}

int
main (void)
{
  RUN (pieces_threads_and_instruction_sets_agree);
  RUN (without_flash_pixels_it_smooths_with_no_seam);
  RUN (wild_pixels_in_either_shot_harm_no_other);
  RUN (tiny_and_blank_pairs_mix_to_the_right_value);
  RUN (a_gray_shot_gets_no_color_from_the_flash);
  return test_finish ();
}
