/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The shiftable and Gauss transform engines against the definition, on a picture like a photo. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/simd/level.h"
#include "core/tools/smooth/smooth.h"
#include "tests/core/engines/common.h"

static const char *const names[] = { [EW_ENGINE_AUTO] = "auto",
                                     [EW_ENGINE_SHIFTABLE] = "shiftable",
                                     [EW_ENGINE_GAUSS_TRANSFORM] = "gauss-transform" };

static TestImage scene;

static void
check_accuracy (const EwEngineId engine, const char *more, const double floor)
{
  char settings[200];

  snprintf (settings, sizeof settings, "engine=%s edges=lightness %s", names[engine], more);

  TestImage result = test_render (&ew_tool_smooth, &scene, NULL, settings);
  const double psnr = test_accuracy (&result, &scene, NULL, settings, 60).psnr;

  CHECK (psnr >= floor, "%s: %.1f dB, not %.0f", settings, psnr, floor);
  test_image_free (&result);
}

static void
best_holds_from_the_smallest_radius_to_the_whole_image (void)
{
  static const char *const cases[] = {
    "quality=best radius=0.3 threshold=30",   "quality=best radius=1.3 threshold=10",
    "quality=best radius=4.7 threshold=2",    "quality=best radius=9 threshold=100",
    "quality=best radius=13.3 threshold=20",  "quality=best radius=1000 threshold=10",
    "quality=best whole-image=1 threshold=5", "quality=best radius=3 edges=channels",
    "quality=best radius=12 edges=channels",
  };

  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
      check_accuracy (engine, cases[i], engine == EW_ENGINE_GAUSS_TRANSFORM ? 68 : 60);
}

static void
best_means_60_db_with_auto_in_every_mode (void)
{
  static const char *const edges[] = { "color", "lightness", "channels" };
  static const char *const cases[]
      = { "radius=1.5 threshold=20", "radius=5 threshold=10", "radius=14 threshold=40",
          "radius=40 threshold=3", "whole-image=1 threshold=15" };

  for (size_t e = 0; e < sizeof edges / sizeof *edges; e++)
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
      {
        char settings[100];

        snprintf (settings, sizeof settings, "quality=best edges=%s %s", edges[e], cases[i]);
        check_accuracy (EW_ENGINE_AUTO, settings, 60);
      }
}

static void
lower_qualities_keep_their_word (void)
{
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    {
      check_accuracy (engine, "quality=normal radius=4 threshold=30", 50);
      check_accuracy (engine, "quality=normal radius=14 threshold=30", 50);
      check_accuracy (engine, "quality=draft radius=4 threshold=30", 40);
      check_accuracy (engine, "quality=draft radius=14 threshold=30", 40);
    }
}

/* A guide that is not filtered itself, one to three values, and weights from 0 to 1. */
static void
other_channels_and_weights_follow_the_definition (void)
{
  EwPlanes lab = scene_planes (140, 90);
  uint32_t state = 1;

  for (int i = 0; i < (int)ew_rect_area (lab.rect); i++)
    *ew_planes_at (&lab, WEIGHT, i % 140, i / 140) = fmaxf (1.1f * test_random (&state) - 0.1f, 0);
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (int values = 1; values <= EW_MAX_VALUES; values++)
      {
        EwFilter filter = lightness_filter (engine, values == 2 ? 12 : 4, 15);
        EwPlanes in = lab;

        filter.filter_guide = false;
        filter.values = values;
        in.channels = values + 2;
        in.plane[3] = lab.plane[GUIDE];
        in.plane[values + 1] = lab.plane[WEIGHT];

        EwPlanes out = filtered (&in, &filter);
        const double worst = worst_error (&in, &out, &filter, 150);

        CHECK (worst < 0.4, "%s, %d values: off by %g", names[engine], values, worst);
        ew_planes_free (&out);
      }
  ew_planes_free (&lab);
}

/* Nodes that showed would make it wavy; the filter itself leaves a ramp as it is. */
static void
a_ramp_gains_no_waves (void)
{
  EwPlanes ramp = flat_planes (401, 9, 0);

  for (int y = 0; y < 9; y++)
    for (int x = 0; x < 401; x++)
      *ew_planes_at (&ramp, GUIDE, x, y) = 0.25f * (float)x;
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (int radius = 3; radius < 30; radius *= 3)
      {
        EwFilter filter = lightness_filter (engine, (float)radius + 0.3f, 8);
        double worst = 0;

        filter.quality = EW_QUALITY_NORMAL;

        EwPlanes out = filtered (&ramp, &filter);

        for (int x = 120; x < 280; x++)
          worst = fmax (worst, fabs (*ew_planes_at (&out, GUIDE, x, 4) - 0.25 * x));
        CHECK (worst < 0.2, "%s, radius %d: off by %g", names[engine], radius, worst);
        ew_planes_free (&out);
      }
  ew_planes_free (&ramp);
}

static void
each_instruction_set_agrees_with_plain_c (void)
{
  const EwSimdLevel best = ew_simd_level ();
  TestImage small = test_image_scene (83, 61, 2);

  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (int radius = 1; radius <= 16; radius *= 4)
      {
        char settings[100];

        snprintf (settings, sizeof settings, "engine=%s edges=lightness quality=best radius=%d",
                  names[engine], radius);
        ew_simd_force (EW_SIMD_PLAIN);

        TestImage plain = test_render (&ew_tool_smooth, &small, NULL, settings);

        for (EwSimdLevel level = EW_SIMD_BASELINE; level <= best && ew_simd_force (level); level++)
          {
            TestImage wide = test_render (&ew_tool_smooth, &small, NULL, settings);
            const double difference = test_difference (&plain, &wide);

            CHECK (difference < 2e-4, "%s, %s: %g", settings, ew_simd_name (level), difference);
            test_image_free (&wide);
          }
        test_image_free (&plain);
      }
  ew_simd_force (best);
  test_image_free (&small);
}

static void
a_color_guide_is_refused_by_name (void)
{
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    {
      const EwFilter filter = { .radius = 4, .threshold = 10, .guides = 3, .engine = engine };
      const EwError error = ew_filter_check (&filter);

      CHECK (error && strstr (error, "color"), "%s: %s", names[engine], error ? error : "accepted");
      CHECK (ew_filter_engine (&filter) == engine, "another engine stands in for %s",
             names[engine]);
    }
}

int
main (void)
{
  scene = test_image_scene (271, 93, 1);
  RUN (best_holds_from_the_smallest_radius_to_the_whole_image);
  RUN (best_means_60_db_with_auto_in_every_mode);
  RUN (lower_qualities_keep_their_word);
  RUN (other_channels_and_weights_follow_the_definition);
  RUN (a_ramp_gains_no_waves);
  RUN (each_instruction_set_agrees_with_plain_c);
  RUN (a_color_guide_is_refused_by_name);
  test_image_free (&scene);
  return test_finish ();
}
