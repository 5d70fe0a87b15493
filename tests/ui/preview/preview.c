/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The preview's worker, without GTK: what it settles to, and how it takes being interrupted. */
#include "tests/ui/preview/viewer.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "core/tools/smooth/smooth.h"
#include "tests/core/support.h"
#include "ui/preview/shrink.h"

#define WIDTH 300
#define HEIGHT 204

static const EwView whole = { 1, { 0, 0, WIDTH, HEIGHT } };
static TestImage photo;
static EwHost threads;

static EwPicture *
picture_of (const TestImage *image)
{
  const EwSource source = test_source (image);

  return ew_picture_new (&source, babl_space ("sRGB"), NULL);
}

static void
set (Viewer *viewer, const char *settings)
{
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_smooth, settings, values);
  viewer_set_values (viewer, values);
}

/* Smooths `layer`, whose reference it takes over, as it does that of `selection`. */
static void
show (const Viewer *viewer, EwPicture *layer, EwPicture *selection)
{
  ew_preview_set_subject (
      viewer->preview,
      &(EwSubjectParts){ .tool = &ew_tool_smooth,
                         .layer = layer,
                         .own = &(EwSubjectEffect){ .mask = selection, .opacity = 1 },
                         .format = babl_format ("R'G'B'A u8") });
  ew_picture_unref (layer);
  ew_picture_unref (selection);
}

static Viewer *
start (EwPicture *layer, const EwView view, const char *settings)
{
  Viewer *viewer = viewer_new (&threads);

  show (viewer, layer, NULL);
  viewer_set_view (viewer, view);
  set (viewer, settings);
  return viewer;
}

/* The mean of one channel over a square of pixels, in levels of the screen. */
static double
expected_level (const TestImage *image, const int x, const int y, const int channel, const int side)
{
  double sum = 0;

  for (int i = 0; i < side * side; i++)
    sum += fmin (fmax (test_pixel (image, x * side + i % side, y * side + i / side)[channel], 0),
                 1);
  return 255 * test_encode (sum / (side * side));
}

/* Waits for the final frame, whose scale is one over a whole number. Returns its largest error. */
static double
settled_error (Viewer *viewer, const EwSide side, const TestImage *expected)
{
  viewer_settle (viewer);

  const EwFrame *frame = &viewer->frames[side];
  const EwRect rect = frame->view.rect;
  const guint32 *argb = (const void *)cairo_image_surface_get_data (frame->surface);
  double worst = 0;

  for (size_t i = 0; i < ew_rect_area (rect); i++)
    for (int c = 0; c < 3; c++)
      {
        const EwRect at = ew_rect_nth (rect, (int)i);
        const double level
            = expected_level (expected, at.x, at.y, c, (int)lround (1 / frame->view.scale));

        worst = fmax (worst, fabs (level - (argb[i] >> (16 - 8 * c) & 0xff)));
      }
  return worst;
}

/* Rounding alone makes half a level. */
static void
check_settles_to (Viewer *viewer, const TestImage *original, const char *settings)
{
  TestImage result = test_render (&ew_tool_smooth, original, NULL, settings);
  const double after = settled_error (viewer, EW_AFTER, &result);
  const double before = settled_error (viewer, EW_BEFORE, original);

  CHECK (after < 0.7 && before < 0.7, "%s: off by %g after, %g before", settings, after, before);
  test_image_free (&result);
}

static void
settles_to_the_result_at_any_zoom (void)
{
  const EwView views[] = { { 1, { 37, 21, 200, 150 } },
                           { 1, { 90, 50, 200, 150 } },
                           { 1 / 3.0, { 0, 0, WIDTH / 3, HEIGHT / 3 } },
                           { 0.5, { 11, 7, 120, 80 } } };
  Viewer *viewer = start (picture_of (&photo), views[0], "radius=2 threshold=12");

  for (size_t i = 0; i < G_N_ELEMENTS (views); i++)
    {
      viewer_set_view (viewer, views[i]);
      check_settles_to (viewer, &photo, "radius=2 threshold=12");
    }
  viewer_free (viewer);
}

static void
zoomed_out_starts_from_a_reduced_copy (void)
{
  Viewer *viewer = start (picture_of (&photo), (EwView){ 0.3, { 0, 0, 90, 60 } }, "radius=2");

  viewer_settle (viewer);
  CHECK (viewer->roughest == 0.25, "the roughest patch has scale %g", viewer->roughest);
  CHECK (viewer->painted == 2 * 90 * 60, "%zu pixels came", viewer->painted);
  viewer_free (viewer);
}

static void
the_last_of_many_requests_wins (void)
{
  TestImage other = test_image_scene (WIDTH, HEIGHT, 2);
  Viewer *viewer = start (picture_of (&photo), whole, "radius=1");
  uint32_t seed = 1;

  for (int i = 0; i < 120; i++)
    {
      const float dice = test_random (&seed);
      const int shift = (int)(40 * test_random (&seed));
      g_autofree char *settings = g_strdup_printf ("radius=%d threshold=%d", 1 + i % 9, 3 + shift);

      if (dice < 0.5)
        set (viewer, settings);
      else if (dice < 0.9)
        viewer_set_view (viewer, (EwView){ dice < 0.7 ? 1 : 0.5, { shift, shift / 2, 100, 70 } });
      else
        show (viewer, picture_of (i % 2 ? &photo : &other), NULL);
      g_usleep ((gulong)(3000 * test_random (&seed)));
    }
  show (viewer, picture_of (&other), NULL);
  viewer_set_view (viewer, whole);
  set (viewer, "radius=1.5 threshold=20");
  check_settles_to (viewer, &other, "radius=1.5 threshold=20");
  viewer_free (viewer);
  test_image_free (&other);
}

