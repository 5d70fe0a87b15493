/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding the sky in drawn landscapes. */
#include "core/masks/sky/sky.h"
#include "tests/core/support.h"

#define WIDTH 480
#define HEIGHT 320
/* The hills stay between these rows. */
#define PEAKS 140
#define VALLEYS 180

/* Linear, at the top of the picture and at the horizon. */
typedef struct
{
  float zenith[3], horizon[3];
} Weather;

static const Weather blue = { { 0.12f, 0.28f, 0.7f }, { 0.35f, 0.52f, 0.8f } };
static const Weather overcast = { { 0.62f, 0.64f, 0.67f }, { 0.76f, 0.77f, 0.78f } };

static const EwRect open_sky = { 0, 0, WIDTH, PEAKS - 8 };
static const EwRect ground = { 0, VALLEYS + 8, WIDTH, HEIGHT - VALLEYS - 8 };
static const EwRect everything = { 0, 0, WIDTH, HEIGHT };

static bool
is_above_hills (const int x, const int y)
{
  return y < (PEAKS + VALLEYS + (VALLEYS - PEAKS) * sin (x / 37.0)) / 2;
}

static void
draw_grass (float *pixel, uint32_t *state)
{
  const float light = 0.03f + 0.2f * test_random (state);

  pixel[0] = 0.7f * light;
  pixel[1] = light;
  pixel[2] = 0.3f * light;
}

static TestImage
landscape (const Weather *weather)
{
  TestImage image = test_image_new (WIDTH, HEIGHT, 0);
  uint32_t state = 1;

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        float *pixel = test_pixel (&image, x, y);

        for (int c = 0; c < 3; c++)
          pixel[c] = weather->zenith[c]
                     + (weather->horizon[c] - weather->zenith[c]) * (float)y / VALLEYS;
        if (!is_above_hills (x, y))
          draw_grass (pixel, &state);
      }
  test_image_add_noise (&image, 0.004f, 2);
  return image;
}

static EwError
find (const TestImage *image, const EwHost host, EwPlanes *sky)
{
  const EwSource source = test_source (image);
  EwLayer layer = ew_layer_from_source (&source);
  EwJob job = { .host = host };

  test_must (ew_planes_alloc (sky, source.extent, 1));
  ew_planes_fill (sky, NAN);

  const EwError error = ew_sky_find (&layer, sky, &job);

  ew_layer_clear (&layer);
  ew_job_clear (&job);
  return error;
}

/* Frees `image`. */
static EwPlanes
sky_of (TestImage *image)
{
  EwPlanes sky;

  test_must (find (image, test_host (2), &sky));
  test_image_free (image);
  return sky;
}

static void
check_within (const EwPlanes *sky, const EwRect rect, const float least, const float most)
{
  int wrong = 0;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      wrong += !(*ew_planes_at (sky, 0, x, y) >= least && *ew_planes_at (sky, 0, x, y) <= most);
  CHECK (wrong == 0, "%d of %d x %d pixels at %d, %d are not from %g to %g", wrong, rect.width,
         rect.height, rect.x, rect.y, least, most);
}

/* Frees `image`. */
static void
check_landscape (TestImage *image)
{
  EwPlanes sky = sky_of (image);
  int wrong = 0;

  check_within (&sky, open_sky, 1, 1);
  check_within (&sky, ground, 0, 0);
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      wrong += (*ew_planes_at (&sky, 0, x, y) > 0.5f) != is_above_hills (x, y);
  CHECK (wrong < WIDTH / 10, "%d pixels are on the wrong side", wrong);
  ew_planes_free (&sky);
}

static void
a_blue_sky_is_found (void)
{
  TestImage image = landscape (&blue);

  check_landscape (&image);
}

static void
an_overcast_sky_is_found (void)
{
  TestImage image = landscape (&overcast);

  check_landscape (&image);
}

static void
a_gray_photo_has_a_sky_too (void)
{
  TestImage image = landscape (&blue);

  for (float *pixel = image.rgba; pixel < test_pixel (&image, 0, HEIGHT); pixel += 4)
    pixel[0] = pixel[2] = pixel[1];
  check_landscape (&image);
}

