/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool among a layer's effects gives what the same tools give one after another. */
#include <math.h>
#include <string.h>

#include "core/fields/store.h"
#include "core/tools/brush/brush.h"
#include "core/tools/denoise/denoise.h"
#include "core/tools/skin/skin.h"
#include "core/tools/smooth/smooth.h"
#include "core/tools/tone/tone.h"
#include "tests/core/support.h"

#define WIDTH 300
#define HEIGHT 700
/* A fortieth of an 8-bit level. */
#define SAME 1e-4

static const EwRect all = { 0, 0, WIDTH, HEIGHT };

static TestImage
photo (void)
{
  TestImage image = test_image_scene (WIDTH, HEIGHT, 3);

  test_image_add_noise (&image, 0.02f, 1);
  return image;
}

static EwEffect
effect_of (const EwTool *tool, const char *settings)
{
  EwEffect effect = { .tool = tool, .blend = { .opacity = 1 } };

  test_settings (tool, settings, effect.values);
  return effect;
}

/* Replaces `*image`. */
static void
run (TestImage *image, const EwTool *tool, const char *settings)
{
  const TestImage result = test_render (tool, image, NULL, settings);

  test_image_free (image);
  *image = result;
}

/* With NULL for `settings`, what the session shows as "before". */
static TestImage
stacked (const TestImage *image, const EwStack *stack, const EwTool *tool, const char *settings)
{
  const EwSource source = test_source (image);
  const EwHost host = test_host (2);
  EwSession *session = test_need (ew_session_new (tool, &source, NULL, 1));
  TestImage result = test_image_new (WIDTH, HEIGHT, -1);
  const EwSink sink = test_sink (&result);
  double values[EW_MAX_PARAMS];

  test_must (ew_session_set_stack (session, stack));
  /* The effects above must not keep what they made of earlier settings. */
  for (int pass = 0; settings && pass < 2; pass++)
    {
      test_settings (tool, pass ? settings : "", values);
      test_must (ew_session_configure (session, values, &host));
      test_must (ew_session_render (session, all, &sink, &host));
    }
  if (!settings)
    test_must (ew_session_render_before (session, all, &sink, &host));
  ew_session_free (session);
  return result;
}

/* Frees both. */
static void
check_same (TestImage result, TestImage wanted)
{
  const double off = test_difference (&result, &wanted);

  CHECK (off < SAME, "off by %g", off);
  test_image_free (&result);
  test_image_free (&wanted);
}

static void
effects_run_below_and_above_the_tool (void)
{
  TestImage image = photo (), wanted = test_image_copy (&image), before;
  const EwEffect effects[]
      = { effect_of (&ew_tool_denoise, ""), effect_of (&ew_tool_smooth, "radius=3 edges=channels"),
          effect_of (&ew_tool_tone, "tone-map=durand texture=1") };
  const EwStack stack = { effects, 2, 1, { .opacity = 1 } };

  run (&wanted, &ew_tool_denoise, "");
  run (&wanted, &ew_tool_smooth, "radius=3 edges=channels");
  before = test_render (&ew_tool_tone, &wanted, NULL, "tone-map=durand texture=1");
  run (&wanted, &ew_tool_tone, "shadows=2");
  run (&wanted, &ew_tool_tone, "tone-map=durand texture=1");
  check_same (stacked (&image, &stack, &ew_tool_tone, "shadows=2"), wanted);
  check_same (stacked (&image, &stack, &ew_tool_tone, NULL), before);
  test_image_free (&image);
}

static void
a_result_is_clipped_before_it_is_blended (void)
{
  TestImage image = photo (), mask = test_image_new (WIDTH, HEIGHT, 0);
  TestImage wanted = test_render (&ew_tool_tone, &image, NULL, "exposure=3");

  for (size_t i = 0; i < 4 * ew_rect_area (all); i++)
    {
      mask.rgba[i] = (float)(i / 4 % WIDTH) / WIDTH;
      wanted.rgba[i]
          = image.rgba[i] + 0.5f * mask.rgba[i] * (fminf (wanted.rgba[i], 1) - image.rgba[i]);
    }

  const EwStack stack
      = { .blend = { .mask = test_source (&mask), .opacity = 0.5f, .clips = true } };

  check_same (stacked (&image, &stack, &ew_tool_tone, "exposure=3"), wanted);
  test_image_free (&image);
  test_image_free (&mask);
}

static void
an_effect_with_an_area_sees_and_changes_only_that (void)
{
  const EwRect area = { 40, 130, 200, 300 };
  const size_t row = sizeof (float[4]) * area.width;
  TestImage image = photo (), part = test_image_new (area.width, area.height, 0);
  TestImage wanted = test_image_copy (&image);
  EwEffect effect = effect_of (&ew_tool_tone, "shadows=2 detail=2");

  for (int y = 0; y < area.height; y++)
    memcpy (test_pixel (&part, 0, y), test_pixel (&image, area.x, area.y + y), row);
  run (&part, &ew_tool_tone, "shadows=2 detail=2");
  for (int y = 0; y < area.height; y++)
    memcpy (test_pixel (&wanted, area.x, area.y + y), test_pixel (&part, 0, y), row);
  effect.blend.area = area;
  check_same (
      stacked (&image, &(EwStack){ .blend = effect.blend }, &ew_tool_tone, "shadows=2 detail=2"),
      test_image_copy (&wanted));
  check_same (stacked (&image, &(EwStack){ &effect, 1, 0, { .opacity = 1 } }, &ew_tool_tone, ""),
              wanted);
  test_image_free (&image);
  test_image_free (&part);
}

