/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Merge Exposures on shots of a known scene, small and at a size where it works on reduced copies.
 */
#include "core/tools/merge/merge.h"

#include "core/base/quantile.h"
#include "tests/core/support.h"

#include <stdlib.h>
#include <string.h>

#define SHOTS 3

static const float stops[SHOTS] = { 0, -2.5f, 2.5f };
static const EwRect sizes[] = { { 0, 0, 240, 160 }, { 0, 0, 1100, 700 } };

typedef struct
{
  TestImage light, shots[SHOTS];
} Bracket;

/* The shot's pixel 0, 0 is the scene's `x`, `y`. It clips, and has a little noise. */
static TestImage
shoot (const TestImage *light, const int index, const int x, const int y)
{
  TestImage shot = test_image_copy (light);

  for (int row = 0; row < shot.height; row++)
    for (int column = 0; column < shot.width; column++)
      for (int c = 0; c < 3; c++)
        test_pixel (&shot, column, row)[c]
            = exp2f (stops[index])
              * test_pixel (light, ew_clamp (column + x, 0, shot.width - 1),
                            ew_clamp (row + y, 0, shot.height - 1))[c];
  test_image_add_noise (&shot, 0.002f, index + 1);
  return shot;
}

/* The light falls off by six stops from left to right. */
static Bracket
bracket_new (const EwRect size)
{
  Bracket bracket = { .light = test_image_scene (size.width, size.height, 3) };

  for (int y = 0; y < size.height; y++)
    for (int x = 0; x < size.width; x++)
      for (int c = 0; c < 3; c++)
        {
          float *value = test_pixel (&bracket.light, x, y) + c;

          *value = (*value + 0.05f) * exp2f (2.2f - 6 * (float)x / (float)size.width);
        }
  for (int i = 0; i < SHOTS; i++)
    bracket.shots[i] = shoot (&bracket.light, i, 0, 0);
  return bracket;
}

static void
bracket_free (Bracket *bracket)
{
  test_image_free (&bracket->light);
  for (int i = 0; i < SHOTS; i++)
    test_image_free (&bracket->shots[i]);
}

static EwError
try_merge (const Bracket *bracket, const char *settings, TestImage *result, EwMergeReport *report)
{
  const EwHost host = test_host (2);
  EwSource sources[SHOTS];
  double values[EW_MAX_PARAMS];

  for (int i = 0; i < SHOTS; i++)
    sources[i] = test_source (&bracket->shots[i]);
  *result = test_image_copy (&bracket->light);
  test_settings (&ew_tool_merge, settings, values);

  const EwSink sink = test_sink (result);
  EwSession *session
      = test_need (ew_session_new_many (&ew_tool_merge, sources, sources + 1, SHOTS - 1, 1));
  const EwError error = ew_session_configure (session, values, &host);

  if (!error)
    {
      test_must (ew_session_render (session, sources->extent, &sink, &host));
      ew_merge_report (ew_session_state (session), report);
    }
  ew_session_free (session);
  return error;
}

static TestImage
merge (const Bracket *bracket, const char *settings)
{
  TestImage result;

  test_must (try_merge (bracket, settings, &result, &(EwMergeReport){ 0 }));
  return result;
}

/* How far `image` is from the scene's light in `rect`, in stops, at this rank of the pixels. */
static float
error_of (const Bracket *bracket, const TestImage *image, const EwRect rect, const float rank)
{
  const size_t count = ew_rect_area (rect);
  float *off = test_need (calloc (count + 1, sizeof *off));

  for (size_t i = 0; i < count; i++)
    {
      const EwRect at = ew_rect_nth (rect, (int)i);

      off[i] = fabsf (
          log2f (test_pixel (image, at.x, at.y)[1] / test_pixel (&bracket->light, at.x, at.y)[1]));
    }

  const float found = ew_quantile (off, count, rank);

  free (off);
  return found;
}

static float
stops_off (const Bracket *bracket, const char *settings, const EwRect rect, const float rank)
{
  TestImage result = merge (bracket, settings);
  const float found = error_of (bracket, &result, rect, rank);

  test_image_free (&result);
  return found;
}

