/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/frames.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "core/simd/level.h"
#include "core/tools/denoise/denoise.h"
#include "core/tools/smooth/smooth.h"
#include "tests/core/support.h"

enum
{
  WIDTH = 240,
  HEIGHT = 176,
  OTHERS = 6,
};

#define SIGMA 3.0f

typedef struct
{
  TestImage image;
  int x, y; /* its corner, seen from the current frame */
  atomic_int reads;
} Frame;

/* The others are in the tool's order; one with no pixels does not exist. */
typedef struct
{
  TestImage truth;
  Frame current, others[OTHERS];
} Burst;

/* Draws on a shot of the backdrop what the frame `time` shows; the current frame is 0. */
typedef void (*Action) (TestImage *image, int time);

static const EwRect whole = { 0, 0, WIDTH, HEIGHT };

/* A scene with a fine texture, which one frame alone cannot tell from noise. */
static TestImage backdrop;

/* The backdrop with noise: the current frame, then the others. */
static TestImage shots[1 + OTHERS];

static TestImage
with_noise (const TestImage *clean, const int seed)
{
  return test_noisy (clean,
                     (TestNoise){ .sigma = { SIGMA, SIGMA, SIGMA }, .seed = 7919 * (seed + 20U) });
}

static TestImage
acted (const TestImage *image, const Action action, const int time)
{
  TestImage copy = test_image_copy (image);

  if (action)
    action (&copy, time);
  return copy;
}

static Burst
burst_new (const Action action)
{
  Burst burst
      = { .truth = acted (&backdrop, action, 0), .current.image = acted (&shots[0], action, 0) };

  for (int i = 0; i < OTHERS; i++)
    burst.others[i].image = acted (&shots[1 + i], action, ew_frames_offset (i));
  return burst;
}

static void
burst_free (Burst *burst)
{
  test_image_free (&burst->truth);
  test_image_free (&burst->current.image);
  for (int i = 0; i < OTHERS; i++)
    test_image_free (&burst->others[i].image);
}

static void
read_frame (EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  Frame *frame = data;
  const EwSource own = test_source (&frame->image);

  frame->reads++;
  rect.x -= frame->x;
  rect.y -= frame->y;
  own.read (rect, encoding, rgba, own.data);
}

static EwSource
source_of (Frame *frame)
{
  return (EwSource){ { frame->x, frame->y, frame->image.width, frame->image.height },
                     ew_space_srgb,
                     read_frame,
                     frame,
                     { 0, 0, 0 } };
}

static EwSession *
open_session (Burst *burst, const double scale)
{
  const EwSource current = source_of (&burst->current);
  EwSource others[OTHERS];

  for (int i = 0; i < OTHERS; i++)
    others[i] = source_of (&burst->others[i]);
  return test_need (ew_session_new_many (&ew_tool_frames, &current, others, OTHERS, scale));
}

/* In strips of `rows`, the last one first. */
static TestImage
render_with (EwSession *session, const TestImage *like, const char *settings, const int threads,
             const int rows)
{
  const EwHost host = test_host (threads);
  TestImage result = test_image_new (like->width, like->height, 0);
  const EwSink sink = test_sink (&result);
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_frames, settings, values);
  test_must (ew_session_configure (session, values, &host));
  for (int y = result.height - rows; y > -rows; y -= rows)
    {
      test_must (ew_session_render (session, (EwRect){ 77, y, result.width, rows }, &sink, &host));
      test_must (ew_session_render (session, (EwRect){ 0, y, 77, rows }, &sink, &host));
    }
  return result;
}

static TestImage
render (Burst *burst, const char *settings)
{
  EwSession *session = open_session (burst, 1);
  const TestImage result = render_with (session, &burst->current.image, settings, 2, HEIGHT);

  ew_session_free (session);
  return result;
}

/* Takes over `result`. */
static TestError
error_of (TestImage result, const Burst *burst, const EwRect rect)
{
  const TestError error = test_error (&result, &burst->truth, rect);

  test_image_free (&result);
  return error;
}

