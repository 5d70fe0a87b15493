/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/bench/peak.h"

#include "core/simd/vector.h"

static int
multiply_and_add (const int rounds, float *value)
{
  const EwVec factor = ew_splat (*value);
  EwVec chain[PEAK_CHAINS];

  for (int i = 0; i < PEAK_CHAINS; i++)
    chain[i] = ew_lanes () + (float)i;
  for (int round = 0; round < rounds; round++)
    for (int i = 0; i < PEAK_CHAINS; i++)
      chain[i] = chain[i] * factor + factor;
  for (int i = 0; i < PEAK_CHAINS; i++)
    *value += ew_sum (chain[i]);
  return EW_LANES;
}

const Peak EW_SIMD_NAME (peak) = multiply_and_add;