static void
the_light_and_the_exposures_come_back (void)
{
  for (int s = 0; s < 2; s++)
    {
      Bracket bracket = bracket_new (sizes[s]);
      const float off = stops_off (&bracket, "estimate-curve=0", sizes[s], 0.99f);
      EwMergeReport report = { 0 };
      TestImage result;

      CHECK (off < 0.07, "size %d: off by %.3f stops", s, off);
      test_must (try_merge (&bracket, "", &result, &report));
      for (int i = 0; i < SHOTS; i++)
        CHECK (fabsf (report.stops[i] - stops[i]) < 0.05, "shot %d is at %g", i, report.stops[i]);
      test_image_free (&result);
      bracket_free (&bracket);
    }
}

static void
shots_by_hand_are_lined_up (void)
{
  for (int s = 0; s < 2; s++)
    {
      Bracket bracket = bracket_new (sizes[s]);
      const EwRect inner = ew_rect_grow (sizes[s], -12);

      for (int i = 1; i < SHOTS; i++)
        {
          test_image_free (&bracket.shots[i]);
          bracket.shots[i] = shoot (&bracket.light, i, i == 1 ? 7 : -4, 3 * i);
        }

      const float with = stops_off (&bracket, "estimate-curve=0 deghost=0", inner, 0.97f);
      const float without
          = stops_off (&bracket, "estimate-curve=0 deghost=0 align=0", inner, 0.97f);

      CHECK (with < 0.1 && without > 0.3, "size %d: %.2f stops, unaligned %.2f", s, with, without);
      bracket_free (&bracket);
    }
}

static void
what_crosses_one_shot_leaves_no_ghost (void)
{
  for (int s = 0; s < 2; s++)
    {
      Bracket bracket = bracket_new (sizes[s]);
      const EwRect thing = { sizes[s].width * 2 / 3, sizes[s].height / 3, 30, 40 };

      test_paint (&bracket.shots[2], thing, 0, 2, 0.01f);

      const float with = stops_off (&bracket, "estimate-curve=0", thing, 0.99f);
      const float without = stops_off (&bracket, "estimate-curve=0 deghost=0", thing, 0.5f);
      const float noise = error_of (&bracket, &bracket.shots[0], thing, 0.99f);

      CHECK (with < 1.1 * noise && without > 1,
             "size %d: %.2f stops, mixed %.2f; the reference shot has %.2f", s, with, without,
             noise);
      bracket_free (&bracket);
    }
}

/* Gives the top third a sky that only the darkest shot has unclipped. */
static EwRect
add_sky (Bracket *bracket, const EwRect size)
{
  const EwRect sky = { 0, 0, size.width, size.height / 3 };

  test_paint (&bracket->light, sky, 0, 2, 2.5f);
  for (int i = 0; i < SHOTS; i++)
    {
      test_image_free (&bracket->shots[i]);
      bracket->shots[i] = shoot (&bracket->light, i, 0, 0);
    }
  return sky;
}

static void
a_leaf_before_a_clipped_sky_shows_once (void)
{
  for (int s = 0; s < 2; s++)
    {
      Bracket bracket = bracket_new (sizes[s]);
      const EwRect sky = add_sky (&bracket, sizes[s]);
      int dark = 0;

      for (int i = 0; i < SHOTS; i++)
        test_paint (&bracket.shots[i], (EwRect){ 60 + (s ? 70 : 8) * i, 16, 14, 20 }, 0, 2,
                    0.05f * exp2f (stops[i]));

      TestImage result = merge (&bracket, "estimate-curve=0");

      for (int i = 0; i < (int)ew_rect_area (sky); i++)
        dark += result.rgba[(ptrdiff_t)4 * i + 1] < 2;
      CHECK (dark == 14 * 20, "size %d: %d pixels are darker than the sky", s, dark);
      test_image_free (&result);
      bracket_free (&bracket);
    }
}

static void
a_glint_of_the_reference_alone_stays_bright (void)
{
  Bracket bracket = bracket_new (sizes[1]);

  test_paint (&bracket.shots[0], (EwRect){ 1000, 300, 1, 1 }, 0, 2, 0.9f);

  TestImage result = merge (&bracket, "estimate-curve=0 deghost=0.01");

  CHECK (test_pixel (&result, 1000, 300)[1] > 0.8f, "it is %g", test_pixel (&result, 1000, 300)[1]);
  test_image_free (&result);
  bracket_free (&bracket);
}

