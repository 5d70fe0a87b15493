/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The range kernel as a sum of products, each of one function at both pixels:
 *
 *   exp (-(s - t)^2 / (2 threshold^2))  ~  sum_k gain_k f_k (s) f_k (t)
 *
 * Terms come in groups that each serve a stretch of the guide's axis, so that values which the
 * picture lacks cost nothing. */
#pragma once

#include <stdint.h>

#include "core/engines/engine.h"

/* The most terms that one area may need. */
#define EW_MAX_TERMS 32768

typedef struct
{
  float low, high; /* `high` itself is outside */
} EwInterval;

typedef struct
{
  /* With d = guide - center - rest, a wave is cos (2 pi (rate d + phase)), else f is 2^(rate d^2).
   * `rest` is what the true center loses by being a float. */
  bool wave;
  float center, rest, rate, phase;
  float gain;
  /* f counts as zero outside these, for the pixel that gives and for the one that is filtered. */
  EwInterval sources, targets;
  /* This share of the term's blurred weight is lost in the error of the whole sum. */
  float doubt;
} EwTerm;

typedef struct EwTerms EwTerms;

struct EwTerms
{
  /* Group g is centered on origin + g step. */
  double origin, step;
  double source_reach, target_reach;
  int per_group;
  /* Sets the function and the gain of a group's term `index`, from the members below. */
  void (*shape) (const EwTerms *terms, int index, EwTerm *term);
  double threshold, order, error;
};

/* group * per_group + index */
typedef int64_t EwTermId;

EwTerm ew_term (const EwTerms *terms, EwTermId id);

typedef enum
{
  EW_SOURCES, /* the pixels that have weight */
  EW_TARGETS, /* those that are not wild */
} EwRole;
