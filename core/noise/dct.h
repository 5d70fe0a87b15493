/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The orthonormal discrete cosine transform (DCT-II) of a square of 16 x 16 pixels. */
#pragma once

#include <math.h>

#define EW_DCT 16
#define EW_DCT_AREA (EW_DCT * EW_DCT)

/* The basis function of `frequency` at pixel `position`. */
static inline float
ew_dct_basis (const int frequency, const int position)
{
  return (float)(sqrt ((frequency ? 2.0 : 1.0) / EW_DCT)
                 * cos (M_PI * (position + 0.5) * frequency / EW_DCT));
}

/* A square's transform is `basis` x square x `transposed`. */
typedef struct
{
  float basis[EW_DCT_AREA], transposed[EW_DCT_AREA];
} EwDct;

static inline void
ew_dct_init (EwDct *dct)
{
  for (int u = 0; u < EW_DCT; u++)
    for (int x = 0; x < EW_DCT; x++)
      dct->basis[u * EW_DCT + x] = dct->transposed[x * EW_DCT + u] = ew_dct_basis (u, x);
}
