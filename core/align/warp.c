/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/align/warp.h"

#include <math.h>

#include "core/align/warp-kernels.h"
#include "core/base/ramp.h"

/* The cubic reads two pixels each way; one more allows for rounding. */
#define CUBIC_MARGIN 3

typedef struct
{
  EwField field;
  EwMesh mesh;
  EwBorder border;
} WarpField;

EwError
ew_mesh_init (EwMesh *mesh, const int width, const int height, const int step)
{
  const EwRect nodes = { 0, 0, ew_ceil_div (width, step) + 1, ew_ceil_div (height, step) + 1 };

  mesh->step = step;
  EW_TRY (ew_planes_alloc (&mesh->nodes, nodes, 2));
  ew_planes_fill (&mesh->nodes, 0);
  return NULL;
}

EwError
ew_mesh_magnify (const EwMesh *mesh, const double factor, EwMesh *large)
{
  large->step = (int)(mesh->step * factor);
  EW_TRY (ew_planes_alloc (&large->nodes, mesh->nodes.rect, 2));
  for (int axis = 0; axis < 2; axis++)
    for (int y = 0; y < mesh->nodes.rect.height; y++)
      for (int x = 0; x < mesh->nodes.rect.width; x++)
        *ew_planes_at (&large->nodes, axis, x, y)
            = *ew_planes_at (&mesh->nodes, axis, x, y) * (float)factor;
  return NULL;
}

/* The input's pixels that `rect` is made from. */
static EwRect
warp_needs (const EwMesh *mesh, const EwRect rect)
{
  const EwRect squares = ew_rect_to_cells (rect, mesh->step);
  int low[2], high[2];

  for (int axis = 0; axis < 2; axis++)
    {
      float least = INFINITY, most = -INFINITY;

      for (int y = squares.y; y <= ew_rect_bottom (squares); y++)
        for (int x = squares.x; x <= ew_rect_right (squares); x++)
          {
            least = fminf (least, *ew_planes_at (&mesh->nodes, axis, x, y));
            most = fmaxf (most, *ew_planes_at (&mesh->nodes, axis, x, y));
          }
      low[axis] = (int)floorf (least);
      high[axis] = (int)floorf (most);
    }
  return ew_rect_grow ((EwRect){ rect.x + low[0], rect.y + low[1], rect.width + high[0] - low[0],
                                 rect.height + high[1] - low[1] },
                       CUBIC_MARGIN);
}

/* `rect`, stretched if need be until it has a pixel of `extent` to repeat. */
static EwRect
touching (const EwRect rect, const EwRect extent)
{
  const int x = ew_min (rect.x, extent.width - 1), y = ew_min (rect.y, extent.height - 1);

  return (EwRect){ x, y, ew_max (ew_rect_right (rect), 1) - x,
                   ew_max (ew_rect_bottom (rect), 1) - y };
}

static void
repeat_border (const EwPlanes *planes, const EwRect extent)
{
  const EwRect all = planes->rect, inside = ew_rect_intersect (all, extent);

  if (ew_rect_equal (all, inside))
    return;
  for (int c = 0; c < planes->channels; c++)
    for (int y = all.y; y < ew_rect_bottom (all); y++)
      {
        const int row = ew_clamp (y, 0, extent.height - 1);

        for (int x = all.x; x < ew_rect_right (all); x++)
          if (y == row && x == inside.x)
            x += inside.width - 1;
          else
            *ew_planes_at (planes, c, x, y)
                = *ew_planes_at (planes, c, ew_clamp (x, 0, extent.width - 1), row);
      }
}

static EwRect
input_rect (const WarpField *self, const EwRect rect)
{
  return touching (warp_needs (&self->mesh, rect), ew_field_extent (&self->field));
}

static EwError
warp_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  return ew_field_prepare_inputs (field, input_rect ((WarpField *)field, rect), job);
}

/* From `x` to the end of its square, or to `right`. */
static EwWarpSpan
span_at (const EwMesh *mesh, const int x, const int y, const int right)
{
  const int step = mesh->step, column = x / step, row = y / step;
  const float down = ((float)(y - row * step) + 0.5f) / (float)step;
  EwWarpSpan span = { x, y, ew_min ((column + 1) * step, right) - x, column * step, { 0 }, { 0 } };

  for (int axis = 0; axis < 2; axis++)
    {
      const float *above = ew_planes_at (&mesh->nodes, axis, column, row);
      const float *below = above + mesh->nodes.stride;
      const float first = above[0] + down * (below[0] - above[0]);
      const float second = above[1] + down * (below[1] - above[1]);

      span.slope[axis] = (second - first) / (float)step;
      span.start[axis] = first + 0.5f * span.slope[axis];
    }
  return span;
}

float
ew_mesh_cover (const EwMesh *mesh, const EwRect extent, const int x, const int y)
{
  if (!mesh->nodes.plane[0])
    return 1;

  const EwWarpSpan span = span_at (mesh, x, y, x + 1);
  const int at[2] = { x, y }, size[2] = { extent.width, extent.height };
  float cover = 1;

  for (int axis = 0; axis < 2; axis++)
    {
      const float from
          = (float)at[axis] + span.start[axis] + span.slope[axis] * (float)(x - span.origin);

      cover *= ew_ramp (from, 0, 2) * ew_ramp ((float)size[axis] - 1 - from, 0, 2);
    }
  return cover;
}

static EwError
warp_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const WarpField *self = (const WarpField *)field;
  const EwWarpKernels *kernels = EW_SIMD_PICK (ew_warp_kernels);
  const int right = ew_rect_right (out->rect);
  EwPlanes in;

  EW_TRY (ew_field_borrow (field->inputs[0], input_rect (self, out->rect), &in, scratch));
  if (self->border == EW_BORDER_REPEAT)
    repeat_border (&in, ew_field_extent (field));
  kernels->weigh (&in);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < right;)
      {
        const EwWarpSpan span = span_at (&self->mesh, x, y, right);

        kernels->sample (&in, &span, out);
        x += span.count;
      }
  return NULL;
}

EwField *
ew_field_warp (EwField *input, const EwMesh *mesh, const EwBorder border)
{
  static const EwFieldClass klass = { .prepare = warp_prepare, .read = warp_read };

  if (!mesh->nodes.plane[0])
    return input;

  WarpField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->mesh = *mesh;
  self->border = border;
  return &self->field;
}
