/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The filter as a sum of plain Gaussian blurs, one for each term of the range kernel (see terms.h).
 * The shiftable and the Gauss transform engine are this, with different terms. */
#pragma once

#include "core/engines/expansion/precision.h"
#include "core/engines/expansion/terms.h"

typedef struct EwExpansion EwExpansion;

struct EwExpansion
{
  EwFilter filter;
  EwPrecision precision;
  EwTerms terms; /* good for any picture */
  /* May be NULL. Changes `terms`, a copy of those above, to fewer that serve the pixels with weight
   * in the middle of `around`, which has a margin of `reach`. Used where the radius is small. */
  EwError (*fit) (const EwExpansion *self, const EwPlanes *around, int reach, EwTerms *terms,
                  EwScratch *scratch);
};

/* For predicting costs: the guide's range within a part of a photo that is worked on at once. */
#define EW_USUAL_RANGE 60

/* Whether the radius is small enough for `fit` to be used. */
bool ew_expansion_is_local (const EwExpansion *expansion);

/* The members of EwEngine. `terms` is how many an average pixel needs. */
EwError ew_expansion_check (const EwFilter *filter);
double ew_expansion_cost (const EwExpansion *expansion, double terms);
int ew_expansion_reach (const EwExpansion *expansion);
EwField *ew_expansion_field (EwField *input, const EwExpansion *expansion);
