/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* After Banterle, Corsini, Cignoni and Scopigno, "A Low-Memory, Straightforward and Fast Bilateral
 * Filter Through Subsampling in Spatial Domain" (2012): darts are thrown at the window, and kept
 * unless they land too near an earlier one. Three things here lower the error further. The darts
 * lie closer toward the center, where the Gaussian is heavy. Each stands for the pixels nearest to
 * it, and takes their summed weight. And each has a twin opposite the center, so that a ramp comes
 * through unchanged. */
#include "core/engines/window/pattern.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#define RELAXATIONS 2

/* The window, as a lattice of sites `step` pixels apart. */
typedef struct
{
  float radius, end; /* in steps */
  int step;
  EwRect sites;
} Lattice;

typedef struct
{
  int x, y;
  float mass, moment_x, moment_y;
} Dart;

static float
squared (const int x, const int y)
{
  return (float)(x * x + y * y);
}

/* The error of a stratified sum is least with a density that goes as the weight to the 2/3. */
static float
density (const Lattice *lattice, const int x, const int y)
{
  if (squared (x, y) > lattice->end * lattice->end)
    return 0;
  return expf (-squared (x, y) / (3 * lattice->radius * lattice->radius));
}

/* The factor on density() that comes to `count` darts, given that a site holds at most one. */
static float
density_factor (const Lattice *lattice, const int count)
{
  float factor = 1;

  for (int round = 0; round < 6; round++)
    {
      float darts = 0;

      for (int i = 0; i < (int)ew_rect_area (lattice->sites); i++)
        {
          const EwRect site = ew_rect_nth (lattice->sites, i);

          darts += fminf (1, factor * density (lattice, site.x, site.y));
        }
      factor *= (float)count / darts;
    }
  return factor;
}

/* The nearest dart or twin to a site; `*mirrored` tells which. */
static int
nearest (const Dart *darts, const int count, const int x, const int y, int *distance,
         bool *mirrored)
{
  int best = 0;

  *distance = INT32_MAX;
  for (int i = 0; i < count; i++)
    {
      const int product = darts[i].x * x + darts[i].y * y;
      const int d = darts[i].x * darts[i].x + darts[i].y * darts[i].y - 2 * abs (product);

      if (d < *distance)
        {
          *distance = d;
          best = i;
        }
    }
  *distance += x * x + y * y;
  *mirrored = darts[best].x * x + darts[best].y * y < 0;
  return best;
}

/* Fills `darts` with the center and one of each pair of twins; returns how many. */
static int
throw_darts (const Lattice *lattice, const int wanted, Dart *darts)
{
  /* Darts thrown until none fits cover the plane at 0.7 per square of their least distance. */
  const float spacing = 0.7f / density_factor (lattice, wanted);
  const uint32_t sites = (uint32_t)ew_rect_area (lattice->sites);
  uint32_t period = 1, state = 0;
  int count = 1;

  while (period < sites)
    period *= 2;
  darts[0] = (Dart){ 0 };
  for (uint32_t i = 0; i < period; i++)
    {
      /* A full-period generator and a reversible scramble visit each site once, in no order. */
      state = (state * 1664525u + 1013904223u) % period;

      const uint32_t index = ((state ^ (state >> 3)) * 2654435761u) % period;
      const EwRect site = ew_rect_nth (lattice->sites, (int)(index ^ (index >> 5)));
      const float here
          = site.y < ew_rect_bottom (lattice->sites) ? density (lattice, site.x, site.y) : 0;
      int distance;
      bool mirrored;

      if (here == 0)
        continue;
      nearest (darts, count, site.x, site.y, &distance, &mirrored);
      if ((float)distance * here >= spacing)
        darts[count++] = (Dart){ .x = site.x, .y = site.y };
    }
  return count;
}

