/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth's settings, and the session that runs it. */
#include <math.h>
#include <string.h>

#include "core/tools/smooth/smooth.h"
#include "tests/core/support.h"

static TestImage scene;

static void
passes_repeat_the_filter (void)
{
  TestImage once = test_render (&ew_tool_smooth, &scene, NULL, "radius=1.5");
  TestImage twice = test_render (&ew_tool_smooth, &once, NULL, "radius=1.5");
  TestImage both
      = test_render_pieces (&ew_tool_smooth, &scene, NULL, "radius=1.5 iterations=2", 50, 31);

  CHECK (test_psnr (&both, &twice) > 100, "%.1f dB from two runs", test_psnr (&both, &twice));
  CHECK (test_psnr (&both, &once) < 60, "the second pass did nothing");
  test_image_free (&once);
  test_image_free (&twice);
  test_image_free (&both);
}

static void
amounts_act_on_lightness_and_color_apart (void)
{
  TestImage full = test_render (&ew_tool_smooth, &scene, NULL, "threshold=30");
  TestImage part = test_render (&ew_tool_smooth, &scene, NULL,
                                "threshold=30 lightness-amount=0.25 color-amount=0.75");
  double worst = 0;

  for (int x = 0; x < scene.width; x++)
    {
      double from[3], toward[3], got[3];

      test_to_lab (test_pixel (&scene, x, 40), from);
      test_to_lab (test_pixel (&full, x, 40), toward);
      test_to_lab (test_pixel (&part, x, 40), got);
      for (int c = 0; c < 3; c++)
        worst = fmax (worst, fabs (from[c] + (c ? 0.75 : 0.25) * (toward[c] - from[c]) - got[c]));
    }
  CHECK (worst < 1e-3, "off by %g Lab units", worst);
  test_image_free (&full);
  test_image_free (&part);
}

static void
no_amount_changes_nothing (void)
{
  TestImage result = test_render (&ew_tool_smooth, &scene, NULL,
                                  "edges=channels lightness-amount=0 color-amount=0");

  CHECK (test_difference (&result, &scene) < 1e-6, "differs by %g",
         test_difference (&result, &scene));
  test_image_free (&result);
}

static void
a_change_shows_no_further_than_the_reach (void)
{
  static const char *const settings[] = { "radius=2", "radius=4 iterations=2", "radius=9" };
  TestImage changed = test_image_copy (&scene);

  test_pixel (&changed, 0, 40)[1] *= 0.9f;
  for (int i = 0; i < 3; i++)
    {
      TestImage before = test_render (&ew_tool_smooth, &scene, NULL, settings[i]);
      TestImage after = test_render (&ew_tool_smooth, &changed, NULL, settings[i]);
      double values[EW_MAX_PARAMS];
      int furthest = 0;

      test_settings (&ew_tool_smooth, settings[i], values);
      for (int x = 0; x < scene.width; x++)
        if (test_pixel (&before, x, 40)[1] != test_pixel (&after, x, 40)[1])
          furthest = x;
      CHECK (furthest > 0 && furthest <= ew_smooth_reach (values, scene.width, scene.height),
             "%s: shows %d pixels away", settings[i], furthest);
      test_image_free (&before);
      test_image_free (&after);
    }
  test_image_free (&changed);
}

static EwError
configure (EwSession *session, const char *settings)
{
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_smooth, settings, values);
  return ew_session_configure (session, values, NULL);
}

static void
bad_requests_name_their_cause (void)
{
  const EwSource source = test_source (&scene);
  EwSession *session = test_need (ew_session_new (&ew_tool_smooth, &source, NULL, 1));
  const EwError errors[] = { configure (session, "radius=nan"), configure (session, "radius=1001"),
                             configure (session, "engine=exact whole-image=1"),
                             ew_check_size (50000, 50000), ew_check_size (0, 5) };
  const char *const causes[] = { "range", "range", "whole image", "too large", "no pixels" };

  for (int i = 0; i < 5; i++)
    CHECK (errors[i] && strstr (errors[i], causes[i]), "no word of \"%s\"", causes[i]);
  CHECK (!ew_check_size (25000, 20000), "500 MP is refused");
  ew_session_free (session);
}

static bool
count_down (void *data)
{
  return --*(int *)data < 0;
}

static void
a_cancelled_render_can_be_run_again (void)
{
  const EwSource source = test_source (&scene);
  TestImage wanted = test_render (&ew_tool_smooth, &scene, NULL, "radius=9 iterations=2");

  for (int polls = 0; polls < 12; polls += 2)
    {
      EwSession *session = test_need (ew_session_new (&ew_tool_smooth, &source, NULL, 1));
      TestImage result = test_image_new (scene.width, scene.height, 0);
      const EwSink sink = test_sink (&result);
      int left = polls;
      const EwHost host = { .cancelled = count_down, .data = &left };

      test_must (configure (session, "radius=9 iterations=2"));
      CHECK (ew_session_render (session, source.extent, &sink, &host) == ew_error_cancelled,
             "not cancelled after %d polls", polls);
      test_must (ew_session_render (session, source.extent, &sink, NULL));
      CHECK (test_difference (&result, &wanted) == 0, "wrong after %d polls", polls);
      ew_session_free (session);
      test_image_free (&result);
    }
  test_image_free (&wanted);
}

int
main (void)
{
  scene = test_image_scene (170, 90, 3);
  RUN (passes_repeat_the_filter);
  RUN (amounts_act_on_lightness_and_color_apart);
  RUN (no_amount_changes_nothing);
  RUN (a_change_shows_no_further_than_the_reach);
  RUN (bad_requests_name_their_cause);
  RUN (a_cancelled_render_can_be_run_again);
  test_image_free (&scene);
  return test_finish ();
}
