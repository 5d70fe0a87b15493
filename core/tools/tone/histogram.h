/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How much of a picture lies at each brightness. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/tone/stops.h"

typedef struct
{
  /* The share of the picture nearest to each step. They sum to 1, or to 0 if nothing is visible. */
  float share[EW_STEPS];
} EwHistogram;

/* Counts the first channel of `field`, which is in stops, weighted by its last. Black is left out:
 * it is a border or a backdrop, which no gain changes, and would only skew the percentiles. */
EwError ew_histogram_measure (EwHistogram *histogram, EwField *field, EwJob *job);

bool ew_histogram_is_empty (const EwHistogram *histogram);

/* The brightness that `fraction` of the picture lies below; middle gray if nothing is visible. */
float ew_histogram_quantile (const EwHistogram *histogram, float fraction);

/* The mean brightness of the part between two such fractions. */
float ew_histogram_mean (const EwHistogram *histogram, float from, float to);
