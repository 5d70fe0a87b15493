/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings that finish a photo: white balance, vibrance, its two ends, and a sky with a sun. */
#include "tests/core/tools/tone/light.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static TestImage
patch_of (const float color[3])
{
  const TestImage image = test_image_new (12, 8, 0);

  for (ptrdiff_t i = 0; i < 96; i++)
    memcpy (image.rgba + 4 * i, color, sizeof (float[3]));
  return image;
}

typedef struct
{
  float rgb[3];
  double stops, strength; /* the second is the largest channel over the smallest, in stops */
} Seen;

static Seen
seen (const float color[3], const char *settings)
{
  TestImage image = patch_of (color), result = tone (&image, settings);
  const float *c = result.rgba;
  const Seen found
      = { { c[0], c[1], c[2] },
          stops_at (&result, 0, 0),
          log2f (fmaxf (c[0], fmaxf (c[1], c[2])) / fminf (c[0], fminf (c[1], c[2]))) };

  test_image_free (&image);
  test_image_free (&result);
  return found;
}

static void
warmth_and_tint_color_gray_and_leave_blown_white (void)
{
  const float gray[3] = { 0.25f, 0.25f, 0.25f }, white[3] = { 1, 1, 1 };
  const Seen warm = seen (gray, "warmth=1"), magenta = seen (gray, "tint=1");

  CHECK (warm.rgb[0] > 1.2 * warm.rgb[1] && warm.rgb[1] > 1.3 * warm.rgb[2], "not orange");
  CHECK (magenta.rgb[1] < 0.93 * fminf (magenta.rgb[0], magenta.rgb[2]), "not magenta");
  CHECK (fabs (warm.stops + 2) + fabs (magenta.stops + 2) < 0.01, "the brightness has moved");
  CHECK (seen (white, "warmth=1 tint=-1").strength < 1e-4, "blown white is tinted");
  CHECK (seen (white, "warmth=1 keep-white=0").strength > 0.5, "white is kept unasked");
}

static EwGrayReading
click_on (const float color[3])
{
  TestImage image = patch_of (color);
  const EwSource source = test_source (&image);
  EwSession *session = test_need (ew_session_new (&ew_tool_tone, &source, NULL, 1));
  double values[EW_MAX_PARAMS];
  EwToneReport report;

  test_settings (&ew_tool_tone, "warmth=-1", values);
  ew_session_attach (session, &(EwGrayPlace){ 0.99, 0 });
  test_must (ew_session_configure (session, values, NULL));
  ew_tone_report (ew_session_state (session), &report);
  ew_session_free (session);
  test_image_free (&image);
  return report.gray;
}

static void
a_click_makes_its_place_gray_or_says_why_not (void)
{
  static const float casts[][3]
      = { { 0.5f, 0.28f, 0.12f }, { 0.2f, 0.3f, 0.5f }, { 0.3f, 0.36f, 0.28f } };
  static const float useless[][3]
      = { { 1, 1, 0.8f }, { 0.001f, 0, 0.002f }, { 0.7f, 0.03f, 0.03f } };

  for (int i = 0; i < 3; i++)
    {
      const EwGrayReading reading = click_on (casts[i]);
      char settings[64];

      snprintf (settings, sizeof settings, "warmth=%f tint=%f", reading.warmth, reading.tint);
      CHECK (!reading.problem && seen (casts[i], settings).strength < 0.005, "cast %d stays", i);
      CHECK (click_on (useless[i]).problem, "color %d is taken for gray", i);
    }
}

static double
gain_of_vibrance (const float color[3])
{
  const Seen before = seen (color, ""), after = seen (color, "vibrance=1");

  CHECK (fabs (after.stops - before.stops) < 0.001, "the brightness moves");
  return after.strength / before.strength - 1;
}

static void
vibrance_favors_dull_colors_and_spares_skin (void)
{
  const double dull = gain_of_vibrance ((float[]){ 0.25f, 0.33f, 0.5f });
  const double strong = gain_of_vibrance ((float[]){ 0.02f, 0.1f, 0.5f });
  const double skin = gain_of_vibrance ((float[]){ 0.5f, 0.33f, 0.25f });

  CHECK (dull > 0.4 && strong < 0.3 * dull && skin < 0.5 * dull && skin > 0,
         "dull %.2f, strong %.2f, skin %.2f", dull, strong, skin);
}

static TestImage
ramp_to (const double from, const double to)
{
  const TestImage image = test_image_new (400, 40, 0);

  for (int i = 0; i < 400 * 40; i++)
    set_stops (&image, i % 400, i / 400, fmin (from + (to - from) * (i % 400) / 399, 0));
  return image;
}

static void
whites_and_blacks_move_their_own_end_and_keep_the_order (void)
{
  static const struct
  {
    const char *settings;
    double dark, bright;
  } cases[] = {
    { "whites=1", 0, 1 }, { "whites=-1", 0, -0.6 }, { "blacks=1", 1.8, 0 }, { "blacks=-1", -3.4, 0 }
  };
  TestImage ramp = ramp_to (-9, 0);

  for (int i = 0; i < 4; i++)
    {
      TestImage result = tone (&ramp, cases[i].settings);
      const double dark = stops_at (&result, 0, 9) + 9, bright = stops_at (&result, 399, 9);
      const double middle = stops_at (&result, 289, 9) - stops_at (&ramp, 289, 9);
      bool rises = true;

      for (int x = 1; x < 400; x++)
        rises &= stops_at (&result, x, 9) > stops_at (&result, x - 1, 9);
      CHECK (rises && fabs (dark - cases[i].dark) < 0.1 && fabs (bright - cases[i].bright) < 0.02
                 && fabs (middle) < 0.1,
             "%s: %+.2f, %+.2f, %+.2f EV", cases[i].settings, dark, middle, bright);
      test_image_free (&result);
    }
  test_image_free (&ramp);
}

/* The fade adds at most its own steepest slope, 1.2 for each stop that is taken. */
static void
lowered_highlights_draw_no_rim_around_the_sun (void)
{
  TestImage sunny = ramp_to (-4, 1), overcast = ramp_to (-4, -0.4);
  TestImage result = tone (&sunny, "highlights=-2 texture=1 roll-off=1");
  TestImage plain = tone (&overcast, "highlights=-2 texture=1 roll-off=1");
  double steepest = 0;

  for (int x = 4; x < 400; x++)
    steepest = fmax (steepest, (stops_at (&result, x, 9) - stops_at (&result, x - 4, 9)) / 0.05);
  CHECK (steepest < 1 + 1.2 * 2 && stops_at (&result, 399, 9) > -0.01, "a slope of %.1f", steepest);
  CHECK (stops_at (&result, 287, 9) < -1.1, "the sky beside it is at %.2f",
         stops_at (&result, 287, 9));
  CHECK (stops_at (&plain, 399, 9) < -2.2, "with no sun it is at %.2f", stops_at (&plain, 399, 9));
  test_image_free (&sunny);
  test_image_free (&overcast);
  test_image_free (&result);
  test_image_free (&plain);
}

int
main (void)
{
  RUN (warmth_and_tint_color_gray_and_leave_blown_white);
  RUN (a_click_makes_its_place_gray_or_says_why_not);
  RUN (vibrance_favors_dull_colors_and_spares_skin);
  RUN (whites_and_blacks_move_their_own_end_and_keep_the_order);
  RUN (lowered_highlights_draw_no_rim_around_the_sun);
  return test_finish ();
}
