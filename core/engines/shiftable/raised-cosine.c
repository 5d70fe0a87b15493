/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/shiftable/raised-cosine.h"

#include <math.h>

double
ew_raised_cosine_order (const double period)
{
  return 2 * fmax (ceil (period * period / (2 * M_PI * M_PI)), 1);
}

/* share_(m + 1) / share_m */
static double
fall (const double order, const int m)
{
  return (order / 2 - m) / (order / 2 + m + 1);
}

int
ew_raised_cosine_last (const double order, const double error)
{
  double total = 1, share = 1;

  for (int m = 0; share > 1e-17; m++)
    {
      share *= fall (order, m);
      total += 2 * share;
    }

  double left = total - 1;
  int last = 0;

  for (share = 1; left > error * total && share > 0; last++)
    {
      share *= fall (order, last);
      left -= 2 * share;
    }
  return last;
}

double
ew_raised_cosine_share (const double order, const int m)
{
  double share = 1;

  for (int i = 0; i < m; i++)
    share *= fall (order, i);
  return share;
}
