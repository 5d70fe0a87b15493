/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Timing for the benchmarks in C. */
#pragma once

#include <math.h>
#include <time.h>

static inline double
seconds_now (void)
{
  struct timespec now;

  clock_gettime (CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The seconds of the fastest of five calls. */
static inline double
best_time (void (*function) (void *data), void *data)
{
  double best = INFINITY;

  for (int i = 0; i < 5; i++)
    {
      const double start = seconds_now ();

      function (data);
      best = fmin (best, seconds_now () - start);
    }
  return best;
}
