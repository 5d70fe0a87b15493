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

  return ew_select (on_the_power (v, PERCEPTUAL_KNEE), base * base * ew_exp2 (0.4f * ew_log2 (base)),
                    v * (1 / SLOPE));
}

EW_INLINE EwVec
encoded (const EwVec v)
{
  /* 1 / 2.4 is 1/3 + 1/12. */
  const EwVec third = ew_cbrt (ew_vmax (v, ew_splat (LINEAR_KNEE)));
  const EwVec power = third * ew_vsqrt (ew_vsqrt (third));

  return ew_select (on_the_power (v, LINEAR_KNEE), power + 0.055f * (power - 1.0f), v * SLOPE);
}

/* The lanes that hold a colour, in the vector that starts at float `index`. */
EW_INLINE EwMask
colours (const ptrdiff_t index)
{
  return ew_not (ew_equal_ints ((ew_to_ints (ew_lanes ()) + (EW_LANES < 4 ? (int)(index & 3) : 0)) & 3, 3));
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

      ew_store_n (to + i, ew_select (colours (i), decoded (v), v), left (i, pixels));
    }
}

static void
encode (const float *from, float *to, const ptrdiff_t pixels)
{
  for (ptrdiff_t i = 0; i < 4 * pixels; i += EW_LANES)
    {
      const EwVec v = ew_load_n (from + i, left (i, pixels));

      ew_store_n (to + i, ew_select (colours (i), encoded (v), v), left (i, pixels));
    }
}

static void
from_bytes (const uint8_t *from, float *to, const ptrdiff_t pixels)
{
  float levels[256], alphas[256];

  for (int i = 0; i < 256; i += EW_LANES)
    {
      const EwVec share = (ew_lanes () + (float)i) / 255.0f;

      ew_store (alphas + i, share);
      ew_store (levels + i, decoded (share));
    }
  for (ptrdiff_t i = 0; i < 4 * pixels; i += 4)
    {
      const float pixel[4]
          = { levels[from[i]], levels[from[i + 1]], levels[from[i + 2]], alphas[from[i + 3]] };

      memcpy (to + i, pixel, sizeof pixel);
    }
}

static void
to_bytes (const float *from, uint8_t *to, const ptrdiff_t pixels)
{
  enum { RUN = 64 };

  for (ptrdiff_t start = 0; start < pixels; start += RUN)
    {
      const int count = 4 * (int)(pixels - start < RUN ? pixels - start : RUN);
      float levels[4 * RUN];

      for (int i = 0; i < count; i += EW_LANES)
        {
          const EwVec v = ew_vclamp (ew_load_n (from + 4 * start + i, count - i), 0, 1);

          ew_store (levels + i, ew_select (colours (i), encoded (v), v) * 255.0f + 0.5f);
        }
      for (int i = 0; i < count; i++)
        to[4 * start + i] = (uint8_t)(int)levels[i];
    }
}

const EwCurveKernels EW_SIMD_NAME (ew_curve_kernels) = { decode, encode, from_bytes, to_bytes };
