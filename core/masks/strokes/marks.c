/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/strokes/marks.h"

#include <stdlib.h>
#include <string.h>

#include "core/fields/resize.h"
#include "core/masks/per-pixel.h"
#include "core/masks/strokes/painting.h"

#include <limits.h>

#define MAX_PIXELS (1 << 21)

typedef struct
{
  const EwMarks *marks;
  float least_alpha;
} Reading;

int
ew_marks_factor (const EwLayer *layer)
{
  return ew_reduction_for (layer->extent, INT_MAX, MAX_PIXELS);
}

EwError
ew_marks_alloc (EwMarks *marks, const EwRect rect)
{
  *marks = (EwMarks){ rect, ew_per_pixel_alloc (rect, 1) };
  if (!marks->sides)
    return ew_error_memory;
  memset (marks->sides, EW_SIDE_OPEN, ew_rect_area (rect));
  return NULL;
}

void
ew_marks_free (EwMarks *marks)
{
  free (marks->sides);
  *marks = (EwMarks){ 0 };
}

static uint8_t *
mark_at (const EwMarks *marks, const int x, const int y)
{
  return &marks->sides[(size_t)y * marks->rect.width + x];
}

static EwError
read_layer_tile (const EwPlanes *tile, EwScratch *scratch, void *data)
{
  const Reading *reading = data;

  (void)scratch;
  for (int y = tile->rect.y; y < ew_rect_bottom (tile->rect); y++)
    for (int x = tile->rect.x; x < ew_rect_right (tile->rect); x++)
      if (*ew_planes_at (tile, 3, x, y) > reading->least_alpha)
        {
          float sum = 0;

          for (int c = 0; c < 3; c++)
            sum += *ew_planes_at (tile, c, x, y);
          *mark_at (reading->marks, x, y) = sum > 1.5f ? EW_SIDE_IN : EW_SIDE_OUT;
        }
  return NULL;
}

EwError
ew_marks_read_layer (EwMarks *marks, const EwLayer *layer, const EwLayer *strokes,
                     const float scale, EwJob *job)
{
  const EwRect extent = layer->extent;
  const int factor = ew_marks_factor (layer);
  /* A line one pixel wide must still count after the reduction. */
  Reading reading = { marks, 0.25f * scale / (float)factor };

  EW_TRY (ew_marks_alloc (marks, ew_rect_to_cells (extent, factor)));
  if (!strokes)
    return NULL;
  EwField *field = ew_field_reduce (ew_layer_field (strokes, extent, EW_MODEL_PERCEPTUAL), factor);
  const EwError error = field ? ew_field_scan (field, marks->rect, read_layer_tile, &reading, job)
                              : ew_error_memory;
  ew_field_unref (field);
  if (error)
    ew_marks_free (marks);
  return error;
}

static EwError
read_painting_tile (const EwPlanes *tile, EwScratch *scratch, void *data)
{
  const Reading *reading = data;

  (void)scratch;
  for (int y = tile->rect.y; y < ew_rect_bottom (tile->rect); y++)
    {
      const float *included = ew_planes_row (tile, EW_PAINT_INCLUDED, y);
      const float *covered = ew_planes_row (tile, EW_PAINT_COVERED, y);
      uint8_t *sides = mark_at (reading->marks, tile->rect.x, y);

      for (int x = 0; x < tile->rect.width; x++)
        if (covered[x] > reading->least_alpha)
          sides[x] = 2 * included[x] > covered[x] ? EW_SIDE_IN : EW_SIDE_OUT;
    }
  return NULL;
}

EwError
ew_marks_add_painting (const EwMarks *marks, EwField *painting, EwJob *job)
{
  return ew_field_scan (painting, marks->rect, read_painting_tile, &(Reading){ marks, 0.5f }, job);
}

EwError
ew_marks_halve (EwMarks *half, const EwMarks *marks)
{
  EW_TRY (ew_marks_alloc (half, ew_rect_to_cells (marks->rect, 2)));
  for (int y = 0; y < half->rect.height; y++)
    for (int x = 0; x < half->rect.width; x++)
      {
        int votes = 0;

        for (int i = 0; i < 4; i++)
          {
            const int side = *mark_at (marks, ew_min (2 * x + i % 2, marks->rect.width - 1),
                                       ew_min (2 * y + i / 2, marks->rect.height - 1));

            votes += (side == EW_SIDE_IN) - (side == EW_SIDE_OUT);
          }
        if (votes != 0)
          *mark_at (half, x, y) = votes > 0 ? EW_SIDE_IN : EW_SIDE_OUT;
      }
  return NULL;
}
