/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What each part of the method does to the picture. */
#include <math.h>

#include "core/tools/smooth/smooth.h"
#include "tests/core/tools/flash/shots.h"

static const EwRect all = { 0, 0, 320, 240 };
static Shots shots;

static double
score (const Shots *pair, const char *settings, const TestImage *ideal, const EwRect rect)
{
  TestImage result = shots_render (pair, settings);
  const double psnr = shots_psnr (&result, ideal, rect);

  test_image_free (&result);
  return psnr;
}

static double
mean (const Shots *pair, const char *settings, const EwRect rect, const int channel)
{
  TestImage result = shots_render (pair, settings);
  const double value = shots_mean (&result, rect, channel);

  test_image_free (&result);
  return value;
}

static void
beats_smoothing_and_detail_helps (void)
{
  TestImage smooth = test_render (&ew_tool_smooth, &shots.ambient, NULL, "radius=1.5 threshold=25");
  const double plain = test_psnr (&smooth, &shots.clean);
  const double guided = score (&shots, "detail=0", &shots.clean, all);
  const double detailed = score (&shots, "", &shots.clean, all);

  CHECK (guided > plain + 2, "%.1f dB with the flash's edges, %.1f dB without", guided, plain);
  CHECK (detailed > guided, "%.1f dB with its detail, %.1f dB without", detailed, guided);
  test_image_free (&smooth);
}

static void
keeps_the_ambient_light (void)
{
  TestImage result = shots_render (&shots, "");

  for (int x = 0; x < all.width; x += 160)
    for (int c = 0; c < 3; c++)
      {
        const EwRect half = { x, 0, 160, all.height };
        const double ratio = shots_mean (&result, half, c) / shots_mean (&shots.clean, half, c);

        CHECK (fabs (ratio - 1) < 0.08, "channel %d from x %d is %.2f times as bright", c, x,
               ratio);
      }
  test_image_free (&result);
}

/* A flat no-flash shot takes the flash shot's fine pattern, by the ratio of the papers. */
static void
detail_is_the_ratio_in_linear_light (void)
{
  Shots flat
      = { .ambient = test_image_new (64, 64, 0.3f), .flash = test_image_new (64, 64, 0.04f) };
  const EwRect line = { 32, 0, 1, 64 };
  const double expected = 0.3 * (0.044 + 0.02) / (0.04 + 0.02);

  shots_scale (&flat.flash, line, 1.1f, 1);

  const double once = mean (&flat, "radius=12 threshold=50", line, 1);
  const double twice = mean (&flat, "radius=12 threshold=50 detail=2", line, 1);

  CHECK (fabs (once - expected) < 0.002, "%.4f for %.4f", once, expected);
  CHECK (fabs (twice - once * once / 0.3) < 1e-4, "detail 2 gives %.4f", twice);
  shots_free (&flat);
}

static void
flash_shadows_and_glints_are_masked (void)
{
  const EwRect shadow = { 100, 60, 18, 120 }, glint = { 220, 120, 6, 6 },
               clear = { 10, 10, 70, 220 };
  Shots marked = shots_new (all.width, all.height, (Motion){ 0 });

  /* With a penumbra: it is soft edges that pass for detail. */
  for (int ring = 0; ring < 5; ring++)
    shots_scale (&marked.flash, ew_rect_grow (shadow, ring), 0.65f, 1);
  shots_scale (&marked.flash, glint, 12, 1);

  TestImage mask = shots_render (&marked, "show=mask"), result = shots_render (&marked, "");

  CHECK (shots_mean (&mask, shadow, 1) > 0.9, "the shadow's mask is %.2f",
         shots_mean (&mask, shadow, 1));
  CHECK (shots_mean (&mask, glint, 1) > 0.9, "the glint's mask is %.2f",
         shots_mean (&mask, glint, 1));
  CHECK (shots_mean (&mask, clear, 1) < 0.01, "elsewhere it is %.3f", shots_mean (&mask, clear, 1));
  CHECK (mean (&marked, "show=mask shadow-mask=0", all, 1) < 1e-4, "it cannot be turned off");
  for (int x = shadow.x - 8; x < shadow.x + 4; x += 2)
    {
      const EwRect strip = { x, shadow.y, 2, shadow.height };
      const double ratio = shots_mean (&result, strip, 1) / shots_mean (&marked.clean, strip, 1);

      CHECK (fabs (ratio - 1) < 0.07, "the shadow prints at x %d: %.2f times as bright", x, ratio);
    }

  const double inside = shots_psnr (&result, &marked.clean, shadow);

  CHECK (inside > shots_psnr (&marked.ambient, &marked.clean, shadow) + 5, "inside it: %.1f dB",
         inside);
  test_image_free (&mask);
  test_image_free (&result);
  shots_free (&marked);
}

static void
an_ambient_shadow_stays_sharp (void)
{
  Shots shaded = shots_new (all.width, all.height, (Motion){ 0 });
  const EwRect shadow = { 0, 120, 160, 120 }, rim = { 0, 120, 160, 2 };

  shots_scale (&shaded.ambient, shadow, 0.15f, 1);
  shots_scale (&shaded.clean, shadow, 0.15f, 1);

  const double ratio = mean (&shaded, "", rim, 1) / shots_mean (&shaded.clean, rim, 1);

  /* A blur would bring it to between 3 and 4. */
  CHECK (ratio < 1.7, "its rim is %.2f times as bright", ratio);
  shots_free (&shaded);
}

static void
flash_mix_is_linear_up_to_the_flash_shot (void)
{
  const double none = mean (&shots, "", all, 2), half = mean (&shots, "flash-mix=0.5", all, 2);

  CHECK (score (&shots, "flash-mix=1 align=0", &shots.flash, all) > 70, "1 is not the flash shot");
  CHECK (fabs (2 * half - none - shots_mean (&shots.flash, all, 2)) < 0.002, "half gives %.3f",
         half);
}

