/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For Tone's kernels: the large shapes at full size. */
#pragma once

#include "core/simd/vector.h"
#include "core/tools/tone/shapes.h"

/* The small copy's planes, between its two rows around a row of pixels. */
typedef struct
{
  const float *rows[2][EW_SHAPES_CHANNELS];
  float down, per_pixel;
  int last;
} ShapeRows;

typedef struct
{
  EwVec base, textured, near_white, near_sun;
} Shapes;

EW_INLINE ShapeRows
shape_rows (const EwShapes *shapes, const int y)
{
  const EwRect rect = shapes->planes.rect;
  const float position = fmaxf (((float)y + 0.5f) / (float)shapes->factor - 0.5f, 0);
  ShapeRows rows = { .down = position - floorf (position),
                     .per_pixel = 1 / (float)shapes->factor,
                     .last = rect.width - 1 };

  for (int i = 0; i < 2; i++)
    for (int c = 0; c < EW_SHAPES_CHANNELS; c++)
      rows.rows[i][c]
          = ew_planes_row (&shapes->planes, c, ew_min ((int)position + i, rect.height - 1));
  return rows;
}

/* A row's values at `index`, which rises along the lanes from `first`, by at most one a lane. */
EW_INLINE EwVec
along (const float *row, const int first, const EwInts index)
{
#if EW_LANES == 1
  (void)first;
  return row[index];
#elif defined __clang__
  (void)first;
  return ew_gather (row, index);
#else
  return __builtin_shuffle (ew_load (row + first), index - first);
#endif
}

/* The filter's finest band, which also enlarges it: each of the four small pixels around gives its
 * base, and so much of the difference from it as is an edge. Those like the pixel count most. */
EW_INLINE Shapes
shapes_at (const ShapeRows *rows, const int x, const EwVec stops)
{
  const EwVec position = ew_vclamp ((ew_lanes () + ((float)x + 0.5f)) * rows->per_pixel - 0.5f, 0,
                                    (float)rows->last);
  const EwVec left = ew_vfloor (position), across = position - left;
  const int start = ew_clamp ((int)(((float)x + 0.5f) * rows->per_pixel - 0.5f), 0, rows->last);
  EwVec total = ew_splat (0), glint = ew_splat (0);
  Shapes sums = { total, total, total, total };

#pragma GCC unroll 4
  for (int i = 0; i < 4; i++)
    {
      const float *const *row = rows->rows[i / 2];
      const int first = ew_min (start + i % 2, rows->last);
      const EwInts index
          = ew_to_ints (ew_vmin (left + (float)(i % 2), ew_splat ((float)rows->last)));
      const EwVec d = stops - along (row[EW_SHAPES_STOPS], first, index), square = d * d;
      const EwVec edge
          = square * square
            * (1 / (EW_SHAPE_WIDTH * EW_SHAPE_WIDTH * EW_SHAPE_WIDTH * EW_SHAPE_WIDTH));
      const EwVec near = (i % 2 ? across : 1.0f - across) * (i / 2 ? rows->down : 1 - rows->down);
      const EwVec weight = near / (1.0f + square);

      total += weight;
      glint += near * d;
      sums.base += weight * (along (row[EW_SHAPES_BASE], first, index) + d * edge / (1.0f + edge));
      sums.textured += weight * along (row[EW_SHAPES_TEXTURED], first, index);
      sums.near_white += near * along (row[EW_SHAPES_NEAR_WHITE], first, index);
      sums.near_sun += near * along (row[EW_SHAPES_NEAR_SUN], first, index);
    }

  const EwVec scale = 1.0f / total;

  return (Shapes){ sums.base * scale, sums.textured * scale,
                   ew_vmax (sums.near_white, ew_vramp (glint, 0.3f, 1.5f)), sums.near_sun };
}
