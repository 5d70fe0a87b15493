/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/simd/level.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const names[] = { "plain", "baseline", "avx2", "avx512" };

/* Negative until first asked for. */
static atomic_int chosen = -1;

static EwSimdLevel
best_level (void)
{
#ifdef __x86_64__
  if (!__builtin_cpu_supports ("avx2") || !__builtin_cpu_supports ("fma"))
    return EW_SIMD_BASELINE;
  if (__builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512dq")
      && __builtin_cpu_supports ("avx512bw") && __builtin_cpu_supports ("avx512vl"))
    return EW_SIMD_AVX512;
  return EW_SIMD_AVX2;
#else
  return EW_SIMD_BASELINE;
#endif
}

static EwSimdLevel
initial_level (void)
{
  const char *wanted = getenv ("EDGEWISE_SIMD");
  const EwSimdLevel best = best_level ();

  if (!wanted || !*wanted)
    return best;
  for (int level = EW_SIMD_PLAIN; level <= (int)best; level++)
    if (strcmp (wanted, names[level]) == 0)
      return (EwSimdLevel)level;
  (void)fprintf (stderr, "Edgewise: EDGEWISE_SIMD=%s is not a level that this CPU has; using %s.\n",
                 wanted, names[best]);
  return best;
}

EwSimdLevel
ew_simd_level (void)
{
  int level = atomic_load_explicit (&chosen, memory_order_relaxed);

  if (level < 0)
    {
      level = (int)initial_level ();
      atomic_store_explicit (&chosen, level, memory_order_relaxed);
    }
  return (EwSimdLevel)level;
}

bool
ew_simd_force (const EwSimdLevel level)
{
  if (level > best_level ())
    return false;
  atomic_store (&chosen, (int)level);
  return true;
}

const char *
ew_simd_name (const EwSimdLevel level)
{
  return names[level];
}