static void
the_sky_reaches_the_frame_where_the_darker_shot_ends (void)
{
  for (int s = 0; s < 2; s++)
    {
      Bracket bracket = bracket_new (sizes[s]);
      EwRect sky = add_sky (&bracket, sizes[s]);

      test_image_free (&bracket.shots[1]);
      bracket.shots[1] = shoot (&bracket.light, 1, 7, 5);
      sky.height -= 10;

      const float off = stops_off (&bracket, "estimate-curve=0", sky, 1);

      CHECK (off < 0.1, "size %d: off by %.2f stops", s, off);
      bracket_free (&bracket);
    }
}

static void
shots_take_the_references_white_balance (void)
{
  Bracket bracket = bracket_new (sizes[0]);
  const size_t count = ew_rect_area (sizes[0]);
  double cast = 0;

  for (int i = 1; i < SHOTS; i++)
    {
      TestImage tinted = test_image_copy (&bracket.light);

      for (size_t k = 0; k < count; k++)
        tinted.rgba[4 * k] *= i == 1 ? 0.85f : 1.15f;
      test_image_free (&bracket.shots[i]);
      bracket.shots[i] = shoot (&tinted, i, 0, 0);
      test_image_free (&tinted);
    }

  TestImage result = merge (&bracket, "estimate-curve=0");

  for (size_t k = 0; k < 4 * count; k += 4)
    cast += fabsf (log2f (result.rgba[k] / result.rgba[k + 1] * bracket.light.rgba[k + 1]
                          / bracket.light.rgba[k]));
  /* Uncorrected, it is 0.2. */
  CHECK (cast / (double)count < 0.03, "red is off by %.3f stops", cast / (double)count);
  test_image_free (&result);
  bracket_free (&bracket);
}

static void
a_small_moon_leaves_the_finished_sky_black (void)
{
  Bracket bracket = bracket_new (sizes[0]);

  for (int i = 0; i < (int)ew_rect_area (sizes[0]); i++)
    for (int c = 0; c < 3; c++)
      if (hypot (i % 240 - 120, floor (i / 240.0) - 80) > 9)
        bracket.light.rgba[4 * i + c] = 3e-4f;
  for (int i = 0; i < SHOTS; i++)
    {
      test_image_free (&bracket.shots[i]);
      bracket.shots[i] = shoot (&bracket.light, i, 0, 0);
    }

  TestImage result = merge (&bracket, "finish=1");

  /* That is L* 10. */
  CHECK (test_pixel (&result, 30, 30)[1] < 0.011f, "it is at %g", test_pixel (&result, 30, 30)[1]);
  test_image_free (&result);
  bracket_free (&bracket);
}

static void
shots_of_one_exposure_are_refused (void)
{
  Bracket bracket = bracket_new (sizes[0]);
  TestImage result;

  for (int i = 1; i < SHOTS; i++)
    {
      test_image_free (&bracket.shots[i]);
      bracket.shots[i] = test_image_copy (&bracket.shots[0]);
    }

  const EwError error = try_merge (&bracket, "", &result, &(EwMergeReport){ 0 });

  CHECK (error && strstr (error, "same exposure"), "it says: %s", error ? error : "nothing");
  test_image_free (&result);
  bracket_free (&bracket);
}

int
main (void)
{
  RUN (the_light_and_the_exposures_come_back);
  RUN (shots_by_hand_are_lined_up);
  RUN (what_crosses_one_shot_leaves_no_ghost);
  RUN (a_leaf_before_a_clipped_sky_shows_once);
  RUN (a_glint_of_the_reference_alone_stays_bright);
  RUN (the_sky_reaches_the_frame_where_the_darker_shot_ends);
  RUN (shots_take_the_references_white_balance);
  RUN (a_small_moon_leaves_the_finished_sky_black);
  RUN (shots_of_one_exposure_are_refused);
  return test_finish ();
}
