/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/mask/trace.h"
#include "core/tools/mask/distance.h"
#include <stdlib.h>
#include <string.h>

/* Deeper in than this, a mark is a painted area and not a stroke: all of it counts as middle. */
#define MAX_DEPTH 48.0f

/* The channels of Tracer.ways. Both are measured from the pixels of the side being traced. */
enum
{
  DEPTH, /* to the nearest that is not of that side */
  ROOM,  /* to the nearest of the other side */
};

typedef struct
{
  const EwMarks *marks;
  float unit, radius;
  EwPlanes ways;
  bool *taken; /* a dab is near enough already */
  EwDab *dabs;
  int count, capacity;
} Tracer;

static void
measure (const Tracer *tracer, const int side)
{
  const EwRect rect = tracer->marks->rect;

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const int mark = tracer->marks->sides[(size_t)y * rect.width + x];

        *ew_planes_at (&tracer->ways, DEPTH, x, y) = mark == side ? MAX_DEPTH : 0;
        *ew_planes_at (&tracer->ways, ROOM, x, y) = mark == !side ? 0 : EW_NO_WAY;
      }
  for (int c = 0; c < tracer->ways.channels; c++)
    {
      const EwPlanes plane = ew_planes_select (&tracer->ways, c, 1);

      ew_distance_spread (&plane, NULL);
    }
}

static EwRect
around (const Tracer *tracer, const int x, const int y, const int reach)
{
  return ew_rect_intersect (ew_rect_grow ((EwRect){ x, y, 1, 1 }, reach), tracer->marks->rect);
}

/* On a stroke's flank the depth rises by about one for each pixel; in its middle it does not. */
static bool
in_middle (const Tracer *tracer, const int x, const int y)
{
  const float depth = *ew_planes_at (&tracer->ways, DEPTH, x, y);
  const EwRect near = around (tracer, x, y, 1);

  for (int i = 0; depth > 0 && i < near.width * near.height; i++)
    {
      const EwRect other = ew_rect_nth (near, i);

      if (*ew_planes_at (&tracer->ways, DEPTH, other.x, other.y) > depth + 0.5f)
        return false;
    }
  return depth > 0;
}

static EwError
append (Tracer *tracer, const EwDab *dab)
{
  if (tracer->count == tracer->capacity)
    {
      const int capacity = 2 * tracer->capacity + 256;
      EwDab *dabs = realloc (tracer->dabs, capacity * sizeof *dabs);

      if (!dabs)
        return ew_error_memory;
      tracer->dabs = dabs;
      tracer->capacity = capacity;
    }
  tracer->dabs[tracer->count++] = *dab;
  return NULL;
}

/* Appends one stroke's worth of dabs, all with `flags`. */
static EwError
follow (Tracer *tracer, const unsigned flags)
{
  const EwRect rect = tracer->marks->rect;
  const int first = tracer->count;

  memset (tracer->taken, 0, ew_rect_area (rect) * sizeof *tracer->taken);
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const float depth = *ew_planes_at (&tracer->ways, DEPTH, x, y);

        if (depth == 0 || tracer->taken[(size_t)y * rect.width + x] || !in_middle (tracer, x, y))
          continue;
        /* Excluding dabs come last and win, so they stop half-way to an including mark. */
        const float room = *ew_planes_at (&tracer->ways, ROOM, x, y) - depth;
        const float beyond
            = fminf (tracer->radius / tracer->unit, flags & EW_DAB_EXCLUDES ? room / 2 : room);
        const float radius = flags & EW_DAB_PLAIN ? fminf (depth / 2 + 1, depth) : depth + beyond;
        const float centre_x = ((float)x + 0.5f) * tracer->unit;
        const float centre_y = ((float)y + 0.5f) * tracer->unit;

        EW_TRY (append (tracer, &(EwDab){ centre_x, centre_y, radius * tracer->unit,
                                          flags & EW_DAB_PLAIN ? 0 : beyond / 2 / radius, 1,
                                          centre_x, centre_y,
                                          flags | (tracer->count == first ? EW_DAB_STARTS : 0) }));
        const EwRect near = around (tracer, x, y, (int)(radius / 8));
        for (int row = near.y; row < ew_rect_bottom (near); row++)
          memset (&tracer->taken[(size_t)row * rect.width + near.x], true, near.width);
      }
  return NULL;
}

static EwError
trace_sides (Tracer *tracer)
{
  const EwMarks *marks = tracer->marks;

  EW_TRY (ew_planes_alloc (&tracer->ways, marks->rect, 2));
  for (int side = EW_SIDE_IN; side >= EW_SIDE_OUT; side--)
    if (memchr (marks->sides, side, ew_rect_area (marks->rect)))
      {
        const unsigned flags = side == EW_SIDE_OUT ? EW_DAB_EXCLUDES : 0;

        measure (tracer, side);
        EW_TRY (follow (tracer, flags));
        EW_TRY (follow (tracer, flags | EW_DAB_PLAIN));
      }
  return NULL;
}

EwError
ew_trace (const EwMarks *marks, const float unit, const float radius, EwDab **dabs, int *count)
{
  Tracer tracer = { .marks = marks,
                    .unit = unit,
                    .radius = radius,
                    .taken = calloc (ew_rect_area (marks->rect), sizeof (bool)) };
  const EwError error = tracer.taken ? trace_sides (&tracer) : ew_error_memory;

  ew_planes_free (&tracer.ways);
  free (tracer.taken);
  if (error)
    free (tracer.dabs);
  *dabs = error ? NULL : tracer.dabs;
  *count = error ? 0 : tracer.count;
  return error;
}
