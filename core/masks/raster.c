/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/raster.h"

#include "core/base/ramp.h"
#include "core/base/shared.h"

/* Along each side of a pixel, where the raster is finer than the field. */
#define MOST_SAMPLES 4

typedef struct
{
  EwField field;
  const EwRaster *raster;
  EwPlacement back; /* from the field to the raster */
  int samples;
  bool is_aligned; /* the two have the same pixels */
} RasterField;

EwRaster *
ew_raster_new (const int width, const int height)
{
  EwRaster *raster = ew_shared_new (sizeof *raster + (size_t)width * height);

  if (raster)
    *raster = (EwRaster){ width, height };
  return raster;
}

static EwError
fill_tile (const EwPlanes *tile, EwScratch *scratch, void *data)
{
  EwRaster *raster = data;

  (void)scratch;
  for (int y = tile->rect.y; y < ew_rect_bottom (tile->rect); y++)
    {
      const float *from = ew_planes_row (tile, 0, y);
      uint8_t *restrict to = raster->pixels + (size_t)y * raster->width;

      for (int x = 0; x < tile->rect.width; x++)
        to[tile->rect.x + x] = (uint8_t)(255 * ew_ramp (from[x], 0, 1) + 0.5f);
    }
  return NULL;
}

EwError
ew_raster_compute (EwField *mask, const EwRaster **raster, EwJob *job)
{
  EwRaster *filled = mask ? ew_raster_new (mask->width, mask->height) : NULL;
  const EwError error = filled
                            ? ew_field_scan (mask, ew_field_extent (mask), fill_tile, filled, job)
                            : ew_error_memory;

  ew_field_unref (mask);
  if (error)
    ew_shared_unref (filled);
  *raster = error ? NULL : filled;
  return error;
}

EwRect
ew_raster_bounds (const EwRaster *raster)
{
  EwRect bounds = { 0 };

  for (int y = 0; y < raster->height; y++)
    {
      const uint8_t *row = raster->pixels + (size_t)y * raster->width;
      int first = 0, end = raster->width;

      while (first < end && row[first] == 0)
        first++;
      while (first < end && row[end - 1] == 0)
        end--;
      bounds = ew_rect_union (bounds, (EwRect){ first, y, end - first, 1 });
    }
  return bounds;
}

/* Bilinear, from 0 to 255. */
static float
between (const EwRaster *raster, double x, double y)
{
  const int last_x = raster->width - 1, last_y = raster->height - 1;

  x = x > 0.5 ? (x - 0.5 < last_x ? x - 0.5 : last_x) : 0;
  y = y > 0.5 ? (y - 0.5 < last_y ? y - 0.5 : last_y) : 0;

  const int left = (int)x, top = (int)y, next = left < last_x;
  const float across = (float)(x - left), down = (float)(y - top);
  const uint8_t *above = raster->pixels + (size_t)top * raster->width + left;
  const uint8_t *below = top < last_y ? above + raster->width : above;
  const float upper = (float)above[0] + across * (float)(above[next] - above[0]);
  const float lower = (float)below[0] + across * (float)(below[next] - below[0]);

  return upper + down * (lower - upper);
}

EwError
ew_placed_halve (EwPlaced *placed)
{
  const EwRaster *whole = placed->raster;
  const EwPlacement twice = ew_placement_stretch (2, 2);
  EwRaster *half = ew_raster_new (ew_ceil_div (whole->width, 2), ew_ceil_div (whole->height, 2));

  if (!half)
    return ew_error_memory;
  for (int y = 0; y < half->height; y++)
    for (int x = 0; x < half->width; x++)
      half->pixels[(size_t)y * half->width + x]
          = (uint8_t)(between (whole, 2 * x + 1, 2 * y + 1) + 0.5f);
  ew_shared_unref (whole);
  *placed = (EwPlaced){ half, ew_placement_chain (&twice, &placed->place) };
  return NULL;
}

