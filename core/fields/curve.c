/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/curve.h"

#include "core/base/rect.h"
#include "core/simd/vector.h"

/* Where the straight foot meets the power, on either scale, and the foot's slope. */
#define PERCEPTUAL_KNEE 0.04045f
#define LINEAR_KNEE 0.0031308f
#define SLOPE 12.92f

#define PAIR ((ptrdiff_t)2 * EW_LANES)

EW_INLINE int
in_pair (const ptrdiff_t left)
{
  return (int)(left < PAIR ? left : PAIR);
}

EW_INLINE EwMask
on_the_power (const EwVec v, const float knee)
{
  return ew_less (ew_splat (knee), v) & ew_less (v, ew_splat (INFINITY));
}

EW_INLINE EwVec
decoded (const EwVec v)
{
  const EwVec base = v * (1 / 1.055f) + 0.055f / 1.055f;

  return ew_select (on_the_power (v, PERCEPTUAL_KNEE),
                    base * base * ew_exp2 (0.4f * ew_log2 (base)), v * (1 / SLOPE));
}

EW_INLINE void
decode_some (const float *from, float *to, const int count)
{
  EwVec v[4];

  ew_load_pixels (from, count, v);
  for (int c = 0; c < 3; c++)
    v[c] = decoded (v[c]);
  ew_store_pixels (to, count, v);
}

/* To a float's precision. Two square roots would take several times as long. */
EW_INLINE EwVec
five_fourths_power (const EwVec v)
{
  /* With r near v^(-1/4) and e = 1 - v r^4, it is v^2 r^3 (1 - e)^(-3/4). */
  const EwVec half = ew_rough_rsqrt (v), r = half * ew_rough_rsqrt (half);
  const EwVec once = v * r, twice = once * r, rough = once * twice, e = 1.0f - twice * (r * r);

  return rough + (rough * e) * (0.75f + (21.0f / 32) * e);
}

static void
decode (const float *from, float *to, const ptrdiff_t pixels)
{
  ptrdiff_t i = 0;

  for (; i + EW_LANES <= pixels; i += EW_LANES)
    decode_some (from + 4 * i, to + 4 * i, EW_LANES);
  if (i < pixels)
    decode_some (from + 4 * i, to + 4 * i, (int)(pixels % EW_LANES));
}

static void
encode (const float *from, float *to, const ptrdiff_t pixels)
{
  for (ptrdiff_t at = 0; at < pixels; at += PAIR)
    {
      const int count = in_pair (pixels - at), first = ew_min (count, EW_LANES);
      EwVec v[2][4], base[6], third[6];

      ew_load_pixels (from + 4 * at, first, v[0]);
      ew_load_pixels (from + 4 * (at + first), count - first, v[1]);
      for (int c = 0; c < 6; c++)
        base[c] = ew_vmax (v[c / 3][c % 3], ew_splat (LINEAR_KNEE));
      ew_cbrts (6, base, third);
#pragma GCC unroll 6
      for (int c = 0; c < 6; c++)
        {
          /* 1 / 2.4 is 1/3 + 1/12. */
          const EwVec power = five_fourths_power (third[c]);
          EwVec *own = &v[c / 3][c % 3];

          *own = ew_select (on_the_power (*own, LINEAR_KNEE), power + 0.055f * (power - 1.0f),
                            *own * SLOPE);
        }
      ew_store_pixels (to + 4 * at, first, v[0]);
      ew_store_pixels (to + 4 * (at + first), count - first, v[1]);
    }
}

/* Where a channel lies in an 8-bit pixel that is read as one whole number. */
EW_INLINE int
shift_of (const int channel)
{
  return 8 * (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? channel : 3 - channel);
}

/* For 0 to 1 only, where a polynomial in the square root is within 3e-6 of the power. */
EW_INLINE EwVec
decoded_level (const EwVec v)
{
  const EwVec base = 1.0f + (v - 1.0f) * (1 / 1.055f);
  const EwVec s = ew_vsqrt (base) - 1.0f;
  const EwVec high = -0.122522655f + s * (-0.159027556f + s * -0.119900427f);
  const EwVec rest
      = 1.0f + s * (0.799825782f + s * (-0.0840018803f + s * (0.0014161913f + s * high)));

  return ew_select (ew_less (ew_splat (PERCEPTUAL_KNEE), v), base * base * rest, v * (1 / SLOPE));
}

/* A vector of pixels whose channels have `size` bytes, 1 or 2. */
EW_INLINE void
load_levels (const uint8_t *from, const int size, EwVec channel[4])
{
  EwVec packed[2];

  memcpy (packed, from, size * sizeof *packed);
  for (int c = 0; c < 4; c++)
    if (size == 1)
      channel[c] = ew_to_floats ((ew_bits (packed[0]) >> shift_of (c)) & 255) * (1.0f / 255);
    else
      {
        const EwVec pair = c < 2 ? ew_even (packed[0], packed[1]) : ew_odd (packed[0], packed[1]);

        channel[c]
            = ew_to_floats ((ew_bits (pair) >> (shift_of (c) & 8) * 2) & 65535) * (1.0f / 65535);
      }
}

/* Two vectors at a time, since one leaves the processor waiting for its square roots. */
EW_INLINE void
from_levels_of (const uint8_t *from, const int size, const bool linear, float *to,
                const ptrdiff_t pixels)
{
  for (ptrdiff_t at = 0; at < pixels; at += PAIR)
    {
      const int count = in_pair (pixels - at), first = ew_min (count, EW_LANES);
      const uint8_t *levels = from + 4 * at * size;
      uint8_t last[8 * PAIR];
      EwVec v[2][4];

      if (count < PAIR)
        levels = memcpy (memset (last, 0, sizeof last), levels, (size_t)4 * size * count);
      load_levels (levels, size, v[0]);
      load_levels (levels + size * sizeof (EwVec), size, v[1]);
#pragma GCC unroll 6
      for (int c = 0; c < 6; c++)
        v[c / 3][c % 3] = linear ? decoded_level (v[c / 3][c % 3]) : v[c / 3][c % 3];
      ew_store_pixels (to + 4 * at, first, v[0]);
      ew_store_pixels (to + 4 * (at + first), count - first, v[1]);
    }
}

static void
from_levels (const void *from, const int size, const bool linear, float *to, const ptrdiff_t pixels)
{
  if (size == 1)
    from_levels_of (from, 1, linear, to, pixels);
  else
    from_levels_of (from, 2, linear, to, pixels);
}

EW_INLINE void
to_some_bytes (const float *from, uint8_t *to, const int count)
{
  EwUints packed = (EwUints)ew_to_ints (ew_splat (0));
  EwVec channel[4];

  ew_load_pixels (from, count, channel);
  for (int c = 0; c < 4; c++)
    {
      const EwVec v = ew_vclamp (channel[c], 0, 1);

      packed |= (EwUints)ew_to_ints (v * 255.0f + 0.5f) << shift_of (c);
    }
  memcpy (to, &packed, (size_t)4 * count);
}

static void
to_bytes (const float *from, uint8_t *to, const ptrdiff_t pixels)
{
  ptrdiff_t i = 0;

  for (; i + EW_LANES <= pixels; i += EW_LANES)
    to_some_bytes (from + 4 * i, to + 4 * i, EW_LANES);
  if (i < pixels)
    to_some_bytes (from + 4 * i, to + 4 * i, (int)(pixels % EW_LANES));
}

const EwCurveKernels EW_SIMD_NAME (ew_curve_kernels) = { decode, encode, from_levels, to_bytes };
