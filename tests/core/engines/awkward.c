/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The shiftable and Gauss transform engines in pieces, at their extremes and on hostile pixels. */
#include <math.h>
#include <string.h>

#include "tests/core/engines/common.h"

/* One for which squares are computed on their own, and one for which they share summaries. */
static const float radii[] = { 2.5f, 12 };

/* Counts the pixels of `a` that have weight and differ in `b`. */
static int
count_changed (const EwPlanes *a, const EwPlanes *b)
{
  int count = 0;

  for (int y = 0; y < a->rect.height; y++)
    for (int x = 0; x < a->rect.width; x++)
      for (int c = 0; c < WEIGHT && *ew_planes_at (a, WEIGHT, x, y) > 0; c++)
        count += *ew_planes_at (a, c, x, y) != *ew_planes_at (b, c, x, y);
  return count;
}

static void
check_pieces (const EwPlanes *in, const EwFilter *filter, const int width, const int height)
{
  EwPlanes whole = filtered (in, filter), pieced = flat_planes (in->rect.width, in->rect.height, 0);
  EwField *field = test_need (ew_field_filter (test_field (in), filter));
  EwJob job = { .host = test_host (1) };

  for (int y = in->rect.height - height; y > -height; y -= height)
    for (int x = in->rect.width - width; x > -width; x -= width)
      {
        const EwPlanes piece = ew_planes_crop (
            &pieced, ew_rect_intersect ((EwRect){ x, y, width, height }, in->rect));

        ew_job_next_round (&job);
        test_must (ew_field_fetch (field, &piece, &job));
      }
  CHECK (count_changed (&whole, &pieced) == 0, "engine %d, radius %g, threshold %g: %d differ",
         filter->engine, filter->radius, filter->threshold, count_changed (&whole, &pieced));
  ew_field_unref (field);
  ew_job_clear (&job);
  ew_planes_free (&whole);
  ew_planes_free (&pieced);
}

static void
pieces_and_threads_change_no_bit (void)
{
  static const float more_radii[] = { 0.8f, 2.5f, 8, 12, 70, INFINITY };
  EwPlanes in = scene_planes (290, 70);

  *ew_planes_at (&in, GUIDE, 100, 30) = 3000;
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (size_t r = 0; r < sizeof more_radii / sizeof *more_radii; r++)
      {
        const EwFilter filter = lightness_filter (engine, more_radii[r], 20);

        check_pieces (&in, &filter, 97, 41);
      }
  ew_planes_free (&in);
}

/* So many terms that no tile's summary is kept. */
static void
the_lean_way_gives_the_same_filter (void)
{
  EwPlanes in = flat_planes (270, 6, 0);
  uint32_t state = 1;

  for (int y = 0; y < 6; y++)
    for (int x = 0; x < 270; x++)
      *ew_planes_at (&in, GUIDE, x, y) = 100 * test_random (&state);
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    {
      const EwFilter filter = lightness_filter (engine, 11, 0.1f);
      EwPlanes out = filtered (&in, &filter);
      const double worst = worst_error (&in, &out, &filter, 300);

      CHECK (worst < 0.02, "engine %d: off by %g", engine, worst);
      check_pieces (&in, &filter, 150, 6);
      ew_planes_free (&out);
    }
  ew_planes_free (&in);
}

static void
wild_pixels_count_as_transparent (void)
{
  static const float wild[] = { NAN, INFINITY, -INFINITY, 1e30f };
  EwPlanes spoilt = scene_planes (90, 50), holed = scene_planes (90, 50);

  for (int i = 0; i < 4; i++)
    {
      *ew_planes_at (&spoilt, i, 10 + 20 * i, 25) = wild[i];
      *ew_planes_at (&holed, WEIGHT, 10 + 20 * i, 25) = 0;
      *ew_planes_at (&holed, GUIDE, 10 + 20 * i, 25) = 140;
    }
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (int r = 0; r < 2; r++)
      {
        const EwFilter filter = lightness_filter (engine, radii[r], 10);
        EwPlanes got = filtered (&spoilt, &filter), wanted = filtered (&holed, &filter);

        CHECK (count_changed (&wanted, &got) == 0, "engine %d, radius %g", engine, radii[r]);
        CHECK (isnan (*ew_planes_at (&got, GUIDE, 30, 25)), "a wild pixel is not marked");
        ew_planes_free (&got);
        ew_planes_free (&wanted);
      }
  ew_planes_free (&spoilt);
  ew_planes_free (&holed);
}

/* Lamps far above white, a slope through many slabs, and a patch below black. */
static void
values_beyond_black_and_white_are_filtered (void)
{
  EwPlanes in = scene_planes (80, 60);

  for (int y = 0; y < 20; y++)
    for (int x = 0; x < 80; x++)
      *ew_planes_at (&in, GUIDE, x, y) += x < 10 ? 9e4f : x < 20 ? -300 : 5 * (float)(x - 20);
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (int r = 0; r < 2; r++)
      {
        const EwFilter filter = lightness_filter (engine, radii[r], 10);
        EwPlanes out = filtered (&in, &filter);
        const double worst = worst_error (&in, &out, &filter, 300);

        CHECK (worst < 0.3, "engine %d, radius %g: off by %g", engine, radii[r], worst);
        ew_planes_free (&out);
      }
  ew_planes_free (&in);
}

static void
a_pixel_with_no_weight_in_reach_keeps_its_values (void)
{
  EwPlanes in = flat_planes (60, 40, 10);

  *ew_planes_at (&in, GUIDE, 30, 20) = 90;
  *ew_planes_at (&in, WEIGHT, 30, 20) = 0;
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (int r = 0; r < 2; r++)
      {
        const EwFilter filter = lightness_filter (engine, radii[r], 3);
        EwPlanes out = filtered (&in, &filter);
        const float got = *ew_planes_at (&out, GUIDE, 30, 20);

        CHECK (got == 90, "engine %d, radius %g: %g", engine, radii[r], got);
        ew_planes_free (&out);
      }
  ew_planes_free (&in);
}

static void
too_wide_a_range_is_refused_with_its_cause (void)
{
  EwPlanes in = flat_planes (100, 100, 0), out = flat_planes (100, 100, 0);
  EwJob job = { .host = test_host (2) };

  for (int i = 0; i < 100 * 100; i++)
    *ew_planes_at (&in, GUIDE, i % 100, i / 100) = 500 * (float)i;
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (int r = 0; r < 2; r++)
      {
        const EwFilter filter = lightness_filter (engine, radii[r], 0.1f);
        EwField *field = test_need (ew_field_filter (test_field (&in), &filter));
        const EwError error = ew_field_fetch (field, &out, &job);

        CHECK (error && strstr (error, "range too widely"), "%s", error ? error : "accepted");
        ew_field_unref (field);
      }
  ew_job_clear (&job);
  ew_planes_free (&in);
  ew_planes_free (&out);
}

int
main (void)
{
  RUN (pieces_and_threads_change_no_bit);
  RUN (the_lean_way_gives_the_same_filter);
  RUN (wild_pixels_count_as_transparent);
  RUN (values_beyond_black_and_white_are_filtered);
  RUN (a_pixel_with_no_weight_in_reach_keeps_its_values);
  RUN (too_wide_a_range_is_refused_with_its_cause);
  return test_finish ();
}