/* The least error of lightness in `rect` that filtering the frame alone gives. */
static double
best_alone (const Burst *burst, const EwRect rect)
{
  static const char *const settings[] = { "radius=0.5 threshold=10", "radius=1 threshold=6",
                                          "radius=1 threshold=10", "radius=2 threshold=7" };
  const TestImage *frame = &burst->current.image;
  double best = error_of (test_render (&ew_tool_denoise, frame, NULL, ""), burst, rect).rms[0];

  for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
    best = fmin (
        best,
        error_of (test_render (&ew_tool_smooth, frame, NULL, settings[i]), burst, rect).rms[0]);
  return best;
}

static void
noise_falls_below_what_one_frame_allows (void)
{
  Burst burst = burst_new (NULL);
  const double alone = best_alone (&burst, whole);
  const double ours = error_of (render (&burst, ""), &burst, whole).rms[0];

  CHECK (ours < 0.75 * alone, "%g is left; of the frame alone %g", ours, alone);
  burst_free (&burst);
}

static void
a_still_scene_is_averaged_in_full (void)
{
  static const char *const settings[]
      = { "align=0 denoise=0 frame-radius=1", "align=0 denoise=0 frame-radius=2",
          "align=0 denoise=0 frame-radius=3" };
  Burst burst = burst_new (NULL);

  for (int i = 0; i < 3; i++)
    {
      const double left = error_of (render (&burst, settings[i]), &burst, whole).rms[0];
      const double ideal = SIGMA / sqrt (2 * i + 3);

      CHECK (fabs (left / ideal - 1) < 0.08, "%s: %g, and a plain mean %g", settings[i], left,
             ideal);
    }
  burst_free (&burst);
}

static void
the_radius_smooths_within_the_frame (void)
{
  Burst burst = burst_new (NULL);
  TestImage mixed = render (&burst, "align=0 denoise=0"),
            smoothed = render (&burst, "align=0 denoise=0 radius=3");
  TestImage wanted = test_render (&ew_tool_smooth, &mixed, NULL, "radius=3 threshold=4.6");

  /* The threshold is 1.95 times the noise that is left in three channels. */
  CHECK (test_psnr (&smoothed, &wanted) > 50 && test_psnr (&smoothed, &mixed) < 40,
         "%.1f and %.1f dB", test_psnr (&smoothed, &wanted), test_psnr (&smoothed, &mixed));
  test_image_free (&mixed);
  test_image_free (&smoothed);
  test_image_free (&wanted);
  burst_free (&burst);
}

static EwRect
square_at (const int time, const int row)
{
  return (EwRect){ 108 + 34 * time, 12 + 40 * row, 24, 24 };
}

/* From plain to see, to no more than the noise of one pixel. */
static const double contrasts[] = { 30, -4 * SIGMA, 2 * SIGMA, -1.25 * SIGMA };

static void
move_squares (TestImage *image, const int time)
{
  for (int row = 0; row < 4; row++)
    test_lighten (image, square_at (time, row), contrasts[row]);
}

/* A plain mean leaves a fifth of the contrast wherever a square has been. */
static void
moving_things_leave_no_ghost (void)
{
  Burst burst = burst_new (move_squares);
  TestImage result = render (&burst, "");
  TestImage alone = test_render (&ew_tool_denoise, &burst.current.image, NULL, "");

  for (int row = 0; row < 4; row++)
    for (int time = -2; time <= 2; time++)
      {
        const TestError ours = test_error (&result, &burst.truth, square_at (time, row));
        const TestError theirs = test_error (&alone, &burst.truth, square_at (time, row));

        CHECK (fabs (ours.mean[0]) < fabs (theirs.mean[0]) + 0.3
                   && ours.rms[0] < 1.1 * theirs.rms[0],
               "contrast %g, frame %d: off by %.2f (rms %.2f); the frame alone by %.2f (%.2f)",
               contrasts[row], time, ours.mean[0], ours.rms[0], theirs.mean[0], theirs.rms[0]);
      }
  test_image_free (&result);
  test_image_free (&alone);
  burst_free (&burst);
}

