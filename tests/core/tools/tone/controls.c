/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What each of Tone's settings does, and what it costs. */
#include <math.h>
#include <stdatomic.h>

#include "core/fields/resize.h"
#include "tests/core/tools/tone/light.h"

static void
the_defaults_change_no_bit (void)
{
  TestImage image = test_image_scene (90, 60, 1);
  TestImage result = tone (&image, "radius=7 threshold=2");

  CHECK (test_difference (&image, &result) == 0, "differs by %g",
         test_difference (&image, &result));
  test_image_free (&image);
  test_image_free (&result);
}

static void
sliders_move_flat_areas_by_their_stops (void)
{
  static const struct
  {
    const char *settings;
    double from, to;
  } cases[] = {
    { "exposure=1.5", -4, -2.5 },
    { "exposure=3", -1, 2 },
    { "shadows=2", -8, -6 },
    { "shadows=2", -0.5, -0.5 },
    { "highlights=-1", 0, 0 },
    { "highlights=-1", -1, -1.966 },
    { "highlights=-1 keep-white=0", 0, -1 },
    { "highlights=-1 keep-white=0", 2, 1 },
    { "highlights=1", 0, 1 },
    { "highlights=-1", -5, -5 },
    { "contrast=0.5", EW_MIDDLE_GRAY, EW_MIDDLE_GRAY },
    { "contrast=0.5", EW_MIDDLE_GRAY - 4, EW_MIDDLE_GRAY - 2 },
    { "zone-3=0.5", -3, -2.5 },
    { "zone-3=0.5", -5, -5 },
    { "zone-8=0.5", -12, -11.5 },
    { "detail=4", -3, -3 },
  };

  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    {
      TestImage image = test_image_new (20, 10, (float)exp2 (cases[i].from));
      TestImage result = tone (&image, cases[i].settings);

      CHECK (fabs (stops_at (&result, 7, 3) - cases[i].to) < 0.002, "%s: %g EV becomes %.3f",
             cases[i].settings, cases[i].from, stops_at (&result, 7, 3));
      test_image_free (&image);
      test_image_free (&result);
    }
}

static void
colors_keep_their_proportions (void)
{
  TestImage image = test_image_scene (90, 60, 2);
  TestImage result = tone (&image, "shadows=2 highlights=-1 contrast=0.7 detail=2");
  double worst = 0;

  for (int i = 0; i < 90 * 60; i++)
    {
      const int x = i % 90;
      const int y = i / 90;
      const double gain = exp2 (stops_at (&result, x, y) - stops_at (&image, x, y));

      for (int c = 0; c < 3; c++)
        worst = fmax (worst,
                      fabs (test_pixel (&result, x, y)[c] - gain * test_pixel (&image, x, y)[c]));
    }
  CHECK (worst < 1e-5, "a channel is off by %g", worst);
  CHECK (test_psnr (&image, &result) < 30, "the settings did little");
  test_image_free (&image);
  test_image_free (&result);
}

static void
saturation_keeps_the_luminance (void)
{
  TestImage image = test_image_scene (40, 30, 3);
  TestImage result = tone (&image, "saturation=0");
  double color = 0;
  double shift = 0;

  for (int i = 0; i < 40 * 30; i++)
    {
      const float *const pixel = test_pixel (&result, i % 40, i / 40);

      color = fmax (color, fabsf (pixel[0] - pixel[1]) + fabsf (pixel[2] - pixel[1]));
      shift = fmax (shift,
                    fabs (stops_at (&result, i % 40, i / 40) - stops_at (&image, i % 40, i / 40)));
    }
  CHECK (color == 0 && shift < 1e-3, "color %g is left, and the light moves by %g EV", color,
         shift);
  test_image_free (&image);
  test_image_free (&result);
}

static void
the_base_and_detail_views_add_up_to_the_result (void)
{
  TestImage image = test_image_scene (90, 60, 4);
  TestImage result = tone (&image, "shadows=1 detail=2");
  TestImage base = tone (&image, "shadows=1 detail=2 show=base");
  TestImage detail = tone (&image, "shadows=1 detail=2 show=detail");
  double worst = 0;
  double most = 0;

  for (int y = 0; y < 60; y++)
    for (int x = 0; x < 90; x++)
      {
        const double texture = stops_at (&detail, x, y) - EW_MIDDLE_GRAY;

        worst = fmax (worst, fabs (stops_at (&base, x, y) + texture - stops_at (&result, x, y)));
        most = fmax (most, fabs (texture));
      }
  CHECK (worst < 1e-3 && most > 0.1, "off by %g EV, with detail up to %g EV", worst, most);
  test_image_free (&image);
  test_image_free (&result);
  test_image_free (&base);
  test_image_free (&detail);
}

