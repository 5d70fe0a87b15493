/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/resize.h"

#include "core/fields/kernels.h"

/* A reduction reads its input in pieces of about this many pixels, however large its factor. */
#define PIECE_WIDTH 512
#define PIECE_HEIGHT 64

typedef struct
{
  EwField field;
  int factor;
} ResizeField;

int
ew_reduction_for (const EwRect extent, const int longest_side, const size_t most_pixels)
{
  int factor = 1;

  while (ew_ceil_div (ew_max (extent.width, extent.height), factor) > longest_side
         || ew_rect_area (ew_rect_to_cells (extent, factor)) > most_pixels)
    factor *= 2;
  return factor;
}

static EwError
reduce_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const int factor = ((ResizeField *)field)->factor;

  return ew_field_prepare_inputs (field, ew_rect_from_cells (rect, factor), job);
}

/* Adds the weighted pixels of `rect` to the sums of their squares. Each square is summed down its
 * columns and then across, in the same order whatever was asked for. */
static EwError
add_piece (const ResizeField *self, const EwRect rect, const EwPlanes *sums, EwScratch *scratch)
{
  const int factor = self->factor;
  EwPlanes in, columns;

  EW_TRY (ew_field_borrow (self->field.inputs[0], rect, &in, scratch));
  EW_TRY (ew_planes_borrow (&columns, (EwRect){ rect.x, 0, rect.width, 1 }, in.channels, scratch));
  for (int y = rect.y; y < ew_rect_bottom (rect);)
    {
      const int end = ew_min ((y / factor + 1) * factor, ew_rect_bottom (rect));
      const EwPlanes rows = ew_planes_crop (&in, (EwRect){ rect.x, y, rect.width, end - y });

      EW_SIMD_PICK (ew_field_kernels)->sum_columns (&rows, &columns);
      for (int c = 0; c < in.channels; c++)
        {
          float *sum = ew_planes_at (sums, c, rect.x / factor, y / factor);

          for (int x = 0; x < rect.width; x += factor, sum++)
            for (int i = x; i < ew_min (x + factor, rect.width); i++)
              *sum += columns.plane[c][i];
        }
      y = end;
    }
  return NULL;
}

static void
divide_sums (const ResizeField *self, const EwPlanes *sums)
{
  const EwRect extent = ew_field_extent (self->field.inputs[0]);
  const int last = sums->channels - 1;

  for (int y = sums->rect.y; y < ew_rect_bottom (sums->rect); y++)
    for (int x = sums->rect.x; x < ew_rect_right (sums->rect); x++)
      {
        const EwRect square = ew_rect_from_cells ((EwRect){ x, y, 1, 1 }, self->factor);
        float *weight = ew_planes_at (sums, last, x, y);
        const float scale = *weight > 1e-20f ? 1 / *weight : 0;

        for (int c = 0; c < last; c++)
          *ew_planes_at (sums, c, x, y) *= scale;
        *weight /= (float)ew_rect_area (ew_rect_intersect (square, extent));
      }
}

static EwError
reduce_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const ResizeField *self = (const ResizeField *)field;
  const int factor = self->factor;
  const EwRect area = ew_rect_intersect (ew_rect_from_cells (out->rect, factor),
                                         ew_field_extent (field->inputs[0]));
  const int width = ew_max (PIECE_WIDTH / factor, 1) * factor;
  const int height = ew_max (PIECE_HEIGHT / factor, 1) * factor;

  ew_planes_fill (out, 0);
  for (int y = area.y; y < ew_rect_bottom (area); y += height)
    for (int x = area.x; x < ew_rect_right (area); x += width)
      {
        const EwScratch mark = *scratch;

        EW_TRY (add_piece (self, ew_rect_intersect ((EwRect){ x, y, width, height }, area), out,
                           scratch));
        ew_scratch_rewind (scratch, mark);
      }
  divide_sums (self, out);
  return NULL;
}

static EwField *
resize_new (const EwFieldClass *klass, EwField *input, const int factor, const int width,
            const int height)
{
  ResizeField *self = ew_field_new (klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->factor = factor;
  self->field.width = width;
  self->field.height = height;
  return &self->field;
}

EwField *
ew_field_reduce (EwField *input, const int factor)
{
  static const EwFieldClass klass = { .prepare = reduce_prepare, .read = reduce_read };

  if (!input)
    return NULL;
  return resize_new (&klass, input, factor, ew_ceil_div (input->width, factor),
                     ew_ceil_div (input->height, factor));
}

/* The small pixels that `rect` lies between. */
static EwRect
enlarge_needs (const EwField *field, const EwRect rect)
{
  const EwRect squares = ew_rect_to_cells (rect, ((const ResizeField *)field)->factor);

  return ew_rect_intersect (ew_rect_grow (squares, 1), ew_field_extent (field->inputs[0]));
}

static EwError
enlarge_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  return ew_field_prepare_inputs (field, enlarge_needs (field, rect), job);
}

typedef struct
{
  int before, after;
  float share; /* of `after` */
} Between;

static Between
between (const int position, const int factor, const int size)
{
  /* In half pixels, from the first square's center. */
  const int offset = 2 * position + 1 - factor;
  const int before = ew_floor_div (offset, 2 * factor);

  return (Between){ ew_clamp (before, 0, size - 1), ew_clamp (before + 1, 0, size - 1),
                    (float)(offset - before * 2 * factor) / (float)(2 * factor) };
}

static EwError
enlarge_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwField *input = field->inputs[0];
  const int factor = ((const ResizeField *)field)->factor;
  const EwRect needed = enlarge_needs (field, out->rect);
  const int width = out->rect.width;
  Between *across = ew_scratch_alloc (scratch, width, sizeof *across);
  EwPlanes in, wide;

  if (!across)
    return ew_error_memory;
  EW_TRY (ew_field_borrow (input, needed, &in, scratch));
  EW_TRY (ew_planes_borrow (&wide, (EwRect){ 0, needed.y, width, needed.height }, 1, scratch));
  for (int x = 0; x < width; x++)
    across[x] = between (out->rect.x + x, factor, input->width);

  for (int c = 0; c < out->channels; c++)
    {
      for (int y = needed.y; y < ew_rect_bottom (needed); y++)
        {
          const float *from = ew_planes_row (&in, c, y);
          float *to = ew_planes_row (&wide, 0, y);

          for (int x = 0; x < width; x++)
            {
              const float before = from[across[x].before - needed.x];

              to[x] = before + across[x].share * (from[across[x].after - needed.x] - before);
            }
        }
      for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
        {
          const Between down = between (y, factor, input->height);

          EW_SIMD_PICK (ew_field_kernels)
              ->mix (ew_planes_row (&wide, 0, down.before), ew_planes_row (&wide, 0, down.after),
                     down.share, ew_planes_row (out, c, y), width);
        }
    }
  return NULL;
}

EwField *
ew_field_enlarge (EwField *input, const int factor, const int width, const int height)
{
  static const EwFieldClass klass = { .prepare = enlarge_prepare, .read = enlarge_read };

  return resize_new (&klass, input, factor, width, height);
}
