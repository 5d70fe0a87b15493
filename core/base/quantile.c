/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/quantile.h"

/* Hoare's selection. */
float
ew_quantile (float *values, const size_t count, const float share)
{
  const ptrdiff_t rank = (ptrdiff_t)((double)share * (double)(count - 1) + 0.5);

  for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;)
    {
      const float pivot = values[rank];
      ptrdiff_t i = low, j = high;

      while (i <= j)
        {
          while (values[i] < pivot)
            i++;
          while (values[j] > pivot)
            j--;
          if (i > j)
            break;

          const float kept = values[i];

          values[i++] = values[j];
          values[j--] = kept;
        }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
  return values[rank];
}
