/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Rectangles of pixels, and the integer arithmetic around them. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct
{
  int x, y, width, height;
} EwRect;

typedef struct
{
  float x, y;
} EwPoint;

static inline float
ew_point_distance (const EwPoint a, const EwPoint b)
{
  return sqrtf ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline int
ew_min (const int a, const int b)
{
  return a < b ? a : b;
}

static inline int
ew_max (const int a, const int b)
{
  return a > b ? a : b;
}

static inline int
ew_clamp (const int value, const int low, const int high)
{
  return ew_min (ew_max (value, low), high);
}

/* Rounds down for negative `a` too; `b` is positive. */
static inline int
ew_floor_div (const int a, const int b)
{
  return a / b - (a % b < 0);
}

static inline int
ew_ceil_div (const int a, const int b)
{
  return -ew_floor_div (-a, b);
}

static inline int
ew_rect_right (const EwRect rect)
{
  return rect.x + rect.width;
}

static inline int
ew_rect_bottom (const EwRect rect)
{
  return rect.y + rect.height;
}

static inline bool
ew_rect_is_empty (const EwRect rect)
{
  return rect.width <= 0 || rect.height <= 0;
}

static inline size_t
ew_rect_area (const EwRect rect)
{
  return ew_rect_is_empty (rect) ? 0 : (size_t)rect.width * (size_t)rect.height;
}

static inline bool
ew_rect_equal (const EwRect a, const EwRect b)
{
  return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline bool
ew_rect_contains (const EwRect outer, const EwRect inner)
{
  return inner.x >= outer.x && inner.y >= outer.y && ew_rect_right (inner) <= ew_rect_right (outer)
         && ew_rect_bottom (inner) <= ew_rect_bottom (outer);
}

static inline EwRect
ew_rect_move (const EwRect rect, const int dx, const int dy)
{
  return (EwRect){ rect.x + dx, rect.y + dy, rect.width, rect.height };
}

static inline EwRect
ew_rect_grow (const EwRect rect, const int margin)
{
  return (EwRect){ rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                   rect.height + 2 * margin };
}

static inline EwRect
ew_rect_intersect (const EwRect a, const EwRect b)
{
  const int x = ew_max (a.x, b.x);
  const int y = ew_max (a.y, b.y);

  return (EwRect){ x, y, ew_max (ew_min (ew_rect_right (a), ew_rect_right (b)) - x, 0),
                   ew_max (ew_min (ew_rect_bottom (a), ew_rect_bottom (b)) - y, 0) };
}

/* The smallest rectangle that holds both. An empty one counts for nothing. */
static inline EwRect
ew_rect_union (const EwRect a, const EwRect b)
{
  const int x = ew_min (a.x, b.x);
  const int y = ew_min (a.y, b.y);

  if (ew_rect_is_empty (a) || ew_rect_is_empty (b))
    return ew_rect_is_empty (a) ? b : a;
  return (EwRect){ x, y, ew_max (ew_rect_right (a), ew_rect_right (b)) - x,
                   ew_max (ew_rect_bottom (a), ew_rect_bottom (b)) - y };
}

/* The squares of side `size`, counted from the origin, that `rect` touches. */
static inline EwRect
ew_rect_to_cells (const EwRect rect, const int size)
{
  const int x = ew_floor_div (rect.x, size);
  const int y = ew_floor_div (rect.y, size);

  return (EwRect){ x, y, ew_ceil_div (ew_rect_right (rect), size) - x,
                   ew_ceil_div (ew_rect_bottom (rect), size) - y };
}

/* The pixels of such squares. */
static inline EwRect
ew_rect_from_cells (const EwRect cells, const int size)
{
  return (EwRect){ cells.x * size, cells.y * size, cells.width * size, cells.height * size };
}

/* The 1x1 rectangle at position `index` of `rect`, in reading order. */
static inline EwRect
ew_rect_nth (const EwRect rect, const int index)
{
  return (EwRect){ rect.x + index % rect.width, rect.y + index / rect.width, 1, 1 };
}
