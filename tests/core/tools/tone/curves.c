/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Histograms, the photographer's curve, dragging it, and Auto. */
#include <math.h>

#include "core/tools/tone/adjust.h"
#include "core/tools/tone/tone-map.h"
#include "tests/core/tools/tone/light.h"

static EwToneReport
report_of (const TestImage *image, const char *settings)
{
  const EwSource source = test_source (image);
  EwSession *session = test_need (ew_session_new (&ew_tool_tone, &source, NULL, 1));
  double values[EW_MAX_PARAMS];
  EwToneReport report;

  test_settings (&ew_tool_tone, settings, values);
  ew_session_watch (session);
  test_must (ew_session_configure (session, values, NULL));
  ew_tone_report (ew_session_state (session), &report);
  ew_session_free (session);
  return report;
}

static void
the_histogram_is_the_base_s_and_weighs_by_alpha (void)
{
  TestImage image = test_image_new (100, 20, 0);

  /* Two walls with a fine check on them; the brighter is a third as opaque. */
  for (int y = 0; y < 20; y++)
    for (int x = 0; x < 100; x++)
      {
        set_stops (&image, x, y, (x < 50 ? -7 : -1) + ((x + y) % 2 ? 0.2 : -0.2));
        test_pixel (&image, x, y)[3] = x < 50 ? 0.9f : 0.3f;
      }

  const EwToneReport report = report_of (&image, "");

  for (int percent = 10; percent < 100; percent += 10)
    {
      const float stops = ew_histogram_quantile (&report.base, (float)percent / 100);

      CHECK (fabsf (stops - (percent < 75 ? -7 : -1)) < 0.1f, "%d%%: %.2f EV", percent, stops);
    }
  test_image_free (&image);
}

static void
only_a_scene_brighter_than_white_needs_mapping (void)
{
  TestImage image = room_with_window (120, 80, 6);
  const EwToneReport photo = report_of (&image, "");

  expose (&image, 5);

  const EwToneReport scene = report_of (&image, "tone-map=reinhard");

  CHECK (!ew_tone_map_is_needed (&photo.base), "a photo is taken for HDR");
  CHECK (ew_tone_map_is_needed (&scene.base), "HDR is taken for a photo");
  CHECK (!ew_tone_map_is_needed (&scene.fitted), "the fitted histogram does not fit");
  test_image_free (&image);
}

static void
no_settings_make_a_darker_area_the_brighter_one (void)
{
  uint32_t seed = 1;

  for (int trial = 0; trial < 200; trial++)
    {
      double values[EW_TONE_N_PARAMS];
      float least = INFINITY;
      EwCurve curve;

      for (int i = 0; i < EW_TONE_N_PARAMS; i++)
        values[i] = ew_tone_params[i].min
                    + test_random (&seed) * (ew_tone_params[i].max - ew_tone_params[i].min);
      ew_tone_adjust_curve (&curve, values);
      for (int step = 0; step < EW_STEPS; step++)
        least = fminf (least, 1 + (curve.gain[step + 1] - curve.gain[step]) * EW_STEPS_PER_STOP);
      CHECK (least > -1e-3f, "trial %d: a slope of %g", trial, least);
    }
}

static void
a_drag_moves_its_zone_and_less_the_next (void)
{
  double values[EW_MAX_PARAMS];
  EwCurve curve;

  ew_tool_defaults (&ew_tool_tone, values);
  ew_tone_adjust_zone (values, 4, 1);
  ew_tone_adjust_curve (&curve, values);
  CHECK (fabsf (ew_curve_gain (&curve, -4) - 1) < 0.01f, "by %g", ew_curve_gain (&curve, -4));
  CHECK (fabsf (ew_curve_gain (&curve, -5) - 0.6f) < 0.1f, "by %g", ew_curve_gain (&curve, -5));
  CHECK (ew_curve_gain (&curve, 0) == 0 && ew_curve_gain (&curve, -8) == 0, "the ends move");

  ew_tone_adjust_zone (values, 4, 100);
  for (int i = 0; i < EW_TONE_N_PARAMS; i++)
    CHECK (ew_param_accepts (&ew_tone_params[i], values[i]), "%s is %g", ew_tone_params[i].name,
           values[i]);
}

static void
choose_auto (const TestImage *image, double values[EW_MAX_PARAMS])
{
  const EwToneReport report = report_of (image, "");

  test_settings (&ew_tool_tone, "zone-2=3", values);
  ew_tone_adjust_auto (values, &report.fitted);
}

static void
auto_opens_a_backlit_photo_and_brightens_a_dark_one (void)
{
  TestImage backlit = room_with_window (120, 80, 4);
  TestImage dark = test_image_scene (120, 80, 5);
  double values[EW_MAX_PARAMS];

  expose (&backlit, -stops_quantile (&backlit, 0.99));
  expose (&dark, EW_MIDDLE_GRAY - stops_quantile (&dark, 0.5));
  choose_auto (&backlit, values);
  CHECK (values[EW_TONE_SHADOWS] > 1 && values[EW_TONE_EXPOSURE] < 0.8
             && values[EW_TONE_ZONE + 2] == 0,
         "backlit: shadows %g, exposure %g", values[EW_TONE_SHADOWS], values[EW_TONE_EXPOSURE]);
  choose_auto (&dark, values);
  CHECK (values[EW_TONE_SHADOWS] < 0.3 && fabs (values[EW_TONE_EXPOSURE]) <= 0.3,
         "well lit: shadows %g, exposure %g", values[EW_TONE_SHADOWS], values[EW_TONE_EXPOSURE]);
  expose (&dark, -3);
  choose_auto (&dark, values);
  CHECK (values[EW_TONE_EXPOSURE] > 1, "dark: exposure %g", values[EW_TONE_EXPOSURE]);
  test_image_free (&backlit);
  test_image_free (&dark);
}

int
main (void)
{
  RUN (the_histogram_is_the_base_s_and_weighs_by_alpha);
  RUN (only_a_scene_brighter_than_white_needs_mapping);
  RUN (no_settings_make_a_darker_area_the_brighter_one);
  RUN (a_drag_moves_its_zone_and_less_the_next);
  RUN (auto_opens_a_backlit_photo_and_brightens_a_dark_one);
  return test_finish ();
}
