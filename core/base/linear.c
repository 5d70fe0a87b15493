/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/linear.h"

#include <stddef.h>

void
ew_solve_symmetric (const int n, double *matrix, double *right)
{
  for (ptrdiff_t i = 0; i < n; i++)
    for (ptrdiff_t j = i + 1; j < n; j++)
      {
        const double factor = matrix[i * n + j] / matrix[i * n + i];

        for (ptrdiff_t k = j; k < n; k++)
          matrix[j * n + k] -= factor * matrix[i * n + k];
        right[j] -= factor * right[i];
      }
  for (ptrdiff_t i = n - 1; i >= 0; i--)
    {
      for (ptrdiff_t j = i + 1; j < n; j++)
        right[i] -= matrix[i * n + j] * right[j];
      right[i] /= matrix[i * n + i];
    }
}
