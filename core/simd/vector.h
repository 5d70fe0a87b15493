/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Vectors of EW_LANES floats, for kernels that are written once and built per instruction set.
 * The arithmetic operators work on EwVec and EwInts, with scalars too; comparisons go through
 * ew_less(), and masks combine with & and |. At the plain level a vector is one float. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "core/simd/level.h"

/* The build defines both for each level. */
#if !defined(EW_LEVEL) || !defined(EW_LANES)
#error "This header is for the files listed in simd_sources."
#endif

#define EW_PASTE_NOW(table, level) table##_##level
#define EW_PASTE(table, level) EW_PASTE_NOW (table, level)
#define EW_SIMD_NAME(table) EW_PASTE (table, EW_LEVEL)

/* Inlined into every caller, so that constant arguments specialize the code. With a sanitizer's
 * checks in each copy, that would take minutes to compile. */
#ifdef EW_SANITIZED
#define EW_INLINE static inline
#else
#define EW_INLINE static inline __attribute__ ((always_inline))
#endif

#if EW_LANES == 1
#include "core/simd/vector-plain.h"
#else
#include "core/simd/vector-wide.h"
#endif

EW_INLINE EwVec
ew_load (const float *from)
{
  EwVec v;

  memcpy (&v, from, sizeof v);
  return v;
}

EW_INLINE void
ew_store (float *to, const EwVec v)
{
  memcpy (to, &v, sizeof v);
}

/* For the end of a row: these touch at most `count` floats. The lanes beyond load as zero. */
EW_INLINE EwVec
ew_load_n (const float *from, const int count)
{
  if (count >= EW_LANES)
    return ew_load (from);
#if EW_LANES == 16
  return _mm512_maskz_loadu_ps (count > 0 ? (1u << count) - 1 : 0, from);
#elif EW_LANES == 8
  return _mm256_maskload_ps (from, (__m256i)((EwInts){ 0, 1, 2, 3, 4, 5, 6, 7 } < count));
#else
  float part[EW_LANES] = { 0 };

  for (int i = 0; i < count; i++)
    part[i] = from[i];
  return ew_load (part);
#endif
}

EW_INLINE void
ew_store_n (float *to, const EwVec v, const int count)
{
  if (count >= EW_LANES)
    {
      ew_store (to, v);
      return;
    }
#if EW_LANES == 16
  _mm512_mask_storeu_ps (to, count > 0 ? (1u << count) - 1 : 0, v);
#elif EW_LANES == 8
  _mm256_maskstore_ps (to, (__m256i)((EwInts){ 0, 1, 2, 3, 4, 5, 6, 7 } < count), v);
#else
  float part[EW_LANES];

  ew_store (part, v);
  for (int i = 0; i < count; i++)
    to[i] = part[i];
#endif
}

/* 0, 1, 2, ... */
EW_INLINE EwVec
ew_lanes (void)
{
  static const float lanes[16] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };

  return ew_load (lanes);
}

EW_INLINE EwInts
ew_bits (const EwVec v)
{
  EwInts bits;

  memcpy (&bits, &v, sizeof bits);
  return bits;
}

EW_INLINE EwVec
ew_from_bits (const EwInts bits)
{
  EwVec v;

  memcpy (&v, &bits, sizeof v);
  return v;
}

EW_INLINE EwMask
ew_not (const EwMask mask)
{
  return (EwMask)~mask;
}

EW_INLINE bool
ew_any (const EwMask mask)
{
  return ew_mask_bits (mask) != 0;
}

EW_INLINE bool
ew_all (const EwMask mask)
{
  return ew_mask_bits (mask) == (1u << EW_LANES) - 1;
}

EW_INLINE EwVec
ew_vabs (const EwVec v)
{
  return ew_from_bits (ew_bits (v) & 0x7fffffff);
}

/* NaN gives `low`. */
EW_INLINE EwVec
ew_vclamp (const EwVec v, const float low, const float high)
{
  return ew_vmin (ew_vmax (v, ew_splat (low)), ew_splat (high));
}

/* To the nearest whole number, for sizes below 2^22: adding 1.5 * 2^23 leaves no fraction bits. */
EW_INLINE EwVec
ew_vround (const EwVec v)
{
  return (v + 12582912.0f) - 12582912.0f;
}

EW_INLINE EwVec
ew_vfloor (const EwVec v)
{
  const EwVec nearest = ew_vround (v);

  return ew_select (ew_less (v, nearest), nearest - 1.0f, nearest);
}

/* 2^v within 2e-7 of its value. Zero from -127 down and for NaN; 2^127 at most. */
EW_INLINE EwVec
ew_exp2 (const EwVec v)
{
  const EwVec x = ew_vclamp (v, -127.0f, 127.0f);
  const EwVec whole = ew_vround (x);
  const EwVec f = x - whole;
  const EwVec high = 0.0555035711f + f * (0.00967603192f + f * 0.00133908634f);
  const EwVec power = 1.0f + f * (0.693147188f + f * (0.240221075f + f * high));

  return power * ew_from_bits ((ew_to_ints (whole) + 127) << 23);
}

/* 2^(factor v) within 0.6%, where that is at most 1. Zero from -127 down and for NaN. */
EW_INLINE EwVec
ew_rough_exp2 (const float factor, const EwVec v)
{
  /* A float's bits are a straight line in its logarithm, but for a bow in each octave. */
  const EwInts bits = ew_to_positive_ints (v * (factor * (1 << 23)) + (float)(127 << 23));
  const EwVec m = ew_from_bits ((bits & 0x7fffff) | 0x3f800000);

  return ew_from_bits (bits) * (1.47f + m * (m * 0.235f - 0.705f));
}