static void
a_view_is_not_changed_by_effects_and_an_overlay_lies_on_them (void)
{
  TestImage image = photo ();
  const EwEffect darker = effect_of (&ew_tool_tone, "exposure=-2");
  const EwStack stack = { &darker, 0, 1, { .opacity = 1 } };

  check_same (stacked (&image, &stack, &ew_tool_skin, "show=mask anywhere=1"),
              test_render (&ew_tool_skin, &image, NULL, "show=mask anywhere=1"));
  check_same (stacked (&image, &stack, &ew_tool_brush, "show=overlay"),
              test_render (&ew_tool_tone, &image, NULL, "exposure=-2"));
  test_image_free (&image);
}

static void
an_effect_that_refuses_its_settings_is_left_out (void)
{
  TestImage image = photo ();
  const EwEffect refused = effect_of (&ew_tool_smooth, "engine=shiftable edges=color");

  check_same (stacked (&image, &(EwStack){ &refused, 0, 1, { .opacity = 1 } }, &ew_tool_tone,
                       "exposure=-1"),
              test_render (&ew_tool_tone, &image, NULL, "exposure=-1"));
  test_image_free (&image);
}

/* A stage that is read directly and through a later stage, and that may keep nothing. */
static void
a_stage_keeps_what_an_outer_round_has_prepared (void)
{
  TestImage image = photo (), result = test_image_new (WIDTH, HEIGHT, -1);
  const EwSource source = test_source (&image);
  const EwSink sink = test_sink (&result);
  const EwRect top = { 0, 0, WIDTH, 60 };
  EwField *first = ew_field_stage (ew_field_from_source (&source, all, EW_MODEL_LINEAR), 0);
  EwField *second = test_need (ew_field_stage (ew_field_ref (first), 0));
  EwJob job = { .host = test_host (2) };
  EwPlanes planes;

  ew_job_next_round (&job);
  test_must (ew_field_prepare (first, top, &job));
  test_must (ew_field_prepare (second, all, &job));
  test_must (ew_field_borrow (first, top, &planes, job.scratch));
  test_must (ew_sink_write (&sink, &planes, EW_MODEL_LINEAR, false, &source, job.scratch));
  CHECK (memcmp (result.rgba, image.rgba, sizeof (float[4]) * ew_rect_area (top)) == 0,
         "the pixels differ");
  ew_field_unref (first);
  ew_field_unref (second);
  ew_job_clear (&job);
  test_image_free (&image);
  test_image_free (&result);
}

typedef struct
{
  EwSource source;
  _Atomic size_t pixels;
} Counter;

static void
read_counted (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  Counter *counter = data;

  counter->pixels += ew_rect_area (rect);
  counter->source.read (rect, encoding, rgba, counter->source.data);
}

static void
in_a_hurry_the_effects_above_need_only_the_view (void)
{
  const char *const settings = "radius=2 threshold=20";
  TestImage image = photo (), shown = test_image_copy (&image);
  const EwEffect effects[] = { effect_of (&ew_tool_tone, "tone-map=durand texture=1 radius=1") };
  const EwStack stack = { effects, 0, 1, { .opacity = 1 } };
  TestImage wanted = stacked (&image, &stack, &ew_tool_smooth, settings);
  Counter counter = { .source = test_source (&image) };
  EwSource source = counter.source;

  source.read = read_counted;
  source.data = &counter;

  EwSession *session = test_need (ew_session_new (&ew_tool_smooth, &source, NULL, 1));

  test_must (ew_session_set_stack (session, &stack));
  ew_session_hurry (session, true);
  test_show (session, &ew_tool_smooth, "radius=1 threshold=1", all, &shown);

  const double apart = test_psnr (&shown, &wanted);

  counter.pixels = 0;
  test_show (session, &ew_tool_smooth, settings, (EwRect){ 10, 10, 40, 40 }, &shown);
  CHECK (counter.pixels < ew_rect_area (all), "%zu pixels were read", (size_t)counter.pixels);
  test_show (session, &ew_tool_smooth, settings, all, &shown);
  CHECK (test_psnr (&shown, &wanted) > apart + 10, "%.1f dB in a hurry, and %.1f before the change",
         test_psnr (&shown, &wanted), apart);
  ew_session_hurry (session, false);
  test_show (session, &ew_tool_smooth, settings, all, &shown);
  check_same (shown, wanted);
  ew_session_free (session);
  test_image_free (&image);
}

int
main (void)
{
  RUN (effects_run_below_and_above_the_tool);
  RUN (a_result_is_clipped_before_it_is_blended);
  RUN (an_effect_with_an_area_sees_and_changes_only_that);
  RUN (a_view_is_not_changed_by_effects_and_an_overlay_lies_on_them);
  RUN (an_effect_that_refuses_its_settings_is_left_out);
  RUN (a_stage_keeps_what_an_outer_round_has_prepared);
  RUN (in_a_hurry_the_effects_above_need_only_the_view);
  return test_finish ();
}
