/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The minimum cut against trying every labelling. */
#include <math.h>
#include <string.h>

#include "core/masks/objects/cut.h"
#include "tests/core/support.h"

enum
{
  SIDE = 4,
  PIXELS = SIDE * SIDE,
  /* The first and the last pixel are marked. */
  OPEN = PIXELS - 2,
};

static const EwBonds bonds = { .stiffness = 1, .floor = 0.1f, .contrast = 20 };

typedef struct
{
  float gain[PIXELS];
  double bond[PIXELS][PIXELS];
} Problem;

static double
bond_by_definition (const EwPlanes *lab, const int p, const int q)
{
  const int dx = p % SIDE - q % SIDE, dy = p / SIDE - q / SIDE;
  const double step
      = *ew_planes_at (lab, 0, p % SIDE, p / SIDE) - *ew_planes_at (lab, 0, q % SIDE, q / SIDE);

  if (dx * dx + dy * dy > 2)
    return 0;
  return bonds.stiffness
         * (bonds.floor + exp (-step * step / (2 * bonds.contrast * bonds.contrast)))
         / hypot (dx, dy);
}

static double
worth (const Problem *problem, const uint8_t *sides)
{
  double sum = 0;

  for (int p = 0; p < PIXELS; p++)
    {
      sum += sides[p] == EW_SIDE_IN ? problem->gain[p] : 0;
      for (int q = ew_max (p - SIDE - 1, 0); q < p; q++)
        sum -= sides[p] != sides[q] ? problem->bond[p][q] : 0;
    }
  return sum;
}

static double
best_worth (const Problem *problem)
{
  uint8_t sides[PIXELS] = { EW_SIDE_IN };
  double best = -INFINITY;

  for (int bits = 0; bits < 1 << OPEN; bits++)
    {
      for (int i = 0; i < OPEN; i++)
        sides[i + 1] = bits >> i & 1;
      best = fmax (best, worth (problem, sides));
    }
  return best;
}

static void
finds_the_best_labelling_again_and_again (void)
{
  uint32_t seed = 5;
  uint8_t sides[PIXELS];
  Problem problem;
  EwPlanes lab;

  test_must (ew_planes_alloc (&lab, (EwRect){ 0, 0, SIDE, SIDE }, 3));
  ew_planes_fill (&lab, 0);
  for (int p = 0; p < PIXELS; p++)
    {
      *ew_planes_at (&lab, 0, p % SIDE, p / SIDE) = 100 * test_random (&seed);
      for (int q = 0; q < p; q++)
        problem.bond[p][q] = bond_by_definition (&lab, p, q);
    }
  memset (sides, EW_SIDE_OPEN, sizeof sides);
  sides[0] = EW_SIDE_IN;
  sides[PIXELS - 1] = EW_SIDE_OUT;

  EwCut *cut = test_need (ew_cut_new (&lab, sides, bonds));

  for (int round = 0; round < 12; round++)
    {
      for (int p = 0; p < PIXELS; p++)
        problem.gain[p] = 2 * test_random_normal (&seed);
      ew_cut_solve (cut, problem.gain, sides);

      const double lost = best_worth (&problem) - worth (&problem, sides);

      /* Capacities are rounded to 1/256. */
      CHECK (fabs (lost) < 0.05, "round %d: %g short of the best", round, lost);
    }
  ew_cut_free (cut);
  ew_planes_free (&lab);
}

int
main (void)
{
  RUN (finds_the_best_labelling_again_and_again);
  return test_finish ();
}
