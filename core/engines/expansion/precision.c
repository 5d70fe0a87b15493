/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/expansion/precision.h"

#include <math.h>

/* Tolerances hold for values that differ by up to this, as black and white do. */
#define SPAN 100.0

/* Below this a float's own rounding is the larger error. */
#define SMALLEST_TOLERANCE 1e-3

/* No layer has more pixels. */
#define LARGEST_MASS 2e9

/* The weight that is cut off is exp(-cutoff^2 / 2) of the whole, so each 10 dB add about 2.3 to the
 * square. tests/fit/engines.py fits the values. The error also grows with the differences that are
 * averaged, and so with the threshold, from about 10 to 40; values that are not the guide's own may
 * differ by anything. */
static EwPrecision
by_quality (const EwFilter *filter)
{
  static const double cutoffs[][2] = {
    [EW_QUALITY_DRAFT] = { 2.5, 2.85 },
    [EW_QUALITY_NORMAL] = { 3.0, 3.4 },
    [EW_QUALITY_BEST] = { 3.75, 4.15 },
  };
  const double *ends = cutoffs[filter->quality];
  const double share = filter->filter_guide ? log2 (filter->threshold / 10.0) / 2 : 1;
  const double cutoff = ends[0] + (ends[1] - ends[0]) * fmin (fmax (share, 0), 1);

  /* Kept below the error of the cutoff, since on a smooth ramp it would show as waves. */
  return (EwPrecision){ .ripple = exp (-0.36 * cutoff * cutoff), .cutoff = cutoff };
}

EwPrecision
ew_precision (const EwFilter *filter)
{
  if (!ew_has_tolerance (filter))
    return by_quality (filter);

  /* Half of the tolerance goes to each cause. Weights that are off by a share r move a mean by at
   * most r SPAN / 2, and three axes add their shares. The weights that are cut off add up to less
   * than 4 mass exp (-cutoff^2 / 2), beside the pixel's own weight of 1. */
  const double half = fmax (filter->tolerance, SMALLEST_TOLERANCE) / 2;

  return (EwPrecision){ .ripple = 2 * half / SPAN / 3,
                        .cutoff = sqrt (2 * log (4 * ew_spatial_mass (filter) * SPAN / half)) };
}

double
ew_spatial_mass (const EwFilter *filter)
{
  return fmin (1 + 2 * M_PI * filter->radius * filter->radius, LARGEST_MASS);
}

/* The products form a Gaussian of deviation 1/2 about the pair's midpoint. By Poisson's summation
 * formula its samples add up to its integral within a share of 2 exp (-pi^2 / (2 step^2)), however
 * far apart the pair is. */
double
ew_node_step (const EwPrecision precision)
{
  return M_PI / sqrt (2 * log (2 / precision.ripple));
}

/* Every product that is left out is then below exp (-cutoff^2 / 2). */
double
ew_node_reach (const EwPrecision precision)
{
  return precision.cutoff / M_SQRT2;
}