static void
white_balance_takes_the_flash_as_white (void)
{
  TestImage result = shots_render (&shots, "white-balance=1");
  const double green = shots_mean (&result, all, 1) / shots_mean (&shots.flash, all, 1);
  const double before = shots_mean (&shots.clean, all, 1) / shots_mean (&shots.flash, all, 1);

  for (int c = 0; c < 3; c += 2)
    {
      const double cast = shots_mean (&result, all, c) / shots_mean (&shots.flash, all, c) / green;

      CHECK (fabs (cast - 1) < 0.08, "channel %d is %.2f times green", c, cast);
    }
  CHECK (fabs (green / before - 1.1) < 0.1, "green is %.2f times as bright", green / before);
  test_image_free (&result);
}

/* Under a lamp without blue, yellow looks like white and orange like pink: no matrix can tell. */
static void
white_balance_in_the_mask_follows_the_surface (void)
{
  static const float lamp[3] = { 0.5f, 0.15f, 0 };
  static const float paints[4][3] = {
    { 0.6f, 0.6f, 0.6f }, { 0.7f, 0.1f, 0.01f }, { 0.5f, 0.5f, 0.02f }, { 0.7f, 0.1f, 0.3f }
  };
  Shots pair = { .ambient = test_image_new (320, 240, 0), .flash = test_image_new (320, 240, 0) };

  for (int i = 0; i < 4; i++)
    for (int c = 0; c < 3; c++)
      {
        test_paint (&pair.ambient, (EwRect){ 80 * i, 0, 80, 240 }, c, c, paints[i][c] * lamp[c]);
        test_paint (&pair.flash, (EwRect){ 80 * i, 0, 80, 240 }, c, c, paints[i][c]);
      }
  shots_scale (&pair.flash, (EwRect){ 0, 114, 320, 12 }, 0.05f, 1);

  TestImage mask = shots_render (&pair, "show=mask");

  for (int half = 0; half < 2; half++)
    {
      TestImage result = shots_render (&pair, half ? "white-balance=0.5" : "white-balance=1");

      for (int i = 0; i < 4; i++)
        {
          const EwRect inside = { 80 * i + 10, 116, 60, 8 }, outside = ew_rect_move (inside, 0, 70);

          CHECK (shots_mean (&mask, inside, 1) > 0.9, "paint %d is not masked", i);
          CHECK (fabs (shots_mean (&result, inside, 2) - shots_mean (&result, outside, 2)) < 0.01,
                 "paint %d has a blue of %.3f in the mask, and %.3f outside", i,
                 shots_mean (&result, inside, 2), shots_mean (&result, outside, 2));
        }
      test_image_free (&result);
    }
  test_image_free (&mask);
  shots_free (&pair);
}

static void
half_a_white_balance_keeps_the_hue_and_a_glint_stays_white (void)
{
  static const float lamp[3] = { 0.3f, 0.06f, 0.002f };
  const EwRect wall = { 20, 20, 60, 60 }, glint = { 158, 118, 5, 5 };
  Shots pair
      = { .ambient = test_image_new (320, 240, 0), .flash = test_image_new (320, 240, 0.4f) };

  for (int c = 0; c < 3; c++)
    test_paint (&pair.ambient, (EwRect){ 0, 0, 320, 240 }, c, c, lamp[c]);
  test_paint (&pair.ambient, ew_rect_grow (glint, 2), 0, 2, 1);
  test_paint (&pair.flash, ew_rect_grow (glint, 2), 0, 2, 1);

  TestImage half = shots_render (&pair, "white-balance=0.5"),
            all = shots_render (&pair, "white-balance=1");
  double gray[3];

  for (int c = 0; c < 3; c++)
    gray[c] = test_encode (shots_mean (&half, wall, c));

  /* As HSV counts it, the lamp's is 26 degrees. */
  const double hue = 60 * (gray[1] - gray[2]) / (gray[0] - gray[2]);

  CHECK (hue > 17, "the wall's hue is %.0f degrees", hue);
  CHECK (shots_mean (&all, glint, 0) > 0.85 * shots_mean (&all, glint, 2),
         "the glint has %.2f of red and %.2f of blue", shots_mean (&all, glint, 0),
         shots_mean (&all, glint, 2));
  test_image_free (&half);
  test_image_free (&all);
  shots_free (&pair);
}

static void
views_and_no_strength (void)
{
  const double detail = mean (&shots, "show=detail", all, 1);

  CHECK (score (&shots, "show=no-flash", &shots.ambient, all) > 100, "no-flash");
  CHECK (score (&shots, "show=flash white-balance=1 align=0", &shots.flash, all) > 70, "flash");
  CHECK (fabs (detail - 0.184) < 0.005, "the detail's mean is %.3f, not middle gray", detail);
  CHECK (score (&shots, "strength=0", &shots.ambient, all) > 70, "strength 0 changes the layer");
}

int
main (void)
{
  shots = shots_new (all.width, all.height, (Motion){ 0 });
  RUN (beats_smoothing_and_detail_helps);
  RUN (keeps_the_ambient_light);
  RUN (detail_is_the_ratio_in_linear_light);
  RUN (flash_shadows_and_glints_are_masked);
  RUN (an_ambient_shadow_stays_sharp);
  RUN (flash_mix_is_linear_up_to_the_flash_shot);
  RUN (white_balance_takes_the_flash_as_white);
  RUN (white_balance_in_the_mask_follows_the_surface);
  RUN (half_a_white_balance_keeps_the_hue_and_a_glint_stays_white);
  RUN (views_and_no_strength);
  shots_free (&shots);
  return test_finish ();
}
