/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From the error that the user allows to the errors that the weights may have. */
#pragma once

#include "core/engines/definition.h"

typedef struct
{
  double ripple; /* the share by which a weight may be off, along each of x, y and the guide */
  double cutoff; /* where a Gaussian may end, in its standard deviations */
} EwPrecision;

/* `auto` goes by the quality alone, since it may choose an engine that has no tolerance. */
static inline bool
ew_has_tolerance (const EwFilter *filter)
{
  return filter->tolerance > 0 && filter->engine != EW_ENGINE_AUTO;
}

/* What keeps `filter->tolerance`; without one, what reaches `filter->quality` on photos. */
EwPrecision ew_precision (const EwFilter *filter);

/* The spatial weights around a pixel added up, its own being 1. An error that each of them makes
 * grows by this much for a pixel that is like none of its neighbors. */
double ew_spatial_mass (const EwFilter *filter);

/* A Gaussian of deviation 1 is a sum of products over evenly spaced nodes:
 *
 *   exp (-(x - y)^2 / 2)  ~  sum_k exp (-(x - k step)^2) exp (-(y - k step)^2)
 *
 * These give the step, and the distance beyond which a factor counts as zero. */
double ew_node_step (EwPrecision precision);
double ew_node_reach (EwPrecision precision);