bool
ew_placed_equal (const EwPlaced *a, const EwPlaced *b)
{
  for (int i = 0; i < 6; i++)
    if (a->place.m[i] != b->place.m[i])
      return false;
  return a->raster == b->raster;
}

static EwPlacement
place_at (const EwPlaced *placed, const double scale)
{
  const EwPlacement shrink = ew_placement_stretch (scale, scale);

  return ew_placement_chain (&placed->place, &shrink);
}

EwRect
ew_placed_bounds (const EwPlaced *placed, const EwRect extent, const double scale)
{
  const EwPlacement place = place_at (placed, scale);
  const EwRect own = ew_raster_bounds (placed->raster);
  const float far = 1e12f;
  const float xs[2]
      = { own.x > 0 ? (float)own.x - 1 : -far,
          ew_rect_right (own) < placed->raster->width ? (float)ew_rect_right (own) + 1 : far };
  const float ys[2]
      = { own.y > 0 ? (float)own.y - 1 : -far,
          ew_rect_bottom (own) < placed->raster->height ? (float)ew_rect_bottom (own) + 1 : far };
  EwRect bounds = { 0 };

  for (int i = 0; i < 4 && !ew_rect_is_empty (own); i++)
    {
      float x = xs[i % 2], y = ys[i / 2];

      ew_placement_apply (&place, &x, &y);
      x = fminf (fmaxf (x, -4), (float)extent.width + 4);
      y = fminf (fmaxf (y, -4), (float)extent.height + 4);
      bounds = ew_rect_union (bounds, (EwRect){ (int)x - 2, (int)y - 2, 4, 4 });
    }
  return ew_rect_intersect (bounds, extent);
}

static float
sample (const RasterField *self, const int x, const int y)
{
  const double *m = self->back.m, step = 1.0 / self->samples;
  float sum = 0;

  for (int row = 0; row < self->samples; row++)
    for (int column = 0; column < self->samples; column++)
      {
        const double u = x + (column + 0.5) * step, v = y + (row + 0.5) * step;

        sum += between (self->raster, m[0] * u + m[1] * v + m[2], m[3] * u + m[4] * v + m[5]);
      }
  return sum / (float)(255 * self->samples * self->samples);
}

static EwError
raster_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const RasterField *self = (const RasterField *)field;
  const EwRect rect = out->rect;

  (void)scratch;
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      float *restrict to = ew_planes_row (out, 0, y);

      if (self->is_aligned)
        for (int x = 0; x < rect.width; x++)
          to[x] = (float)self->raster->pixels[(size_t)y * field->width + rect.x + x] / 255;
      else
        for (int x = 0; x < rect.width; x++)
          to[x] = sample (self, rect.x + x, y);
    }
  return NULL;
}

static void
raster_clear (EwField *field)
{
  ew_shared_unref (((RasterField *)field)->raster);
}

EwField *
ew_placed_field (const EwPlaced *placed, const EwRect extent, const double scale)
{
  static const EwFieldClass klass = { .read = raster_read, .clear = raster_clear };
  const EwPlacement place = place_at (placed, scale);
  const double *m = place.m;
  const double astray = (fabs (m[0] - 1) + fabs (m[3])) * extent.width
                        + (fabs (m[1]) + fabs (m[4] - 1)) * extent.height + fabs (m[2])
                        + fabs (m[5]);
  RasterField *self = ew_field_new (&klass, sizeof *self, NULL, 0);

  if (!self)
    return NULL;
  self->field.width = extent.width;
  self->field.height = extent.height;
  self->field.channels = 1;
  self->raster = ew_shared_ref (placed->raster);
  self->back = ew_placement_invert (&place);
  self->samples = (int)fmin (fmax (round (1 / ew_placement_scale (&place)), 1), MOST_SAMPLES);
  self->is_aligned = astray < 0.01 && extent.width == placed->raster->width
                     && extent.height == placed->raster->height;
  return &self->field;
}
