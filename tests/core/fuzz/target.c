/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/fuzz/target.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "core/simd/level.h"
#include "core/tools.h"
#include "tests/core/fuzz/strokes.h"
#include "tests/core/properties/trial.h"

typedef struct
{
  clock_t deadline;
  int polls_left; /* negative for no limit */
} Patience;

static bool
cancelled (void *data)
{
  Patience *patience = data;

  if (patience->polls_left > 0)
    patience->polls_left--;
  return patience->polls_left == 0 || clock () > patience->deadline;
}

/* By name, so that a new tool does not change what the inputs in the corpus mean. */
static const EwTool *
draw_tool (Dice *dice)
{
  const uint32_t drawn = (uint32_t)dice_roll (dice, 256);
  const EwTool *chosen = ew_tools[0];
  float highest = 0;

  for (int index = 0; trial_tool (index); index++)
    {
      uint32_t hash = drawn;

      for (const char *letter = trial_tool (index)->name; *letter; letter++)
        hash = 31 * hash + (uint32_t)*letter;

      const float score = test_random (&hash);

      if (score > highest)
        {
          highest = score;
          chosen = trial_tool (index);
        }
    }
  return chosen;
}

static float
draw_number (Dice *dice)
{
  static const float awkward[] = { 0,    1,    -1,   NAN,   INFINITY, -INFINITY, 1e30f,  -1e30f,
                                   1e3f, 9e6f, 1e7f, -9e6f, 1e-20f,   1e-42f,    FLT_MAX };

  return dice_once_in (dice, 2) ? dice_float (dice) : DICE_PICK (dice, awkward);
}

/* Sets or multiplies some channels of some runs of pixels. */
static void
spoil (Dice *dice, const TestImage *image)
{
  const int count = image->width * image->height;

  for (int runs = dice_roll (dice, 6); runs > 0; runs--)
    {
      const int first = dice_roll (dice, count), channels = 15 - dice_roll (dice, 15);
      const int length = dice_once_in (dice, 2) ? dice_roll (dice, count) : 1;
      const bool multiply = dice_once_in (dice, 2);
      const float number = draw_number (dice);

      for (int i = 4 * first; i < 4 * (first + length); i++)
        if (channels >> (i % 4) & 1)
          image->rgba[i % (4 * count)] = number * (multiply ? image->rgba[i % (4 * count)] : 1);
    }
}

static bool
is_finite (const float pixel[4])
{
  return isfinite (pixel[0]) && isfinite (pixel[1]) && isfinite (pixel[2]) && isfinite (pixel[3]);
}

/* Wild pixels come back as they were, which the test's own curve may round to infinity. */
static bool
spreads_wild_pixels (const TestImage *layer, const TestImage *result)
{
  for (int y = 0; y < layer->height; y++)
    for (int x = 0; x < layer->width; x++)
      {
        const float *before = test_pixel (layer, x, y);
        const float size
            = fabsf (before[0]) + fabsf (before[1]) + fabsf (before[2]) + fabsf (before[3]);

        if (size < EW_WILD && !is_finite (test_pixel (result, x, y)))
          return true;
      }
  return false;
}

/* Whole in a new session; then in pieces, in one that was first cancelled part of the way. */
static const char *
find_fault (const Trial *trial, Dice *dice, Patience *patience, TestImage *whole, TestImage *pieced)
{
  const EwHost host = { .cancelled = cancelled, .data = patience };
  const EwRect all = { 0, 0, whole->width, whole->height };
  EwRect piece = all;
  EwSession *session = trial_session (trial);
  EwError error = trial_render (trial, session, all, &host, whole);

  ew_session_free (session);
  if (error)
    return error == ew_error_memory ? "Memory ran out" : NULL;
  if (spreads_wild_pixels (&trial->layer, whole))
    return "An ordinary pixel is no longer finite";
  piece.width -= dice_roll (dice, all.width) * 2 / 3;
  piece.height -= dice_roll (dice, all.height) * 2 / 3;
  session = trial_session (trial);
  patience->polls_left = dice_roll (dice, 40);
  trial_render (trial, session, all, &host, pieced);
  patience->polls_left = -1;
  error = trial_render (trial, session, piece, &host, pieced);
  ew_session_free (session);
  if (error)
    return error == ew_error_cancelled ? NULL : error;
  return trial_difference (whole, pieced) <= 1e-4 ? NULL : "The pieces differ from the whole";
}

static const char *
run_tool (const uint8_t *bytes, const size_t size, const double seconds)
{
  static const int areas[] = { 300, 300, 300, 30, 30, 1200, 1200, 5000 };
  static const double scales[] = { 1, 1, 1, 1, 0.5, 0.3, 1 / 64.0, 1 / 512.0 };
  static char report[8192];
  Dice dice = { .bytes = size > 0 ? bytes : (const uint8_t *)"", .left = size };
  const EwTool *tool = draw_tool (&dice);
  const EwSimdLevel best = ew_simd_level ();
  const EwSimdLevel level = (EwSimdLevel)(EW_SIMD_AVX512 - dice_roll (&dice, 4));
  const double scale = DICE_PICK (&dice, scales);
  Trial trial = trial_draw (&dice, tool, DICE_PICK (&dice, areas));
  TestImage whole = test_image_new (trial.layer.width, trial.layer.height, NAN);
  TestImage pieced = test_image_copy (&whole);
  Patience patience = { clock () + (clock_t)(seconds * CLOCKS_PER_SEC), -1 };

  trial.scale = scale;
  spoil (&dice, &trial.layer);
  for (int i = 0; i < trial.n_aux; i++)
    spoil (&dice, &trial.aux[i].image);
  ew_simd_force (level);
  /* A sanitizer ends the program before the trial can be reported. */
  if (getenv ("EDGEWISE_FUZZ_VERBOSE"))
    fprintf (stderr, "%s: %s\n", ew_simd_name (ew_simd_level ()), trial_describe (&trial));

  const char *fault = find_fault (&trial, &dice, &patience, &whole, &pieced);

  if (fault)
    snprintf (report, sizeof report, "%s (%s): %s", fault, ew_simd_name (ew_simd_level ()),
              trial_describe (&trial));
  ew_simd_force (best);
  test_image_free (&whole);
  test_image_free (&pieced);
  trial_free (&trial);
  return fault ? report : NULL;
}

const char *
fuzz_run (const uint8_t *bytes, const size_t size, const double seconds)
{
  static const char tag[] = "strokes:";
  const size_t length = sizeof tag - 1;

  return size > length && memcmp (bytes, tag, length) == 0
             ? fuzz_strokes (bytes + length, size - length)
             : run_tool (bytes, size, seconds);
}