static void
move_spark (TestImage *image, const int time)
{
  test_lighten (image, (EwRect){ 120 + 20 * time, 88, 1, 1 }, 40);
}

static void
a_spark_stays_in_its_frame (void)
{
  Burst burst = burst_new (move_spark);
  TestImage result = render (&burst, "");

  for (int time = -2; time <= 2; time++)
    {
      const double off
          = test_error (&result, &burst.truth, (EwRect){ 120 + 20 * time, 88, 1, 1 }).mean[0];

      CHECK (fabs (off) < (time == 0 ? 8 : 4), "frame %d: off by %g", time, off);
    }
  test_image_free (&result);
  burst_free (&burst);
}

static void
cut_to_another_scene (TestImage *image, const int time)
{
  if (time <= 0)
    return;

  TestImage scene = test_image_scene (WIDTH, HEIGHT, 99);

  test_image_free (image);
  *image = with_noise (&scene, 10 + time);
  test_image_free (&scene);
}

static void
nothing_crosses_a_cut (void)
{
  Burst burst = burst_new (cut_to_another_scene);
  const double alone = best_alone (&burst, whole);
  const double ours = error_of (render (&burst, ""), &burst, whole).rms[0];

  CHECK (ours < 0.9 * alone, "%g is left; of the frame alone %g", ours, alone);
  burst_free (&burst);
}

static void
shake (TestImage *image, const int time)
{
  TestImage steady = test_image_copy (image);

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      memcpy (test_pixel (image, x, y),
              test_pixel (&steady, ew_clamp (x + 3 * time, 0, WIDTH - 1),
                          ew_clamp (y - 2 * time * time, 0, HEIGHT - 1)),
              4 * sizeof (float));
  test_image_free (&steady);
}

static void
a_hand_held_burst_is_aligned (void)
{
  const EwRect inner = ew_rect_grow (whole, -12);
  Burst burst = burst_new (shake);
  const double alone = best_alone (&burst, inner);
  const double aligned = error_of (render (&burst, ""), &burst, inner).rms[0];
  const double as_shot = error_of (render (&burst, "align=0"), &burst, inner).rms[0];

  CHECK (aligned < 0.75 * alone, "%g is left; of the frame alone %g", aligned, alone);
  CHECK (as_shot > 1.2 * aligned, "%g is left, and %g without aligning", aligned, as_shot);
  burst_free (&burst);
}

/* As shaking does, or a shift by a fraction of a pixel. */
static void
soften (TestImage *image, const int time)
{
  if (time == 0)
    return;

  TestImage soft = test_image_copy (&backdrop);

  for (int y = 1; y < HEIGHT - 1; y++)
    for (int x = 1; x < WIDTH - 1; x++)
      for (int c = 0; c < 3; c++)
        test_pixel (&soft, x, y)[c]
            = 0.4f * test_pixel (&backdrop, x, y)[c]
              + 0.15f
                    * (test_pixel (&backdrop, x - 1, y)[c] + test_pixel (&backdrop, x + 1, y)[c]
                       + test_pixel (&backdrop, x, y - 1)[c] + test_pixel (&backdrop, x, y + 1)[c]);
  test_image_free (image);
  *image = with_noise (&soft, 10 + time);
  test_image_free (&soft);
}

static void
softer_frames_do_not_blur_the_current_one (void)
{
  Burst burst = burst_new (soften);
  const double mixed = error_of (render (&burst, "denoise=0"), &burst, whole).rms[0];
  const double ours = error_of (render (&burst, ""), &burst, whole).rms[0];

  CHECK (ours < mixed, "%g is left; in the mix %g", ours, mixed);
  CHECK (ours < 0.93 * best_alone (&burst, whole), "%g is left", ours);
  burst_free (&burst);
}

