/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The terms that an area of the picture needs. */
#pragma once

#include "core/engines/expansion/terms.h"

/* In rising order. */
typedef struct
{
  EwTermId *ids;
  int count;
} EwTermSet;

/* An empty set with room for EW_MAX_TERMS. */
EwError ew_term_set_borrow (EwTermSet *set, EwScratch *scratch);

/* The place of `id` in `set`, or -1. */
int ew_term_set_find (const EwTermSet *set, EwTermId id);

/* Adds the terms that are not zero for some pixel of `in`, and perhaps a few more. */
EwError ew_term_set_add (EwTermSet *set, const EwTerms *terms, const EwPlanes *in, EwRole role);
