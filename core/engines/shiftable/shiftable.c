/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The shiftable engine, after Chaudhury: the range kernel is a raised cosine, and each of its waves
 * splits into products by cos (s - t) = cos s cos t + sin s sin t. The cosine must not rise again
 * within the picture's local range, so a smaller range needs fewer waves; and the faintest waves
 * are dropped. */
#include <math.h>

#include "core/engines/expansion/expansion.h"
#include "core/engines/expansion/kernels.h"
#include "core/engines/shiftable/local-range.h"
#include "core/engines/shiftable/raised-cosine.h"

/* Where the local range is not measured or is wider, the guide's axis is cut into slabs that each
 * have waves of their own, so that a few very bright pixels do not multiply the waves of all the
 * others. One slab holds black to white, with a little to spare. */
#define MIDDLE 50.0
#define SLAB 102.0

/* Further than this from the middle, a float loses the phase of a wave. */
#define FARTHEST (4 * SLAB)

/* A raised cosine is narrower than the Gaussian that it tends to. Stretched as if its order were
 * this much higher, it fits best. */
#define WIDENING 0.6

/* What rounding leaves of a sum of waves that should cancel. */
#define ROUNDING 2e-7

/* A pixel's weight counts when it is this many times the error of the sum. */
#define MARGIN 8

static void
wave (const EwTerms *terms, const int index, EwTerm *term)
{
  const int m = (index + 1) / 2;
  const bool sine = index > 0 && index % 2 == 0;
  const double width = terms->threshold * sqrt (terms->order + WIDENING);

  term->wave = true;
  term->rate = (float)(m / (M_PI * width));
  term->phase = sine ? -0.25f : 0;
  term->gain = (float)((m > 0 ? 2 : 1) * ew_raised_cosine_share (terms->order, m));
  /* Gains are relative to the first, so the kernel's peak is their sum, not 1. */
  if (m == 0)
    term->doubt = (float)(MARGIN * terms->error * sqrt (M_PI / 2 * terms->order));
}

/* The share of the kernel's peak that the dropped waves may add up to. Their error is as large far
 * from the peak as near it, so every neighbor adds to it. */
static double
truncation (const EwFilter *filter, const EwPrecision precision)
{
  static const double by_quality[]
      = { [EW_QUALITY_DRAFT] = 0.06, [EW_QUALITY_NORMAL] = 0.03, [EW_QUALITY_BEST] = 0.01 };
  const double error = ew_has_tolerance (filter)
                           ? exp (-precision.cutoff * precision.cutoff / 2)
                           : by_quality[filter->quality] / ew_spatial_mass (filter);

  return fmax (error, ROUNDING);
}

/* A raised cosine is below the Gaussian by a share of s^4 / (12 order). */
static double
least_order (const EwFilter *filter, const EwPrecision precision)
{
  static const double by_quality[]
      = { [EW_QUALITY_DRAFT] = 4, [EW_QUALITY_NORMAL] = 6, [EW_QUALITY_BEST] = 16 };

  if (!ew_has_tolerance (filter))
    return by_quality[filter->quality];

  /* Out to here all the neighbors together can outweigh the pixel itself. A share that is always
   * of one sign moves a mean half as far as one that may be of either. */
  const double squared = 1 + 2 * log (ew_spatial_mass (filter));

  return 2 * ceil (squared * squared / (12 * 2 * precision.ripple) / 2);
}

/* The distance at which the kernel has fallen to its error. */
static double
kernel_end (const EwTerms *terms)
{
  return terms->threshold * sqrt (-2 * log (terms->error));
}

/* Chooses the waves for pixels that differ by up to `range`. */
static void
set_range (const EwExpansion *self, const double range, EwTerms *terms)
{
  const double period = range + fmin (range, kernel_end (terms));

  terms->order = fmax (ew_raised_cosine_order (period / terms->threshold),
                       least_order (&self->filter, self->precision));
  terms->per_group = 2 * ew_raised_cosine_last (terms->order, terms->error) + 1;
}

static bool
is_near_middle (const EwPlanes *in)
{
  for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
    {
      const EwInterval span
          = EW_SIMD_PICK (ew_expansion_kernels)
                ->span (ew_planes_row (in, 0, y), ew_planes_row (in, in->channels - 1, y), 0,
                        in->rect.width);

      if (span.low < MIDDLE - FARTHEST || span.high > MIDDLE + FARTHEST)
        return false;
    }
  return true;
}

static EwError
fit (const EwExpansion *self, const EwPlanes *around, const int reach, EwTerms *terms,
     EwScratch *scratch)
{
  float range;

  EW_TRY (ew_local_range (around, reach, &range, scratch));
  if (range > 2 * SLAB || !is_near_middle (around))
    return NULL;
  terms->source_reach = terms->target_reach = FARTHEST + 1;
  terms->step = 2 * terms->source_reach;
  set_range (self, range, terms);
  return NULL;
}

static EwExpansion
plan (const EwFilter *filter)
{
  EwExpansion self = { .filter = *filter, .precision = ew_precision (filter), .fit = fit };

  self.terms = (EwTerms){ .origin = MIDDLE,
                          .step = SLAB,
                          .source_reach = SLAB / 2,
                          .shape = wave,
                          .threshold = filter->threshold,
                          .error = truncation (filter, self.precision) };
  self.terms.target_reach = SLAB / 2 + kernel_end (&self.terms);
  set_range (&self, self.terms.source_reach + self.terms.target_reach, &self.terms);
  return self;
}

static double
shiftable_cost (const EwFilter *filter)
{
  EwExpansion expansion = plan (filter);

  if (ew_expansion_is_local (&expansion))
    set_range (&expansion, EW_USUAL_RANGE, &expansion.terms);
  return ew_expansion_cost (&expansion, expansion.terms.per_group);
}

static int
shiftable_reach (const EwFilter *filter)
{
  const EwExpansion expansion = plan (filter);

  return ew_expansion_reach (&expansion);
}

static EwField *
shiftable_create (EwField *input, const EwFilter *filter)
{
  const EwExpansion expansion = plan (filter);

  return ew_expansion_field (input, &expansion);
}

const EwEngine ew_engine_shiftable
    = { ew_expansion_check, shiftable_cost, shiftable_reach, shiftable_create };
