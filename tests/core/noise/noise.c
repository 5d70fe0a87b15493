/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The noise estimator, on noise that is known. */
#include "core/noise/noise.h"

#include <math.h>

#include "core/noise/measure.h"
#include "tests/core/support.h"

#define SIDE 272

/* `other` may be NULL. */
static EwNoise
measure (const TestImage *image, const TestImage *other)
{
  const EwSource sources[2] = { test_source (image), test_source (other ? other : image) };
  EwField *first = ew_field_from_source (&sources[0], sources[0].extent, EW_MODEL_LAB);
  EwField *second = ew_field_from_source (&sources[1], sources[0].extent, EW_MODEL_LAB);
  EwJob job = { .host = test_host (2) };
  EwNoise noise;

  test_must (other ? ew_noise_measure_between (first, second, &noise, &job)
                   : ew_noise_measure (first, &noise, &job));
  ew_field_unref (first);
  ew_field_unref (second);
  ew_job_clear (&job);
  return noise;
}

/* Takes over `clean`. */
static EwNoise
measure_with (TestImage clean, const TestNoise added)
{
  TestImage noisy = test_noisy (&clean, added);
  const EwNoise noise = measure (&noisy, NULL);

  test_image_free (&clean);
  test_image_free (&noisy);
  return noise;
}

static void
check_totals (const EwNoise *noise, const TestNoise *added, const double tolerance)
{
  for (int c = 0; c < 3; c++)
    CHECK (fabs (noise->total[c] / added->sigma[c] - 1.0) < tolerance, "channel %d: %g for %g", c,
           noise->total[c], added->sigma[c]);
}

static void
finds_each_channel_apart (void)
{
  const TestNoise added = { .sigma = { 1.5f, 3, 6 } };
  const EwNoise noise = measure_with (test_image_new (SIDE, SIDE, 0.2f), added);

  check_totals (&noise, &added, 0.06);
}

static void
does_not_count_edges (void)
{
  const TestNoise added = { .sigma = { 3, 4, 4 } };
  const EwNoise noise = measure_with (test_discs (SIDE, SIDE, 1), added);

  check_totals (&noise, &added, 0.1);
}

static void
tells_blotches_from_grain (void)
{
  const EwNoise white
      = measure_with (test_image_new (SIDE, SIDE, 0.2f), (TestNoise){ .sigma = { 2, 2, 2 } });
  const TestNoise added = { .sigma = { 2, 2, 2 }, .grain = 3 };
  const EwNoise blotchy = measure_with (test_image_new (SIDE, SIDE, 0.2f), added);

  for (int c = 0; c < 3; c++)
    {
      const float halved = white.sigma[1][c][4] / white.sigma[0][c][4];
      const float kept = blotchy.sigma[1][c][4] / blotchy.sigma[0][c][4];

      CHECK (fabsf (halved - 0.5f) < 0.05f && kept > 1, "channel %d: %g and %g", c, halved, kept);
    }
  check_totals (&blotchy, &added, 0.2);
}

static void
follows_the_tone (void)
{
  TestImage ramp = test_image_new (2 * SIDE, SIDE / 2, 0);

  for (int x = 0; x < ramp.width; x++)
    test_lighten (&ramp, (EwRect){ x, 0, 1, ramp.height }, 100.0 * x / ramp.width);

  const EwNoise noise = measure_with (ramp, (TestNoise){ .sigma = { 4, 4, 4 }, .in_white = 0.75f });

  for (int t = 1; t < EW_NOISE_TONES - 1; t++)
    {
      const double wanted = 4 * (1 - 0.75 * t / (EW_NOISE_TONES - 1));

      CHECK (fabs (noise.sigma[0][0][t] / wanted - 1) < 0.1, "tone %d: %g for %g", t,
             noise.sigma[0][0][t], wanted);
    }
}

static void
stripes_are_not_noise (void)
{
  TestImage stripes = test_image_new (SIDE, SIDE, 0.2f);

  for (int x = 0; x < SIDE; x += 5)
    test_lighten (&stripes, (EwRect){ x, 0, 2, SIDE }, 6);

  const EwNoise noise = measure_with (stripes, (TestNoise){ .sigma = { 0.2f, 0.2f, 0.2f } });

  CHECK (noise.total[0] < 0.3f, "found %g", noise.total[0]);
}

static void
skips_what_is_hidden_wild_or_clipped (void)
{
  const TestNoise added = { .sigma = { 2, 2, 2 } };
  TestImage flat = test_image_new (SIDE, SIDE, 0.2f), noisy = test_noisy (&flat, added);
  TestImage hidden = test_noisy (&flat, (TestNoise){ .sigma = { 0.5f, 0.5f, 0.5f } });

  for (int i = 0; i < 4 * SIDE * 100; i++)
    noisy.rgba[i] = i % 4 < 3 ? hidden.rgba[i] : 0;
  test_paint (&noisy, (EwRect){ 0, 100, 100, 172 }, 0, 2, 1);
  test_paint (&noisy, (EwRect){ 150, 150, 1, 1 }, 0, 0, NAN);
  test_paint (&noisy, (EwRect){ 200, 220, 1, 1 }, 1, 1, 1e30f);

  const EwNoise noise = measure (&noisy, NULL);

  check_totals (&noise, &added, 0.08);
  test_image_free (&flat);
  test_image_free (&noisy);
  test_image_free (&hidden);
}

static void
finds_none_in_flat_or_tiny_pictures (void)
{
  const EwNoise flat = measure_with (test_image_new (99, 77, 0.2f), (TestNoise){ .grain = 1 });
  const EwNoise tiny = measure_with (test_image_new (1, 1, 0.2f), (TestNoise){ .sigma = { 5 } });

  CHECK (flat.total[0] == 0 && tiny.total[0] == 0, "%g and %g", flat.total[0], tiny.total[0]);
}

static void
two_shots_see_through_texture (void)
{
  const TestNoise added = { .sigma = { 1, 2, 2 }, .seed = 1 };
  TestImage flat = test_image_new (SIDE, SIDE, 0.2f);
  TestImage sand = test_noisy (&flat, (TestNoise){ .sigma = { 5, 2, 2 }, .seed = 77 });
  TestImage first = test_noisy (&sand, added);
  TestImage second = test_noisy (&sand, (TestNoise){ .sigma = { 1, 2, 2 }, .seed = 2 });
  const EwNoise noise = measure (&first, &second);

  check_totals (&noise, &added, 0.06);
  test_image_free (&flat);
  test_image_free (&sand);
  test_image_free (&first);
  test_image_free (&second);
}

int
main (void)
{
  RUN (finds_each_channel_apart);
  RUN (does_not_count_edges);
  RUN (tells_blotches_from_grain);
  RUN (follows_the_tone);
  RUN (stripes_are_not_noise);
  RUN (skips_what_is_hidden_wild_or_clipped);
  RUN (finds_none_in_flat_or_tiny_pictures);
  RUN (two_shots_see_through_texture);
  return test_finish ();
}
