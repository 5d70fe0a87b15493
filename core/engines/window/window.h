/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The filter as a weighted sum over a list of nearby pixels, the taps. The exact and the sampled
 * engine are this, with different lists. */
#pragma once

#include "core/engines/engine.h"

typedef struct
{
  int dx, dy;
  float weight; /* spatial; the center's is 1 */
} EwTap;

/* From malloc. */
typedef struct
{
  EwTap *taps;
  int count;
} EwPattern;

typedef struct
{
  int reach;
  /* With no taps, every pixel within `reach` is one. */
  EwPattern pattern;
  /* If it has taps, it stands in for `pattern` where the pixels around differ from the center by
   * less than `flat`, as an RMS. */
  EwPattern sparse;
  float flat;
} EwWindow;

/* Takes over the window's patterns. */
EwField *ew_window_field (EwField *input, const EwFilter *filter, const EwWindow *window);

/* EwEngine.cost, for `taps` taps. */
double ew_window_cost (const EwFilter *filter, double taps, int reach);

/* EwEngine.check: a window has to end somewhere. */
EwError ew_window_check (const EwFilter *filter);

/* The distance at which the spatial Gaussian is cut off, and that as EwEngine.reach. */
float ew_window_end (const EwFilter *filter);
int ew_window_reach (const EwFilter *filter);
