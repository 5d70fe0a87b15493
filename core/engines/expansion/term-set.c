/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/expansion/term-set.h"

#include <math.h>
#include <string.h>

#include "core/engines/expansion/kernels.h"

/* A row that spans more terms than this is searched for gaps, pixel by pixel. */
#define LONGEST_RUN 64

EwError
ew_term_set_borrow (EwTermSet *set, EwScratch *scratch)
{
  *set = (EwTermSet){ .ids = ew_scratch_alloc (scratch, EW_MAX_TERMS, sizeof *set->ids) };
  return set->ids ? NULL : ew_error_memory;
}

static int
count_below (const EwTermSet *set, const EwTermId id)
{
  int low = 0, high = set->count;

  while (low < high)
    {
      const int middle = (low + high) / 2;

      if (set->ids[middle] < id)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

int
ew_term_set_find (const EwTermSet *set, const EwTermId id)
{
  const int place = count_below (set, id);

  return place < set->count && set->ids[place] == id ? place : -1;
}

/* Adds the terms of every group centered within `reach` of `low` to `high`. */
static EwError
add_stretch (EwTermSet *set, const EwTerms *terms, const float low, const float high,
             const double reach)
{
  /* The terms' own intervals are rounded to floats. */
  const double slack = 2e-7 * fmaxf (fabsf (low), fabsf (high));
  const double first = ceil ((low - reach - slack - terms->origin) / terms->step);
  const double last = floor ((high + reach + slack - terms->origin) / terms->step);
  const EwTermId begin = (EwTermId)first * terms->per_group;
  const EwTermId end = ((EwTermId)last + 1) * terms->per_group;
  const int from = count_below (set, begin), to = count_below (set, end);
  const EwTermId missing = (end - begin) - (to - from);

  if (missing <= 0)
    return NULL;
  if (missing > EW_MAX_TERMS - set->count)
    return N_ ("The layer's values range too widely for this engine at so low a strength or error "
               "limit. Raise them, or choose the Grid engine.");
  memmove (set->ids + to + missing, set->ids + to, (set->count - to) * sizeof *set->ids);
  for (EwTermId id = begin; id < end; id++)
    set->ids[from + (id - begin)] = id;
  set->count += (int)missing;
  return NULL;
}

EwError
ew_term_set_add (EwTermSet *set, const EwTerms *terms, const EwPlanes *in, const EwRole role)
{
  const double reach = role == EW_SOURCES ? terms->source_reach : terms->target_reach;
  const float least_weight = role == EW_SOURCES ? 0 : -1;

  for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
    {
      const float *guide = ew_planes_row (in, 0, y);
      const float *weight = ew_planes_row (in, in->channels - 1, y);
      const EwInterval span
          = EW_SIMD_PICK (ew_expansion_kernels)->span (guide, weight, least_weight, in->rect.width);

      if (span.low > span.high)
        continue;
      if ((span.high - span.low) / terms->step * terms->per_group <= LONGEST_RUN
          || span.high - span.low <= terms->step)
        {
          EW_TRY (add_stretch (set, terms, span.low, span.high, reach));
          continue;
        }
      for (int x = 0; x < in->rect.width; x++)
        if (guide[x] != EW_FAR && weight[x] > least_weight)
          EW_TRY (add_stretch (set, terms, guide[x], guide[x], reach));
    }
  return NULL;
}