static void
the_clipping_view_marks_both_ends (void)
{
  TestImage image = test_image_new (3, 1, 0.2f);

  set_stops (&image, 0, 0, -16);
  set_stops (&image, 2, 0, -0.5);

  TestImage result = tone (&image, "exposure=1 show=clipping");
  const float *const rgba = result.rgba;

  CHECK (rgba[0] == 0 && rgba[2] == 1, "black is not blue");
  CHECK (fabsf (rgba[4] - 0.4f) < 1e-4f && rgba[4] == rgba[6], "gray is %g", rgba[4]);
  CHECK (rgba[8] == 1 && rgba[10] == 0, "white is not red");
  test_image_free (&image);
  test_image_free (&result);
}

static TestImage
halve (const TestImage *image)
{
  const EwSource source = test_source (image);
  EwPlanes planes = test_fetch (
      ew_field_reduce (ew_field_from_source (&source, source.extent, EW_MODEL_LINEAR), 2));
  const TestImage half = test_image_new (planes.rect.width, planes.rect.height, 0);

  for (int i = 0; i < 4 * half.width * half.height; i++)
    half.rgba[i] = *ew_planes_at (&planes, i % 4, i / 4 % half.width, i / 4 / half.width);
  ew_planes_free (&planes);
  return half;
}

static void
a_half_size_copy_gets_the_same_look (void)
{
  static const char settings[] = "shadows=1.5 highlights=-0.5 detail=1.5";
  TestImage image = test_image_scene (480, 240, 5);
  TestImage half = halve (&image);
  TestImage result = tone (&image, settings);
  TestImage reduced_after = halve (&result);
  TestImage reduced_before = tone (&half, settings);
  const double psnr = test_psnr (&reduced_before, &reduced_after);

  CHECK (psnr >= 40, "%.1f dB", psnr);
  test_image_free (&image);
  test_image_free (&half);
  test_image_free (&result);
  test_image_free (&reduced_after);
  test_image_free (&reduced_before);
}

typedef struct
{
  EwSource source;
  atomic_size_t pixels;
} Counter;

static void
count_read (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  Counter *const counter = data;

  counter->pixels += ew_rect_area (rect);
  counter->source.read (rect, encoding, rgba, counter->source.data);
}

/* With the base at hand, a render reads each pixel once: to multiply it. */
static void
only_radius_and_threshold_make_a_new_base (void)
{
  static const struct
  {
    const char *settings;
    bool reuses;
  } steps[] = {
    { "tone-map=durand", false },
    { "tone-map=reinhard", true },
    { "shadows=1 highlights=-1 exposure=1 zone-4=1", true },
    { "contrast=2 detail=2 saturation=2 show=base", true },
    { "detail=2 radius=4", false },
    { "detail=2 radius=4 threshold=2", false },
    { "detail=3 radius=4 threshold=2", true },
  };
  TestImage image = test_image_scene (150, 100, 6);
  TestImage result = test_image_copy (&image);
  Counter counter = { .source = test_source (&image) };
  const EwSource source
      = { counter.source.extent, ew_space_srgb, count_read, &counter, { 0, 0, 0 } };
  const EwSink sink = test_sink (&result);
  EwSession *session = test_need (ew_session_new (&ew_tool_tone, &source, NULL, 1));

  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
    {
      TestImage fresh = tone (&image, steps[i].settings);
      double values[EW_MAX_PARAMS];

      counter.pixels = 0;
      test_settings (&ew_tool_tone, steps[i].settings, values);
      test_must (ew_session_configure (session, values, NULL));
      test_must (ew_session_render (session, source.extent, &sink, NULL));
      CHECK ((counter.pixels == ew_rect_area (source.extent)) == steps[i].reuses,
             "%s: %zu pixels were read", steps[i].settings, (size_t)counter.pixels);
      CHECK (test_difference (&result, &fresh) == 0, "%s: not as in a new session",
             steps[i].settings);
      test_image_free (&fresh);
    }
  ew_session_free (session);
  test_image_free (&image);
  test_image_free (&result);
}

int
main (void)
{
  RUN (the_defaults_change_no_bit);
  RUN (sliders_move_flat_areas_by_their_stops);
  RUN (colors_keep_their_proportions);
  RUN (saturation_keeps_the_luminance);
  RUN (the_base_and_detail_views_add_up_to_the_result);
  RUN (the_clipping_view_marks_both_ends);
  RUN (a_half_size_copy_gets_the_same_look);
  RUN (only_radius_and_threshold_make_a_new_base);
  return test_finish ();
}