static void
pixel_fine_color_is_kept (void)
{
  Burst burst = { .truth = test_noisy (&backdrop, (TestNoise){ .sigma = { 0, 6, 6 }, .seed = 5 }) };

  burst.current.image = with_noise (&burst.truth, 0);
  for (int i = 0; i < OTHERS; i++)
    burst.others[i].image = with_noise (&burst.truth, 1 + i);

  const TestError left = error_of (render (&burst, ""), &burst, whole);

  for (int c = 1; c < 3; c++)
    CHECK (left.rms[c] < 1.15 * SIGMA / sqrt (5), "channel %d: %g, and a plain mean %g", c,
           left.rms[c], SIGMA / sqrt (5));
  burst_free (&burst);
}

static void
copy_the_current_frame (TestImage *image, const int time)
{
  if (time == 0)
    return;
  test_image_free (image);
  *image = test_image_copy (&shots[0]);
}

static void
copies_are_cleaned_as_one_frame (void)
{
  Burst burst = burst_new (copy_the_current_frame);
  const TestError ours = error_of (render (&burst, ""), &burst, whole);
  const TestError alone
      = error_of (test_render (&ew_tool_denoise, &burst.current.image, NULL, ""), &burst, whole);

  for (int c = 0; c < 3; c++)
    CHECK (ours.rms[c] < 1.05 * alone.rms[c], "channel %d: %g is left; by Denoise %g", c,
           ours.rms[c], alone.rms[c]);
  burst_free (&burst);
}

static void
double_in_size (TestImage *image)
{
  TestImage large = test_image_new (2 * WIDTH, 2 * HEIGHT, 0);

  for (int y = 0; y < large.height; y++)
    for (int x = 0; x < large.width; x++)
      memcpy (test_pixel (&large, x, y), test_pixel (image, x / 2, y / 2), 4 * sizeof (float));
  test_image_free (image);
  *image = large;
}

/* So it suits frames that have moved as those did, and not frames that have stayed. */
static void
a_reduced_session_takes_over_the_motion (void)
{
  const EwRect inner = ew_rect_grow (whole, -24);
  Burst large = burst_new (shake), small = burst_new (shake), still = burst_new (NULL);
  double errors[2], values[EW_MAX_PARAMS];

  double_in_size (&large.current.image);
  for (int i = 0; i < OTHERS; i++)
    double_in_size (&large.others[i].image);

  EwSession *finer = open_session (&large, 1);

  ew_tool_defaults (&ew_tool_frames, values);
  test_must (ew_session_configure (finer, values, NULL));
  for (int i = 0; i < 2; i++)
    {
      Burst *burst = i == 0 ? &small : &still;
      EwSession *session = open_session (burst, 0.5);

      ew_session_follow (session, finer);
      errors[i] = error_of (render_with (session, &backdrop, "", 2, HEIGHT), burst, inner).rms[0];
      ew_session_free (session);
    }
  CHECK (errors[1] > 1.2 * errors[0], "%g is left of moved frames, and %g of still ones", errors[0],
         errors[1]);
  ew_session_free (finer);
  burst_free (&large);
  burst_free (&small);
  burst_free (&still);
}

static void
shows_the_motion (void)
{
  Burst burst = burst_new (move_squares);
  TestImage view = render (&burst, "show=motion"), black = test_image_new (WIDTH, HEIGHT, 0);
  const double moving = test_error (&view, &black, square_at (0, 0)).mean[0];
  const double still = test_error (&view, &black, (EwRect){ 0, 0, 30, HEIGHT }).mean[0];

  CHECK (moving > 99 && still < 30, "%g where it moves, %g where not", moving, still);
  test_image_free (&view);
  test_image_free (&black);
  burst_free (&burst);
}

static void
reads_only_the_frames_in_reach (void)
{
  Burst burst = burst_new (NULL);
  TestImage result = render (&burst, "frame-radius=2");

  for (int i = 0; i < OTHERS; i++)
    CHECK ((burst.others[i].reads > 0) == (i < 4), "frame %d was read %d times",
           ew_frames_offset (i), burst.others[i].reads);
  test_image_free (&result);
  burst_free (&burst);
}

