/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The terms that the shiftable engine's truncation keeps, beside Chaudhury's table 3. */
#include <stdio.h>

#include "core/engines/shiftable/raised-cosine.h"

#define RANGE 255.0

static int
terms_kept (const double order, const double error)
{
  return 2 * ew_raised_cosine_last (order, error) + 1;
}

int
main (void)
{
  static const struct
  {
    int threshold, before, after;
  } paper[] = { { 3, 2929, 95 }, { 5, 1053, 77 }, { 8, 413, 53 },
                { 10, 263, 43 }, { 12, 184, 36 }, { 15, 119, 29 } };

  printf ("%9s%14s%11s%13s%14s%15s\n", "threshold", "paper's order", "our order", "paper keeps",
          "ours at 0.05", "ours at 0.005");
  for (size_t i = 0; i < sizeof paper / sizeof *paper; i++)
    {
      const double order = ew_raised_cosine_order (2 * RANGE / paper[i].threshold);

      printf ("%9d%14d%11.0f%13d%14d%15d\n", paper[i].threshold, paper[i].before, order,
              paper[i].after, terms_kept (order, 0.05), terms_kept (order, 0.005));
    }
  return 0;
}