/* log2 (v) within 3e-7 or a float's precision, for normal positive numbers. */
EW_INLINE EwVec
ew_log2 (const EwVec v)
{
  /* With the mantissa m in [sqrt 1/2, sqrt 2), ln m = 2 atanh (s) converges fast. */
  const EwInts exponent = ((ew_bits (v) & 0x7fffffff) - 0x3f3504f3) >> 23;
  const EwVec m = ew_from_bits ((ew_bits (v) & 0x7fffffff) - exponent * (1 << 23));
  const EwVec s = (m - 1.0f) / (m + 1.0f);
  const EwVec z = s * s;

  return ew_to_floats (exponent)
         + s * (2.88539008f + z * (0.961796694f + z * (0.577078016f + z * 0.4218f)));
}

/* The cube roots of up to six vectors of normal positive numbers, to a float's precision. They go
 * step by step together, since each alone is one long chain that leaves the processor waiting. */
EW_INLINE void
ew_cbrts (const int count, const EwVec *v, EwVec *roots)
{
  EwVec r[6], e[6], series[6];

  /* A third of the exponent, negated, is within 4% of r = v^(-1/3). With e = 1 - v r^3 the root is
   * v r^2 (1 - e)^(-2/3), and the last factor a short polynomial. */
  for (int c = 0; c < count; c++)
    r[c] = ew_from_bits (
        ew_to_ints (1419910000.0f - ew_to_floats (ew_bits (v[c]) & 0x7fffffff) * (1.0f / 3)));
  for (int c = 0; c < count; c++)
    roots[c] = (v[c] * r[c]) * r[c];
  for (int c = 0; c < count; c++)
    e[c] = 1.0f - roots[c] * r[c];
  for (int c = 0; c < count; c++)
    series[c] = 0.493854363f + e[c] * (0.458586791f + e[c] * 0.42343666f);
  for (int c = 0; c < count; c++)
    series[c] = 0.666666588f + e[c] * (0.55553611f + e[c] * series[c]);
  for (int c = 0; c < count; c++)
    roots[c] += (roots[c] * e[c]) * series[c];
}

#if EW_LANES == 8
/* Transposes four rows of four in each half. AVX2 is slow to move floats between the halves, and
 * quick to load and store a half. */
EW_INLINE void
ew_transpose_halves (const EwVec in[4], EwVec out[4])
{
  const EwVec low[2] = { _mm256_unpacklo_ps (in[0], in[1]), _mm256_unpacklo_ps (in[2], in[3]) };
  const EwVec high[2] = { _mm256_unpackhi_ps (in[0], in[1]), _mm256_unpackhi_ps (in[2], in[3]) };

  out[0] = _mm256_shuffle_ps (low[0], low[1], 0x44);
  out[1] = _mm256_shuffle_ps (low[0], low[1], 0xee);
  out[2] = _mm256_shuffle_ps (high[0], high[1], 0x44);
  out[3] = _mm256_shuffle_ps (high[0], high[1], 0xee);
}
#endif

/* `count` interleaved pixels of four channels, at most EW_LANES, to a vector per channel. */
EW_INLINE void
ew_load_pixels (const float *from, const int count, EwVec channel[4])
{
  EwVec in[4];

#if EW_LANES == 8
  if (count >= EW_LANES)
    {
      for (ptrdiff_t i = 0; i < 4; i++)
        in[i] = _mm256_loadu2_m128 (from + 16 + 4 * i, from + 4 * i);
      ew_transpose_halves (in, channel);
      return;
    }
#endif
  for (int i = 0; i < 4; i++)
    in[i] = 4 * count > i * EW_LANES
                ? ew_load_n (from + (ptrdiff_t)i * EW_LANES, 4 * count - i * EW_LANES)
                : ew_splat (0);

  const EwVec even[2] = { ew_even (in[0], in[1]), ew_even (in[2], in[3]) };
  const EwVec odd[2] = { ew_odd (in[0], in[1]), ew_odd (in[2], in[3]) };

  channel[0] = ew_even (even[0], even[1]);
  channel[1] = ew_even (odd[0], odd[1]);
  channel[2] = ew_odd (even[0], even[1]);
  channel[3] = ew_odd (odd[0], odd[1]);
}

EW_INLINE void
ew_store_pixels (float *to, const int count, const EwVec channel[4])
{
#if EW_LANES == 8
  if (count >= EW_LANES)
    {
      EwVec pixels[4];

      ew_transpose_halves (channel, pixels);
      for (ptrdiff_t i = 0; i < 4; i++)
        _mm256_storeu2_m128 (to + 16 + 4 * i, to + 4 * i, pixels[i]);
      return;
    }
#endif

  const EwVec even[2]
      = { ew_zip_low (channel[0], channel[2]), ew_zip_high (channel[0], channel[2]) };
  const EwVec odd[2]
      = { ew_zip_low (channel[1], channel[3]), ew_zip_high (channel[1], channel[3]) };
  const EwVec out[4] = { ew_zip_low (even[0], odd[0]), ew_zip_high (even[0], odd[0]),
                         ew_zip_low (even[1], odd[1]), ew_zip_high (even[1], odd[1]) };

  for (int i = 0; i < 4; i++)
    if (4 * count > i * EW_LANES)
      ew_store_n (to + (ptrdiff_t)i * EW_LANES, out[i], 4 * count - i * EW_LANES);
}

/* As ew_smooth_ramp(). */
EW_INLINE EwVec
ew_vramp (const EwVec v, const float zero, const float one)
{
  const EwVec t = ew_vclamp ((v - zero) * (1 / (one - zero)), 0, 1);

  return t * t * (3.0f - 2.0f * t);
}
