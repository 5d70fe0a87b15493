/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone and Match a Look on odd pictures, in pieces, and with each instruction set. */
#include <math.h>

#include "core/simd/level.h"
#include "tests/core/tools/tone/light.h"

static const char settings[] = "tone-map=durand shadows=1 detail=2 saturation=1.2 match=0.7";

static const EwTool *
tool_for (const TestImage *model)
{
  return model ? &ew_tool_look : &ew_tool_tone;
}

static void
pieces_threads_and_instruction_sets_agree (void)
{
  const EwSimdLevel best = ew_simd_level ();
  TestImage image = room_with_window (301, 41, 6);
  TestImage other = test_image_scene (50, 70, 2);

  for (int matching = 0; matching < 2; matching++)
    {
      const TestImage *const model = matching ? &other : NULL;
      TestImage whole = test_render (tool_for (model), &image, model, settings);
      TestImage pieced = test_render_pieces (tool_for (model), &image, model, settings, 37, 13);

      CHECK (test_difference (&whole, &pieced) == 0, "pieces: %g",
             test_difference (&whole, &pieced));
      for (EwSimdLevel level = EW_SIMD_PLAIN; level < best; level++)
        {
          ew_simd_force (level);

          TestImage result = test_render (tool_for (model), &image, model, settings);

          CHECK (test_psnr (&whole, &result) > 70, "%s: %.1f dB", ew_simd_name (level),
                 test_psnr (&whole, &result));
          test_image_free (&result);
        }
      ew_simd_force (best);
      test_image_free (&whole);
      test_image_free (&pieced);
    }
  test_image_free (&image);
  test_image_free (&other);
}

static void
extreme_settings_on_tiny_pictures_give_finite_light (void)
{
  static const int sizes[][2] = { { 1, 1 }, { 70, 1 }, { 1, 70 }, { 17, 9 } };
  static const char *const extremes[] = {
    "radius=0.25 threshold=0.25 detail=8 contrast=0 tone-map=reinhard",
    "radius=25 threshold=4 detail=8 contrast=4 exposure=16 shadows=6 highlights=6 zone-4=4",
    "radius=25 threshold=0.25 detail=0 contrast=4 exposure=-16 shadows=-6 zone-0=-4",
  };

  for (int i = 0; i < 4 * 3 * 2; i++)
    {
      TestImage image = room_with_window (sizes[i % 4][0], sizes[i % 4][1], 6);
      const TestImage *const model = i < 12 ? NULL : &image;
      TestImage result = test_render (tool_for (model), &image, model, extremes[i / 4 % 3]);
      bool sound = true;

      for (int n = 0; n < 4 * image.width * image.height; n++)
        sound = sound && isfinite (result.rgba[n]) && result.rgba[n] >= 0;
      CHECK (sound && test_difference (&image, &result) > 0, "%dx%d, %s", image.width, image.height,
             extremes[i / 4 % 3]);
      test_image_free (&image);
      test_image_free (&result);
    }
}

static void
hidden_color_changes_nothing_in_sight (void)
{
  TestImage other = test_image_scene (50, 70, 2);

  for (int matching = 0; matching < 2; matching++)
    {
      const TestImage *const model = matching ? &other : NULL;
      TestImage image = test_image_scene (90, 60, 3);
      TestImage results[2];
      const int hidden = 90 * 25;

      for (int run = 0; run < 2; run++)
        {
          for (int i = 0; i < hidden; i++)
            {
              image.rgba[4 * i + 1] = run ? 0.3f : 50;
              image.rgba[4 * i + 3] = 0;
            }
          results[run] = test_render (tool_for (model), &image, model, settings);
          CHECK (results[run].rgba[3] == 0, "alpha is not kept");
          for (int i = 0; i < 4 * hidden; i++)
            results[run].rgba[i] = 0;
        }
      CHECK (test_difference (&results[0], &results[1]) < 1e-4, "it leaks by %g",
             test_difference (&results[0], &results[1]));
      test_image_free (&image);
      test_image_free (&results[0]);
      test_image_free (&results[1]);
    }
  test_image_free (&other);
}

int
main (void)
{
  RUN (pieces_threads_and_instruction_sets_agree);
  RUN (extreme_settings_on_tiny_pictures_give_finite_light);
  RUN (hidden_color_changes_nothing_in_sight);
  return test_finish ();
}