static void
a_refused_setting_shows_the_original_until_it_is_mended (void)
{
  Viewer *viewer = start (picture_of (&photo), whole, "edges=color engine=shiftable");

  CHECK (settled_error (viewer, EW_AFTER, &photo) < 0.7, "the original is not shown");
  CHECK (viewer->error != NULL, "no error is reported");
  set (viewer, "radius=1");
  check_settles_to (viewer, &photo, "radius=1");
  CHECK (viewer->error == NULL, "%s", viewer->error);
  viewer_free (viewer);
}

static void
a_feathered_selection_mixes_in_linear_light (void)
{
  TestImage ramp = test_image_new (WIDTH, HEIGHT, 0);
  TestImage expected = test_render (&ew_tool_smooth, &photo, NULL, "radius=2 threshold=60");
  Viewer *viewer = start (picture_of (&photo), whole, "radius=2 threshold=60");

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    for (int c = 4 * i; c < 4 * i + 3; c++)
      {
        ramp.rgba[c] = CLAMP ((i % WIDTH - 100) / 100.0f, 0, 1);
        expected.rgba[c] = photo.rgba[c] + ramp.rgba[c] * (expected.rgba[c] - photo.rgba[c]);
      }
  show (viewer, picture_of (&photo), picture_of (&ramp));
  CHECK (settled_error (viewer, EW_AFTER, &expected) < 0.7, "the mix is wrong");
  viewer_free (viewer);
  test_image_free (&ramp);
  test_image_free (&expected);
}

static void
an_attachment_renders_only_what_it_changes (void)
{
  Viewer *viewer = start (picture_of (&photo), whole, "radius=1");
  GBytes *bytes = g_bytes_new ("dab", 3);

  viewer_settle (viewer);
  set (viewer, "radius=1");
  ew_preview_set_attachment (viewer->preview, bytes, &(EwRect){ 10, 10, 30, 20 });
  viewer_settle (viewer);
  CHECK (viewer->painted == 30 * 20, "%zu pixels came", viewer->painted);
  viewer_free (viewer);
  g_bytes_unref (bytes);
}

/* A layer far too large to finish, whose readers can be held up. */
static struct
{
  pthread_mutex_t gate;
  atomic_int reads;
} endless = { .gate = PTHREAD_MUTEX_INITIALIZER };

static void
read_endless (const EwRect rect, G_GNUC_UNUSED const EwEncoding encoding, float *rgba,
              G_GNUC_UNUSED void *data)
{
  atomic_fetch_add (&endless.reads, 1);
  pthread_mutex_lock (&endless.gate);
  pthread_mutex_unlock (&endless.gate);
  memset (rgba, 0, ew_rect_area (rect) * 4 * sizeof *rgba);
}

static void
requests_do_not_wait_and_closing_cancels (void)
{
  const EwSource source
      = { { 0, 0, 40000, 40000 }, ew_space_srgb, read_endless, NULL, { 0, 0, 0 } };

  pthread_mutex_lock (&endless.gate);

  Viewer *viewer = start (ew_picture_new (&source, babl_space ("sRGB"), NULL),
                          (EwView){ 1, { 0, 0, 2000, 1000 } }, "radius=1000");

  while (atomic_load (&endless.reads) == 0)
    g_usleep (1000);
  /* The worker is stuck in a read, so these would hang if they waited for it. */
  set (viewer, "radius=900");
  viewer_set_view (viewer, (EwView){ 1, { 5, 5, 2000, 1000 } });
  show (viewer, picture_of (&photo), NULL);
  pthread_mutex_unlock (&endless.gate);
  viewer_free (viewer);
  CHECK (atomic_load (&endless.reads) < 100, "%d reads, though cancelled",
         atomic_load (&endless.reads));
}

static void
hidden_and_wild_pixels_do_not_tint_a_reduced_picture (void)
{
  const float pixels[] = { 1, 1, 1, 1, 0, 1, 0, 0, 1, 1, 1, 1, NAN, INFINITY, -1e30f, 0 };
  float sums[4] = { 0 };
  const EwShrink shrink = { .scale = 0.5, .rect = { 0, 0, 1, 1 }, .sums = sums };

  ew_shrink_add (&shrink, (EwRect){ 0, 0, 2, 2 }, pixels);
  ew_shrink_finish (&shrink, (EwRect){ 0, 0, 2, 2 });
  CHECK (sums[0] == 1 && sums[1] == 1 && sums[2] == 1 && sums[3] == 0.5f, "%g %g %g %g", sums[0],
         sums[1], sums[2], sums[3]);
}

int
main (void)
{
  babl_init ();
  threads = test_host (2);
  photo = test_image_scene (WIDTH, HEIGHT, 1);
  test_image_add_noise (&photo, 0.03f, 1);
  RUN (settles_to_the_result_at_any_zoom);
  RUN (zoomed_out_starts_from_a_reduced_copy);
  RUN (the_last_of_many_requests_wins);
  RUN (a_refused_setting_shows_the_original_until_it_is_mended);
  RUN (a_feathered_selection_mixes_in_linear_light);
  RUN (an_attachment_renders_only_what_it_changes);
  RUN (requests_do_not_wait_and_closing_cancels);
  RUN (hidden_and_wild_pixels_do_not_tint_a_reduced_picture);
  test_image_free (&photo);
  return test_finish ();
}