static void
the_exposure_does_not_matter (void)
{
  static const float gains[] = { 0.01f, 500 };

  for (size_t i = 0; i < sizeof gains / sizeof *gains; i++)
    {
      TestImage image = landscape (&blue);

      for (int k = 0; k < 4 * WIDTH * HEIGHT; k++)
        image.rgba[k] *= k % 4 < 3 ? gains[i] : 1;
      check_landscape (&image);
    }
}

/* Slanted twigs that cross, with one side that covers half of its pixels. */
static float
twig_cover (const int x, const int y)
{
  const int rising = (x + y) % 11, falling = (x - y + HEIGHT) % 13;

  return rising < 2 || falling < 2 ? 1 : rising == 2 ? 0.5f : 0;
}

static void
gaps_between_twigs_are_sky (void)
{
  const EwRect crown = { 200, 50, 90, 80 };
  TestImage image = landscape (&blue);
  float sums[3] = { 0 }, counts[3] = { 0 };

  for (int y = crown.y; y < VALLEYS; y++)
    for (int x = crown.x; x < ew_rect_right (crown); x++)
      for (int c = 0; c < 3; c++)
        test_pixel (&image, x, y)[c] += twig_cover (x, y) * (0.02f - test_pixel (&image, x, y)[c]);

  EwPlanes sky = sky_of (&image);

  for (int y = crown.y; y < ew_rect_bottom (crown); y++)
    for (int x = crown.x; x < ew_rect_right (crown); x++)
      {
        const int halves = (int)(2 * twig_cover (x, y));

        sums[halves] += *ew_planes_at (&sky, 0, x, y);
        counts[halves]++;
      }
  for (int halves = 0; halves < 3; halves++)
    CHECK (fabsf (sums[halves] / counts[halves] - (1 - (float)halves / 2)) < 0.1f,
           "a share of %g where twigs cover %d halves", sums[halves] / counts[halves], halves);
  ew_planes_free (&sky);
}

static void
a_teal_sky_is_found (void)
{
  TestImage image = landscape (&(Weather){ { 0.42f, 0.72f, 0.6f }, { 0.5f, 0.78f, 0.64f } });

  check_landscape (&image);
}

static void
a_sky_under_a_canopy_is_found (void)
{
  const EwRect canopy = { 0, 0, WIDTH, 50 };
  TestImage image = landscape (&blue);
  uint32_t state = 4;

  for (float *pixel = image.rgba; pixel < test_pixel (&image, 0, canopy.height); pixel += 4)
    draw_grass (pixel, &state);

  EwPlanes sky = sky_of (&image);

  check_within (&sky, canopy, 0, 0.5f);
  check_within (&sky, (EwRect){ 0, 60, WIDTH, open_sky.height - 60 }, 1, 1);
  ew_planes_free (&sky);
}

static void
the_border_of_a_print_is_no_sky (void)
{
  const int width = 12;
  TestImage image = landscape (&blue);

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      if (x < width || y < width || x >= WIDTH - width || y >= HEIGHT - width)
        test_paint (&image, (EwRect){ x, y, 1, 1 }, 0, 2, 0.9f);

  EwPlanes sky = sky_of (&image);

  check_within (&sky, (EwRect){ 0, 0, WIDTH, width }, 0, 0);
  check_within (&sky, (EwRect){ 0, 0, width, HEIGHT }, 0, 0);
  check_within (&sky, ew_rect_grow (open_sky, -width), 1, 1);
  ew_planes_free (&sky);
}

static void
a_lawn_has_no_sky (void)
{
  TestImage image = test_image_new (WIDTH, HEIGHT, 0);
  uint32_t state = 1;

  for (float *pixel = image.rgba; pixel < test_pixel (&image, 0, HEIGHT); pixel += 4)
    draw_grass (pixel, &state);

  EwPlanes sky = sky_of (&image);

  check_within (&sky, everything, 0, 0);
  ew_planes_free (&sky);
}

static void
a_room_has_no_sky (void)
{
  const EwRect door = { 60, 0, 110, 250 }, carpet = { 0, 250, WIDTH, HEIGHT - 250 };
  TestImage image = test_image_new (WIDTH, HEIGHT, 0.6f);

  test_paint (&image, everything, 1, 1, 0.52f);
  test_paint (&image, everything, 2, 2, 0.4f);
  test_paint (&image, door, 0, 2, 0.25f);
  test_paint (&image, carpet, 1, 2, 0.1f);

  EwPlanes sky = sky_of (&image);

  check_within (&sky, everything, 0, 0);
  ew_planes_free (&sky);
}

