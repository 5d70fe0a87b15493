/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/strokes/trace.h"

#include <stdlib.h>
#include <string.h>

#include "core/masks/distance.h"
#include "core/masks/per-pixel.h"

/* Deeper in than this, a mark is a painted area and not a stroke: all of it counts as middle. */
#define MAX_DEPTH 48.0f

/* Distances from the pixels of the side being traced. */
enum
{
  DEPTH, /* to the nearest that is not of that side */
  ROOM,  /* to the nearest of the other side */
  N_WAYS,
};

typedef struct
{
  int x, y;
  float depth, room;
} Middle;

struct EwTrace
{
  EwRect rect;
  float unit;
  Middle *middles[2]; /* by side, in reading order */
  int n_middles[2];
  bool *taken;  /* for each pixel: a dab is near enough already */
  float radius; /* of the dabs; NaN while there are none */
  EwDab *dabs;
  int count, capacity;
};

static void
measure (const EwMarks *marks, const int side, const EwPlanes *ways)
{
  const EwRect rect = marks->rect;

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const int mark = marks->sides[(size_t)y * rect.width + x];

        *ew_planes_at (ways, DEPTH, x, y) = mark == side ? MAX_DEPTH : 0;
        *ew_planes_at (ways, ROOM, x, y) = mark == !side ? 0 : EW_NO_WAY;
      }
  for (int c = 0; c < N_WAYS; c++)
    {
      const EwPlanes plane = ew_planes_select (ways, c, 1);

      ew_distance_spread (&plane, NULL);
    }
}

static EwRect
around (const EwRect rect, const int x, const int y, const int reach)
{
  return ew_rect_intersect (ew_rect_grow ((EwRect){ x, y, 1, 1 }, reach), rect);
}

/* On a stroke's flank the depth rises by about one for each pixel; in its middle it does not. */
static bool
in_middle (const EwPlanes *ways, const int x, const int y)
{
  const float depth = *ew_planes_at (ways, DEPTH, x, y);

  if (depth == 0)
    return false;

  const EwRect near = around (ways->rect, x, y, 1);

  for (int row = near.y; row < ew_rect_bottom (near); row++)
    for (int column = near.x; column < ew_rect_right (near); column++)
      if (*ew_planes_at (ways, DEPTH, column, row) > depth + 0.5f)
        return false;
  return true;
}

static EwError
find_middles (EwTrace *trace, const EwMarks *marks, const int side, const EwPlanes *ways)
{
  size_t marked = 0;

  for (size_t i = 0; i < ew_rect_area (marks->rect); i++)
    marked += marks->sides[i] == side;
  if (marked == 0)
    return NULL;

  Middle *middles = trace->middles[side] = malloc (marked * sizeof *middles);

  if (!middles)
    return ew_error_memory;
  measure (marks, side, ways);
  for (int y = 0; y < marks->rect.height; y++)
    for (int x = 0; x < marks->rect.width; x++)
      if (in_middle (ways, x, y))
        middles[trace->n_middles[side]++]
            = (Middle){ x, y, *ew_planes_at (ways, DEPTH, x, y), *ew_planes_at (ways, ROOM, x, y) };
  return NULL;
}

EwError
ew_trace_new (const EwMarks *marks, const float unit, EwTrace **trace)
{
  EwTrace *fresh = malloc (sizeof *fresh);
  EwPlanes ways = { 0 };

  if (!fresh)
    return ew_error_memory;
  *fresh = (EwTrace){ .rect = marks->rect,
                      .unit = unit,
                      .taken = ew_per_pixel_alloc (marks->rect, sizeof (bool)),
                      .radius = NAN };

  EwError error = fresh->taken ? ew_planes_alloc (&ways, marks->rect, N_WAYS) : ew_error_memory;

  for (int side = 0; side < 2 && !error; side++)
    error = find_middles (fresh, marks, side, &ways);
  ew_planes_free (&ways);
  if (error)
    ew_trace_free (fresh);
  *trace = error ? NULL : fresh;
  return error;
}

void
ew_trace_free (EwTrace *trace)
{
  if (!trace)
    return;
  free (trace->middles[EW_SIDE_OUT]);
  free (trace->middles[EW_SIDE_IN]);
  free (trace->taken);
  free (trace->dabs);
  free (trace);
}

static EwError
append (EwTrace *trace, const EwDab *dab)
{
  EW_TRY (ew_dabs_reserve (&trace->dabs, &trace->capacity, trace->count + 1));
  trace->dabs[trace->count++] = *dab;
  return NULL;
}

/* Appends one stroke's worth of dabs. */
static EwError
follow (EwTrace *trace, const int side, const float reach, const bool plain)
{
  const size_t width = trace->rect.width;
  unsigned flags
      = EW_DAB_STARTS | (side == EW_SIDE_OUT ? EW_DAB_EXCLUDES : 0) | (plain ? EW_DAB_PLAIN : 0);

  memset (trace->taken, 0, ew_rect_area (trace->rect) * sizeof *trace->taken);
  for (int i = 0; i < trace->n_middles[side]; i++)
    {
      const Middle at = trace->middles[side][i];

      if (trace->taken[at.y * width + at.x])
        continue;

      /* Excluding dabs come last and win, so they stop half-way to an including mark. */
      const float room = at.room - at.depth;
      const float beyond = fminf (reach, side == EW_SIDE_OUT ? room / 2 : room);
      const float radius = plain ? fminf (at.depth / 2 + 1, at.depth) : at.depth + beyond;
      const float x = ((float)at.x + 0.5f) * trace->unit;
      const float y = ((float)at.y + 0.5f) * trace->unit;
      const EwRect near = around (trace->rect, at.x, at.y, (int)(radius / 8));

      EW_TRY (append (trace, &(EwDab){ x, y, radius * trace->unit, plain ? 0 : beyond / 2 / radius,
                                       1, x, y, flags }));
      flags &= ~(unsigned)EW_DAB_STARTS;
      for (int row = near.y; row < ew_rect_bottom (near); row++)
        memset (&trace->taken[row * width + near.x], true, near.width);
    }
  return NULL;
}

EwError
ew_trace_dabs (EwTrace *trace, const float radius, EwDabs *dabs)
{
  if (radius != trace->radius)
    {
      trace->radius = NAN;
      trace->count = 0;
      for (int side = EW_SIDE_IN; side >= EW_SIDE_OUT; side--)
        {
          EW_TRY (follow (trace, side, radius / trace->unit, false));
          EW_TRY (follow (trace, side, radius / trace->unit, true));
        }
      trace->radius = radius;
    }
  *dabs = (EwDabs){ trace->dabs, trace->count };
  return NULL;
}