/* Cuts `frame` down to `rect`. */
static void
crop (Frame *frame, const EwRect rect)
{
  const EwSource source = test_source (&frame->image);
  const TestImage part = test_image_new (rect.width, rect.height, 0);

  source.read (rect, EW_LINEAR, part.rgba, source.data);
  test_image_free (&frame->image);
  frame->image = part;
  frame->x = rect.x;
  frame->y = rect.y;
}

static void
frames_differ_in_size_and_place (void)
{
  const EwRect shared = { 61, 33, 150, 120 };
  Burst burst = burst_new (NULL);

  crop (&burst.others[0], shared);
  crop (&burst.others[1], (EwRect){ 50, 20, 190, 156 });
  crop (&burst.others[2], (EwRect){ 5, 5, 1, 1 });
  burst.others[3].x = 5000;

  const EwRect left = { 10, 10, 35, 160 };
  const double inside = error_of (render (&burst, ""), &burst, shared).rms[0];
  const double outside = error_of (render (&burst, ""), &burst, left).rms[0];

  CHECK (inside < 0.85 * best_alone (&burst, shared), "%g where they overlap", inside);
  CHECK (outside < 1.1 * best_alone (&burst, left), "%g where they do not", outside);
  burst_free (&burst);
}

static void
a_lone_frame_is_denoised_and_says_so (void)
{
  Burst burst = burst_new (NULL);

  for (int i = 0; i < OTHERS; i++)
    burst.others[i].y = -HEIGHT;

  EwSession *session = open_session (&burst, 1);
  TestImage result = render_with (session, &burst.truth, "", 2, HEIGHT);
  TestImage alone = test_render (&ew_tool_denoise, &burst.current.image, NULL, "");

  CHECK (ew_session_notice (session), "no notice");
  CHECK (test_psnr (&result, &alone) > 45, "%.1f dB from Denoise", test_psnr (&result, &alone));
  test_image_free (&result);
  test_image_free (&alone);
  ew_session_free (session);
  burst_free (&burst);
}

static void
wild_and_hidden_pixels_harm_nothing (void)
{
  static const float values[] = { NAN, INFINITY, -INFINITY, 1e30f };
  const EwRect hole = { 120, 90, 41, 33 };
  Burst wild = burst_new (NULL), hidden = burst_new (NULL);

  for (int i = 0; i < 4; i++)
    {
      test_paint (&wild.others[i].image, (EwRect){ 30 + 50 * i, 40, 1, 1 }, 0, 2, values[i]);
      test_paint (&hidden.others[i].image, (EwRect){ 30 + 50 * i, 40, 1, 1 }, 3, 3, 0);
    }
  test_paint (&wild.others[1].image, hole, 0, 3, 0);
  test_paint (&hidden.others[1].image, hole, 3, 3, 0);
  test_paint (&wild.current.image, (EwRect){ 9, 150, 1, 1 }, 0, 2, NAN);
  test_paint (&hidden.current.image, (EwRect){ 9, 150, 1, 1 }, 3, 3, 0);
  test_paint (&wild.current.image, (EwRect){ 60, 60, 9, 9 }, 3, 3, 0.25f);
  test_paint (&hidden.current.image, (EwRect){ 60, 60, 9, 9 }, 3, 3, 0.25f);

  TestImage got = render (&wild, ""), wanted = render (&hidden, "");

  CHECK (isnan (test_pixel (&got, 9, 150)[0]), "the wild pixel is not kept");
  CHECK (test_pixel (&got, 64, 64)[3] == 0.25f && test_pixel (&got, 130, 100)[3] == 1
             && test_pixel (&wanted, 9, 150)[3] == 0,
         "alpha changes");
  test_paint (&got, (EwRect){ 9, 150, 1, 1 }, 0, 3, 0);
  test_paint (&wanted, (EwRect){ 9, 150, 1, 1 }, 0, 3, 0);
  CHECK (test_difference (&got, &wanted) < 1e-4, "differs by %g", test_difference (&got, &wanted));
  test_image_free (&got);
  test_image_free (&wanted);
  burst_free (&wild);
  burst_free (&hidden);
}

