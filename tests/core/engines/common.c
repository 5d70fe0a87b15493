/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/engines/common.h"

#include <math.h>

EwPlanes
flat_planes (const int width, const int height, const float level)
{
  const float values[] = { [GUIDE] = level, [WEIGHT] = 1 };
  EwPlanes planes;

  test_must (ew_planes_alloc (&planes, (EwRect){ 0, 0, width, height }, WEIGHT + 1));
  for (int c = 0; c <= WEIGHT; c++)
    {
      const EwPlanes plane = ew_planes_select (&planes, c, 1);

      ew_planes_fill (&plane, values[c]);
    }
  return planes;
}

EwPlanes
scene_planes (const int width, const int height)
{
  TestImage scene = test_image_scene (width, height, 3);
  const EwSource source = test_source (&scene);
  const EwPlanes planes = test_fetch (ew_field_from_source (&source, source.extent, EW_MODEL_LAB));

  test_image_free (&scene);
  return planes;
}

EwFilter
lightness_filter (const EwEngineId engine, const float radius, const float threshold)
{
  return (EwFilter){ .radius = radius,
                     .threshold = threshold,
                     .guides = 1,
                     .values = 2,
                     .filter_guide = true,
                     .quality = EW_QUALITY_BEST,
                     .engine = engine };
}

EwPlanes
filtered (const EwPlanes *in, const EwFilter *filter)
{
  return test_fetch (ew_field_filter (test_field (in), filter));
}

/* NaN is the worst of all. */
static double
worse (const double a, const double b)
{
  return isnan (a) || a > b ? a : b;
}

double
error_at (const EwPlanes *in, const EwPlanes *out, const EwFilter *filter, const int x, const int y)
{
  double wanted[EW_MAX_VALUES], worst = 0;

  test_naive_at (in, filter, x, y, wanted);
  for (int c = 0; c < out->channels - 1; c++)
    worst = worse (worst, fabs (*ew_planes_at (out, c, x, y) - wanted[c]));
  return worst;
}

double
worst_error (const EwPlanes *in, const EwPlanes *out, const EwFilter *filter, const int count)
{
  uint32_t state = 5;
  double worst = 0;

  for (int i = 0; i < count; i++)
    {
      const EwRect at
          = ew_rect_nth (in->rect, (int)(test_random (&state) * (double)ew_rect_area (in->rect)));

      worst = worse (worst, error_at (in, out, filter, at.x, at.y));
    }
  return worst;
}
