/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/planes.h"

#include <stdint.h>
#include <string.h>

#include "core/base/memory.h"

#define LINE (EW_ALIGNMENT / (int)sizeof (float))

/* Sets all but the pointers, and returns the floats in one plane. Rows and planes are an odd number
 * of cache lines apart, or a column of pixels would compete for one cache set. */
static size_t
lay_out (EwPlanes *planes, const EwRect rect, const int channels)
{
  const ptrdiff_t lines = ew_ceil_div (rect.width, LINE) | 1;

  *planes = (EwPlanes){ .rect = rect, .channels = channels, .stride = lines * LINE };
  return (size_t)planes->stride * (size_t)(rect.height | 1);
}

static EwError
attach (EwPlanes *planes, float *memory, const size_t plane_size)
{
  if (!memory)
    {
      *planes = (EwPlanes){ 0 };
      return ew_error_memory;
    }
  for (int c = 0; c < planes->channels; c++)
    planes->plane[c] = memory + c * plane_size;
  return NULL;
}

EwError
ew_planes_borrow (EwPlanes *planes, const EwRect rect, const int channels, EwScratch *scratch)
{
  const size_t size = lay_out (planes, rect, channels);

  return attach (planes, ew_scratch_alloc (scratch, size, channels * sizeof (float)), size);
}

EwError
ew_planes_alloc (EwPlanes *planes, const EwRect rect, const int channels)
{
  const size_t size = lay_out (planes, rect, channels);
  const size_t pixel = channels * sizeof (float);

  return attach (planes,
                 size < SIZE_MAX / 2 / pixel ? ew_memory_alloc (size * pixel + EW_OVERRUN) : NULL,
                 size);
}

void
ew_planes_free (EwPlanes *planes)
{
  ew_memory_free (planes->plane[0]);
  *planes = (EwPlanes){ 0 };
}

EwPlanes
ew_planes_crop (const EwPlanes *planes, const EwRect rect)
{
  EwPlanes part = { .rect = rect, .channels = planes->channels, .stride = planes->stride };

  for (int c = 0; c < planes->channels; c++)
    part.plane[c] = ew_planes_at (planes, c, rect.x, rect.y);
  return part;
}

EwPlanes
ew_planes_select (const EwPlanes *planes, const int first, const int count)
{
  EwPlanes part = { .rect = planes->rect, .channels = count, .stride = planes->stride };

  for (int c = 0; c < count; c++)
    part.plane[c] = planes->plane[first + c];
  return part;
}

void
ew_planes_fill (const EwPlanes *planes, const float value)
{
  for (int c = 0; c < planes->channels; c++)
    for (int y = planes->rect.y; y < ew_rect_bottom (planes->rect); y++)
      {
        float *row = ew_planes_row (planes, c, y);

        for (int x = 0; x < planes->rect.width; x++)
          row[x] = value;
      }
}

void
ew_planes_fill_around (const EwPlanes *planes, const EwRect keep, const float value)
{
  const EwRect all = planes->rect;
  const EwRect hole = ew_rect_intersect (all, keep);

  if (ew_rect_is_empty (hole))
    {
      ew_planes_fill (planes, value);
      return;
    }

  const EwRect sides[] = {
    { all.x, all.y, all.width, hole.y - all.y },
    { all.x, ew_rect_bottom (hole), all.width, ew_rect_bottom (all) - ew_rect_bottom (hole) },
    { all.x, hole.y, hole.x - all.x, hole.height },
    { ew_rect_right (hole), hole.y, ew_rect_right (all) - ew_rect_right (hole), hole.height },
  };

  for (int i = 0; i < 4; i++)
    if (!ew_rect_is_empty (sides[i]))
      {
        const EwPlanes side = ew_planes_crop (planes, sides[i]);

        ew_planes_fill (&side, value);
      }
}

void
ew_planes_copy (const EwPlanes *to, const EwPlanes *from)
{
  const EwRect common = ew_rect_intersect (to->rect, from->rect);

  if (ew_rect_is_empty (common))
    return;
  for (int c = 0; c < ew_min (to->channels, from->channels); c++)
    for (int y = common.y; y < ew_rect_bottom (common); y++)
      memcpy (ew_planes_at (to, c, common.x, y), ew_planes_at (from, c, common.x, y),
              common.width * sizeof (float));
}

static int
reflect (const int at, const int size)
{
  return ew_clamp (at < 0 ? -1 - at : at < size ? at : 2 * size - 1 - at, 0, size - 1);
}

void
ew_planes_mirror (const EwPlanes *planes, const EwRect extent)
{
  const EwRect rect = planes->rect;
  const EwRect inside = ew_rect_intersect (rect, extent);

  if (ew_rect_equal (inside, rect))
    return;
  for (int c = 0; c < planes->channels; c++)
    for (int y = rect.y; y < ew_rect_bottom (rect); y++)
      {
        const int from_y = reflect (y, extent.height);

        for (int x = rect.x; x < ew_rect_right (rect); x++)
          if (x >= inside.x && x < ew_rect_right (inside) && from_y == y)
            x = ew_rect_right (inside) - 1;
          else
            *ew_planes_at (planes, c, x, y)
                = *ew_planes_at (planes, c, reflect (x, extent.width), from_y);
      }
}
