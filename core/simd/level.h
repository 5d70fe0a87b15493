/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Choosing an instruction set at run time.
 *
 * A file of kernels is compiled once per level and defines a table of them:
 *
 *   header:  EW_SIMD_DECLARE (EwToneKernels, ew_tone_kernels);
 *   kernels: const EwToneKernels EW_SIMD_NAME (ew_tone_kernels) = { ... };
 *   caller:  EW_SIMD_PICK (ew_tone_kernels)->shape (...);
 */
#pragma once

#include <stdbool.h>

typedef enum
{
  EW_SIMD_PLAIN,    /* plain C, one pixel at a time: the reference for the others */
  EW_SIMD_BASELINE, /* four lanes: SSE2 or NEON */
  EW_SIMD_AVX2,
  EW_SIMD_AVX512,
} EwSimdLevel;

/* The best level that the CPU has, or a lower one named by the environment's EDGEWISE_SIMD. */
EwSimdLevel ew_simd_level (void);

/* Sets the level, for tests and benchmarks. Returns false if the CPU lacks it. */
bool ew_simd_force (EwSimdLevel level);

const char *ew_simd_name (EwSimdLevel level);

#ifdef __x86_64__
#define EW_SIMD_DECLARE(Type, table) \
  extern const Type table##_plain, table##_baseline, table##_avx2, table##_avx512
#define EW_SIMD_PICK(table)                                   \
  (ew_simd_level () == EW_SIMD_AVX512     ? &table##_avx512   \
   : ew_simd_level () == EW_SIMD_AVX2     ? &table##_avx2     \
   : ew_simd_level () == EW_SIMD_BASELINE ? &table##_baseline \
                                          : &table##_plain)
#else
#define EW_SIMD_DECLARE(Type, table) extern const Type table##_plain, table##_baseline
#define EW_SIMD_PICK(table) \
  (ew_simd_level () == EW_SIMD_BASELINE ? &table##_baseline : &table##_plain)
#endif
