/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/curve.h"

#include "core/simd/vector.h"

/* Where the straight foot meets the power, on either scale, and the foot's slope. */
#define PERCEPTUAL_KNEE 0.04045f
#define LINEAR_KNEE 0.0031308f
#define SLOPE 12.92f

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

EW_INLINE EwVec
encoded (const EwVec v)
{
  /* 1 / 2.4 is 1/3 + 1/12. */
  const EwVec third = ew_cbrt (ew_vmax (v, ew_splat (LINEAR_KNEE)));
  const EwVec power = third * ew_vsqrt (ew_vsqrt (third));

  return ew_select (on_the_power (v, LINEAR_KNEE), power + 0.055f * (power - 1.0f), v * SLOPE);
}

/* The lanes that hold a color, in the vector that starts at float `index`. */
EW_INLINE EwMask
colors (const ptrdiff_t index)
{
  return ew_not (
      ew_equal_ints ((ew_to_ints (ew_lanes ()) + (EW_LANES < 4 ? (int)(index & 3) : 0)) & 3, 3));
}

EW_INLINE int
left (const ptrdiff_t index, const ptrdiff_t pixels)
{
  return 4 * pixels - index < EW_LANES ? (int)(4 * pixels - index) : EW_LANES;
}

static void
decode (const float *from, float *to, const ptrdiff_t pixels)
{
  for (ptrdiff_t i = 0; i < 4 * pixels; i += EW_LANES)
    {
      const EwVec v = ew_load_n (from + i, left (i, pixels));

      ew_store_n (to + i, ew_select (colors (i), decoded (v), v), left (i, pixels));
    }
}

static void
encode (const float *from, float *to, const ptrdiff_t pixels)
{
  for (ptrdiff_t i = 0; i < 4 * pixels; i += EW_LANES)
    {
      const EwVec v = ew_load_n (from + i, left (i, pixels));

      ew_store_n (to + i, ew_select (colors (i), encoded (v), v), left (i, pixels));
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

EW_INLINE void
from_some_bytes (const uint8_t *from, const bool linear, float *to, const int count)
{
  EwInts packed = ew_to_ints (ew_splat (0));
  EwVec channel[4];

  memcpy (&packed, from, (size_t)4 * count);
  for (int c = 0; c < 4; c++)
    {
      channel[c] = ew_to_floats ((packed >> shift_of (c)) & 255) * (1.0f / 255);
      if (linear && c < 3)
        channel[c] = decoded_level (channel[c]);
    }
  ew_store_pixels (to, count, channel);
}

static void
from_bytes (const uint8_t *from, const bool linear, float *to, const ptrdiff_t pixels)
{
  ptrdiff_t i = 0;

  for (; i + EW_LANES <= pixels; i += EW_LANES)
    from_some_bytes (from + 4 * i, linear, to + 4 * i, EW_LANES);
  if (i < pixels)
    from_some_bytes (from + 4 * i, linear, to + 4 * i, (int)(pixels % EW_LANES));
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

const EwCurveKernels EW_SIMD_NAME (ew_curve_kernels) = { decode, encode, from_bytes, to_bytes };
