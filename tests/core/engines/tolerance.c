/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The error limit holds at every pixel, also in pictures made to break it. */
#include <math.h>

#include "tests/core/engines/common.h"

#define SIDE 96

static const float radii[] = { 1, 3, 11, INFINITY };

/* The shiftable engine's waves must cancel, which floats do only so well. */
static float
tightest (const EwEngineId engine)
{
  return engine == EW_ENGINE_SHIFTABLE ? 0.1f : 0.001f;
}

/* Calls `error` for both engines, several radii, and limits from 10 down. */
static void
check_limits (double (*error) (const EwFilter *filter))
{
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (size_t r = 0; r < sizeof radii / sizeof *radii; r++)
      for (int i = 0; i < 3; i++)
        {
          EwFilter filter = lightness_filter (engine, radii[r], 10);

          filter.quality = EW_QUALITY_DRAFT;
          filter.tolerance = 10 * powf (tightest (engine) / 10, (float)i / 2);

          const double worst = error (&filter);

          CHECK (worst <= filter.tolerance, "engine %d, radius %g: off by %g, with a limit of %g",
                 engine, filter.radius, worst, filter.tolerance);
        }
}

static double
error_in_scene (const EwFilter *filter)
{
  EwPlanes in = scene_planes (SIDE, SIDE / 2), out = filtered (&in, filter);
  const double worst = worst_error (&in, &out, filter, 60);

  ew_planes_free (&in);
  ew_planes_free (&out);
  return worst;
}

static void
holds_in_a_scene (void)
{
  check_limits (error_in_scene);
}

static void
set_pixel (const EwPlanes *planes, const int x, const int y, const float guide, const float value)
{
  *ew_planes_at (planes, GUIDE, x, y) = guide;
  *ew_planes_at (planes, FIRST_VALUE, x, y) = value;
}

/* Each has hundreds of neighbors in the tail of its range kernel, all 100 away in value. */
static double
error_at_lone_pixels (const EwFilter *filter)
{
  EwPlanes in = flat_planes (SIDE, SIDE / 2, 20);
  double worst = 0;

  for (int i = 0; i < 8; i++)
    set_pixel (&in, 5 + 12 * i, 20 + i, 45 + 4.3f * (float)i, 100);

  EwPlanes out = filtered (&in, filter);

  for (int i = 0; i < 8; i++)
    worst = fmax (worst, error_at (&in, &out, filter, 5 + 12 * i, 20 + i));
  ew_planes_free (&in);
  ew_planes_free (&out);
  return worst;
}

static void
holds_for_a_pixel_unlike_its_neighbors (void)
{
  check_limits (error_at_lone_pixels);
}

/* Likewise in the tail of the spatial kernel: the pixel's like are all beyond a moat. */
static double
error_on_an_island (const EwFilter *filter)
{
  EwPlanes in = flat_planes (SIDE, SIDE, 5);
  const int middle = SIDE / 2;
  double total = 1;

  /* The sum is made here, since the naive filter's window ends too soon for the tightest limit. */
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const double distance = hypot (x - middle, y - middle);

        if (distance < fmin (3.6 * filter->radius, middle))
          set_pixel (&in, x, y, 95, 0);
        else
          total += exp (-0.5 * pow (distance / filter->radius, 2));
      }
  set_pixel (&in, middle, middle, 5, 100);

  EwPlanes out = filtered (&in, filter);
  const double error = fabs (*ew_planes_at (&out, FIRST_VALUE, middle, middle) - 100 / total);

  ew_planes_free (&in);
  ew_planes_free (&out);
  return error;
}

static void
holds_for_a_pixel_far_from_its_like (void)
{
  check_limits (error_on_an_island);
}

/* A limit that only ever gave the most precise result would be no setting. */
static void
a_looser_limit_gives_a_rougher_result (void)
{
  for (EwEngineId engine = EW_ENGINE_SHIFTABLE; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    {
      EwFilter tight = lightness_filter (engine, 4, 10), loose = tight;

      tight.tolerance = 0.1f;
      loose.tolerance = 10;
      CHECK (error_in_scene (&loose) > 10 * error_in_scene (&tight), "engine %d", engine);
    }
}

static void
auto_goes_by_the_quality_alone (void)
{
  const EwFilter plain = lightness_filter (EW_ENGINE_AUTO, 4, 10);
  EwFilter loose = plain;

  loose.tolerance = 10;
  CHECK (ew_filter_engine (&plain) == EW_ENGINE_GAUSS_TRANSFORM, "not the cheapest engine");
  CHECK (error_in_scene (&loose) == error_in_scene (&plain), "the limit changes the result");
}

int
main (void)
{
  RUN (holds_in_a_scene);
  RUN (holds_for_a_pixel_unlike_its_neighbors);
  RUN (holds_for_a_pixel_far_from_its_like);
  RUN (a_looser_limit_gives_a_rougher_result);
  RUN (auto_goes_by_the_quality_alone);
  return test_finish ();
}