static void
threads_change_nothing (void)
{
  TestImage image = landscape (&blue);
  EwPlanes one, many;
  int different = 0;

  test_image_add_noise (&image, 0.02f, 3);
  test_must (find (&image, test_host (1), &one));
  test_must (find (&image, test_host (5), &many));
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      different += *ew_planes_at (&one, 0, x, y) != *ew_planes_at (&many, 0, x, y);
  CHECK (different == 0, "%d pixels differ", different);
  check_within (&one, open_sky, 0.5f, 1);
  ew_planes_free (&one);
  ew_planes_free (&many);
  test_image_free (&image);
}

static void
tiny_and_thin_layers_get_shares (void)
{
  static const int sizes[][2]
      = { { 1, 1 }, { 2, 2 }, { 1, 40 }, { 40, 1 }, { 9, 7 }, { 3, 30000 }, { 90000, 1 } };

  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
    {
      TestImage image = test_image_new (sizes[i][0], sizes[i][1], 0.2f);

      test_paint (&image, (EwRect){ 0, 0, image.width, (image.height + 1) / 2 }, 2, 2, 0.8f);

      EwPlanes sky = sky_of (&image);

      check_within (&sky, sky.rect, 0, 1);
      ew_planes_free (&sky);
    }
}

static void
transparent_pixels_are_no_sky_and_hide_none (void)
{
  const EwRect margin = { 0, 0, WIDTH, 40 };
  TestImage image = landscape (&blue), empty = landscape (&blue);

  test_paint (&image, margin, 0, 3, 0);
  test_paint (&empty, everything, 3, 3, 0);

  EwPlanes sky = sky_of (&image), none = sky_of (&empty);

  check_within (&sky, margin, 0, 0);
  check_within (&sky, (EwRect){ 0, margin.height, WIDTH, open_sky.height - margin.height }, 1, 1);
  check_within (&sky, ground, 0, 0);
  check_within (&none, everything, 0, 0);
  ew_planes_free (&sky);
  ew_planes_free (&none);
}

static void
wild_pixels_do_not_spread (void)
{
  static const float wild[] = { NAN, INFINITY, -INFINITY, 1e38f };

  for (size_t i = 0; i < sizeof wild / sizeof *wild; i++)
    {
      TestImage image = landscape (&blue), all = test_image_new (30, 20, wild[i]);

      for (int c = 0; c < 3; c++)
        test_pixel (&image, 100 + 50 * c, 60)[c] = test_pixel (&image, 50 * c, 250)[c] = wild[i];
      check_landscape (&image);

      EwPlanes sky = sky_of (&all);

      check_within (&sky, sky.rect, 0, 0);
      ew_planes_free (&sky);
    }
}

static bool
is_out_of_patience (void *data)
{
  int *polls = data;

  return --*polls < 0;
}

static void
it_can_be_cancelled_at_any_stage (void)
{
  TestImage image = landscape (&blue);
  EwError error = ew_error_cancelled;

  for (int patience = 0; error == ew_error_cancelled; patience = 2 * patience + 1)
    {
      int polls = patience;
      EwPlanes sky;

      error = find (&image, (EwHost){ .cancelled = is_out_of_patience, .data = &polls }, &sky);
      CHECK (error == (polls < 0 ? ew_error_cancelled : NULL), "after %d polls", patience);
      CHECK (error || patience > 0, "it never asks");
      ew_planes_free (&sky);
    }
  test_image_free (&image);
}

int
main (void)
{
  RUN (a_blue_sky_is_found);
  RUN (an_overcast_sky_is_found);
  RUN (a_gray_photo_has_a_sky_too);
  RUN (the_exposure_does_not_matter);
  RUN (gaps_between_twigs_are_sky);
  RUN (a_teal_sky_is_found);
  RUN (a_sky_under_a_canopy_is_found);
  RUN (the_border_of_a_print_is_no_sky);
  RUN (a_lawn_has_no_sky);
  RUN (a_room_has_no_sky);
  RUN (threads_change_nothing);
  RUN (tiny_and_thin_layers_get_shares);
  RUN (transparent_pixels_are_no_sky_and_hide_none);
  RUN (wild_pixels_do_not_spread);
  RUN (it_can_be_cancelled_at_any_stage);
  return test_finish ();
}
