/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The Gauss transform engine, after Yoshizawa, Belyaev and Yokota: the filter is the ratio of two
 * sums of Gaussians in x, y and the guide, and a fast Gauss transform computes both to a chosen
 * precision. With an infinite radius only the guide's axis is left: their Yaroslavsky filter.
 *
 * The transform goes through evenly spaced nodes on all three axes (see precision.h), in place of
 * the paper's Hermite and Taylor series. A series errs by a share of the largest weight, which
 * swamps a pixel that is unlike its neighbors. Nodes err by a share of each weight, so the bound
 * carries over to the ratio. */
#include <math.h>

#include "core/engines/expansion/expansion.h"

static void
bell (const EwTerms *terms, const int index, EwTerm *term)
{
  (void)index;
  term->rate = (float)(-M_LOG2E / (terms->threshold * terms->threshold));
  term->gain = 1;
}

static EwExpansion
plan (const EwFilter *filter)
{
  const EwPrecision precision = ew_precision (filter);
  const double reach = filter->threshold * ew_node_reach (precision);

  return (EwExpansion){ .filter = *filter,
                        .precision = precision,
                        .terms = { .step = filter->threshold * ew_node_step (precision),
                                   .source_reach = reach,
                                   .target_reach = reach,
                                   .per_group = 1,
                                   .shape = bell,
                                   .threshold = filter->threshold } };
}

static double
transform_cost (const EwFilter *filter)
{
  const EwExpansion expansion = plan (filter);
  const EwTerms *terms = &expansion.terms;

  return ew_expansion_cost (&expansion, (EW_USUAL_RANGE + 2 * terms->source_reach) / terms->step);
}

static int
transform_reach (const EwFilter *filter)
{
  const EwExpansion expansion = plan (filter);

  return ew_expansion_reach (&expansion);
}

static EwField *
transform_create (EwField *input, const EwFilter *filter)
{
  const EwExpansion expansion = plan (filter);

  return ew_expansion_field (input, &expansion);
}

const EwEngine ew_engine_gauss_transform
    = { ew_expansion_check, transform_cost, transform_reach, transform_create };