/* Gives each dart the Gaussian's mass at the sites nearest to it. Twins share theirs. */
static void
weigh_darts (const Lattice *lattice, Dart *darts, const int count)
{
  const float falloff = 0.5f / (lattice->radius * lattice->radius);

  for (int i = 0; i < count; i++)
    darts[i] = (Dart){ .x = darts[i].x, .y = darts[i].y };
  for (int i = 0; i < (int)ew_rect_area (lattice->sites) / 2; i++)
    {
      const EwRect site = ew_rect_nth (lattice->sites, i);
      const float mass = expf (-falloff * squared (site.x, site.y));
      int distance;
      bool mirrored;

      if (squared (site.x, site.y) > lattice->end * lattice->end)
        continue;

      /* Not the center: it always resembles itself, so weight lent to it would go unsmoothed. */
      Dart *dart = darts + 1 + nearest (darts + 1, count - 1, site.x, site.y, &distance, &mirrored);

      dart->mass += mass;
      dart->moment_x += mass * (float)(mirrored ? -site.x : site.x);
      dart->moment_y += mass * (float)(mirrored ? -site.y : site.y);
    }
}

/* Lloyd's relaxation: moves each dart to the center of the mass that it stands for. */
static void
relax_darts (Dart *darts, const int count)
{
  for (Dart *dart = darts + 1; dart < darts + count; dart++)
    if (dart->mass > 0)
      {
        const int x = (int)lroundf (dart->moment_x / dart->mass);
        const int y = (int)lroundf (dart->moment_y / dart->mass);

        if (x != 0 || y != 0)
          *dart = (Dart){ .x = x, .y = y };
      }
}

static int
reading_order (const void *first, const void *second)
{
  const EwTap *a = first, *b = second;

  return a->dy != b->dy ? a->dy - b->dy : a->dx - b->dx;
}

/* Moves a dart off the lattice, whose regular spacing would beat with fine patterns. */
static int
jitter (const Lattice *lattice, const int site, const uint32_t seed)
{
  const int within = (int)(((seed * 2654435761u) >> 16) % (uint32_t)lattice->step);

  return site * lattice->step + (site > 0 ? -within : within);
}

static void
list_darts (const Lattice *lattice, const Dart *darts, const int count, EwPattern *pattern)
{
  const float area = (float)(lattice->step * lattice->step);

  pattern->taps[0] = (EwTap){ 0, 0, 1 };
  pattern->count = 1;
  for (int i = 1; i < count; i++)
    if (darts[i].mass > 0)
      {
        const int dx = jitter (lattice, darts[i].x, 2u * i);
        const int dy = jitter (lattice, darts[i].y, 2u * i + 1);

        pattern->taps[pattern->count++] = (EwTap){ dx, dy, darts[i].mass * area };
        pattern->taps[pattern->count++] = (EwTap){ -dx, -dy, darts[i].mass * area };
      }
  qsort (pattern->taps, pattern->count, sizeof *pattern->taps, reading_order);
}

EwError
ew_pattern_make (const float radius, const float end, const int count, EwPattern *pattern)
{
  /* A dozen sites a dart are enough to weigh it. */
  const int step = ew_max ((int)(end / sqrtf (4.0f * (float)count)), 1);
  const int reach = (int)(end / (float)step);
  const Lattice lattice = { radius / (float)step, end / (float)step, step,
                            ew_rect_grow ((EwRect){ 0, 0, 1, 1 }, reach) };
  /* One more, for the dart that is added to a lone one. */
  Dart *darts = malloc ((ew_rect_area (lattice.sites) + 1) * sizeof *darts);

  if (!darts)
    return ew_error_memory;

  int thrown = throw_darts (&lattice, count, darts);

  if (thrown == 1)
    darts[thrown++] = (Dart){ .x = 1 };
  weigh_darts (&lattice, darts, thrown);
  for (int i = 0; i < RELAXATIONS; i++)
    {
      relax_darts (darts, thrown);
      weigh_darts (&lattice, darts, thrown);
    }
  pattern->taps = malloc (((size_t)2 * thrown + 1) * sizeof *pattern->taps);
  if (pattern->taps)
    list_darts (&lattice, darts, thrown, pattern);
  free (darts);
  return pattern->taps ? NULL : ew_error_memory;
}
