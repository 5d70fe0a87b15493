/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/expansion/terms.h"

#include <math.h>

static EwInterval
around (const double center, const double reach)
{
  return (EwInterval){ (float)(center - reach), (float)(center + reach) };
}

EwTerm
ew_term (const EwTerms *terms, const EwTermId id)
{
  const EwTermId group = id / terms->per_group - (id % terms->per_group < 0);
  const double center = terms->origin + (double)group * terms->step;
  EwTerm term = { .center = (float)center,
                  .rest = (float)(center - (float)center),
                  .sources = around (center, terms->source_reach),
                  .targets = around (center, terms->target_reach) };

  terms->shape (terms, (int)(id - group * terms->per_group), &term);
  return term;
}