static void
takes_a_single_pixel (void)
{
  Burst burst = { .current.image = test_image_new (1, 1, 0.2f),
                  .others[0].image = test_image_new (1, 1, 0.9f) };
  TestImage result = render (&burst, "frame-radius=16 radius=100");

  CHECK (test_difference (&result, &burst.current.image) < 1e-4, "became %g", result.rgba[0]);
  test_image_free (&result);
  burst_free (&burst);
}

/* The session has rendered other settings before, as the preview's has. */
static void
same_in_any_pieces_and_after_any_settings (void)
{
  static const char *const before[] = { "strength=3", "frame-radius=1", "align=0", "denoise=2" };
  Burst burst = burst_new (move_squares);
  TestImage wanted = render (&burst, "");
  EwSession *session = open_session (&burst, 1);

  for (int i = 0; i < 4; i++)
    {
      TestImage other = render_with (session, &wanted, before[i], 2, HEIGHT);
      TestImage got = render_with (session, &wanted, "", 1 + i % 2, 13 + 20 * i);

      CHECK (test_difference (&got, &wanted) < 1e-5, "after %s: differs by %g", before[i],
             test_difference (&got, &wanted));
      test_image_free (&other);
      test_image_free (&got);
    }
  ew_session_free (session);
  test_image_free (&wanted);
  burst_free (&burst);
}

static void
same_on_every_instruction_set (void)
{
  const EwSimdLevel best = ew_simd_level ();
  Burst burst = burst_new (move_squares);
  TestImage wanted = render (&burst, "frame-radius=1 align=0");

  for (EwSimdLevel level = EW_SIMD_PLAIN; level < best; level++)
    if (ew_simd_force (level))
      {
        TestImage got = render (&burst, "frame-radius=1 align=0");

        CHECK (test_psnr (&got, &wanted) > 70, "%s: %.1f dB", ew_simd_name (level),
               test_psnr (&got, &wanted));
        test_image_free (&got);
      }
  CHECK (ew_simd_force (best), "cannot go back to %s", ew_simd_name (best));
  test_image_free (&wanted);
  burst_free (&burst);
}

int
main (void)
{
  TestImage scene = test_image_scene (WIDTH, HEIGHT, 2);

  backdrop = test_noisy (&scene, (TestNoise){ .sigma = { 3 }, .grain = 2 });
  for (int i = 0; i <= OTHERS; i++)
    shots[i] = with_noise (&backdrop, i);
  RUN (noise_falls_below_what_one_frame_allows);
  RUN (a_still_scene_is_averaged_in_full);
  RUN (the_radius_smooths_within_the_frame);
  RUN (moving_things_leave_no_ghost);
  RUN (a_spark_stays_in_its_frame);
  RUN (nothing_crosses_a_cut);
  RUN (a_hand_held_burst_is_aligned);
  RUN (softer_frames_do_not_blur_the_current_one);
  RUN (pixel_fine_color_is_kept);
  RUN (copies_are_cleaned_as_one_frame);
  RUN (a_reduced_session_takes_over_the_motion);
  RUN (shows_the_motion);
  RUN (reads_only_the_frames_in_reach);
  RUN (frames_differ_in_size_and_place);
  RUN (a_lone_frame_is_denoised_and_says_so);
  RUN (wild_and_hidden_pixels_harm_nothing);
  RUN (takes_a_single_pixel);
  RUN (same_in_any_pieces_and_after_any_settings);
  RUN (same_on_every_instruction_set);
  test_image_free (&scene);
  test_image_free (&backdrop);
  for (int i = 0; i <= OTHERS; i++)
    test_image_free (&shots[i]);
  return test_finish ();
}
