/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Levin's matting Laplacian L asks that the matte be a linear function of the colors in each
 * window. So L v is, summed over a pixel's nine windows, v less what the window's best such
 * function gives. */
#include "core/masks/matting/kernels.h"

#include "core/simd/vector.h"

/* Added to the colors' variances: the matte may rise this steeply with a color. */
#define FLAT 1e-6f

EW_INLINE ptrdiff_t
neighbor (const ptrdiff_t at, const int i, const ptrdiff_t stride)
{
  return at + (i / 3 - 1) * stride + i % 3 - 1;
}

EW_INLINE EwVec
window_sum (const float *plane, const ptrdiff_t at, const ptrdiff_t stride)
{
  EwVec sum = ew_splat (0);

#pragma GCC unroll 9
  for (int i = 0; i < 9; i++)
    sum += ew_load (plane + neighbor (at, i, stride));
  return sum;
}

static void
measure (const EwWindows *w)
{
  for (const int32_t *run = w->runs; run < w->runs + w->count; run++)
    for (ptrdiff_t at = *run; at < *run + EW_RUN; at += EW_LANES)
      {
        const EwVec zero = ew_splat (0), flat = ew_splat (9 * FLAT);
        EwVec mean[3], v[6] = { flat, zero, zero, flat, zero, flat };

        for (int c = 0; c < 3; c++)
          ew_store (w->mean[c] + at,
                    mean[c] = window_sum (w->color[c], at, w->stride) * (1.0f / 9));
        for (int i = 0; i < 9; i++)
          {
            EwVec d[3];

            for (int c = 0; c < 3; c++)
              d[c] = ew_load (w->color[c] + neighbor (at, i, w->stride)) - mean[c];
            for (int c = 0, k = 0; c < 3; c++)
              for (int other = c; other < 3; other++)
                v[k++] += d[c] * d[other];
          }

        /* By Cholesky's way, since the colors along an edge lie on a line, and cofactors would
         * cancel. */
        const EwVec a = v[1] / v[0], b = v[2] / v[0], second = ew_vmax (v[3] - a * v[1], flat);
        const EwVec e = (v[4] - a * v[2]) / second,
                    third = ew_vmax (v[5] - b * v[2] - e * e * second, flat);
        const EwVec factors[6] = { a, b, e, 1.0f / v[0], 1.0f / second, 1.0f / third };

        for (int k = 0; k < 6; k++)
          ew_store (w->inverse[k] + at, factors[k]);
      }
}

EW_INLINE void
fit_line (const EwWindows *w, const float *v, const ptrdiff_t at)
{
  const EwVec level = window_sum (v, at, w->stride) * (1.0f / 9);
  EwVec s[3] = { ew_splat (0), ew_splat (0), ew_splat (0) };

#pragma GCC unroll 9
  for (int i = 0; i < 9; i++)
#pragma GCC unroll 3
    for (int c = 0; c < 3; c++)
      s[c] += (ew_load (v + neighbor (at, i, w->stride)) - level)
              * (ew_load (w->color[c] + neighbor (at, i, w->stride)) - ew_load (w->mean[c] + at));

  const EwVec a = ew_load (w->inverse[0] + at), b = ew_load (w->inverse[1] + at),
              e = ew_load (w->inverse[2] + at);

  s[1] -= a * s[0];
  s[2] = (s[2] - b * s[0] - e * s[1]) * ew_load (w->inverse[5] + at);
  s[1] = s[1] * ew_load (w->inverse[4] + at) - e * s[2];
  s[0] = s[0] * ew_load (w->inverse[3] + at) - a * s[1] - b * s[2];
#pragma GCC unroll 3
  for (int c = 0; c < 3; c++)
    ew_store (w->line[c] + at, s[c]);
  ew_store (w->line[3] + at, level - s[0] * ew_load (w->mean[0] + at)
                                 - s[1] * ew_load (w->mean[1] + at)
                                 - s[2] * ew_load (w->mean[2] + at));
}

static double
multiply (const EwWindows *shared, const float *v, float *out)
{
  const EwWindows w = *shared;
  double dot = 0;

  for (const int32_t *run = w.runs; run < w.runs + w.count; run++)
    for (ptrdiff_t at = *run; at < *run + EW_RUN; at += EW_LANES)
      fit_line (&w, v, at);
  for (const int32_t *run = w.runs; run < w.runs + w.count; run++)
    for (ptrdiff_t at = *run; at < *run + EW_RUN; at += EW_LANES)
      {
        const EwVec weight = ew_load (w.weight + at), own = ew_load (v + at);
        EwVec product = (9.0f + weight) * own - window_sum (w.line[3], at, w.stride);

#pragma GCC unroll 3
        for (int c = 0; c < 3; c++)
          product -= window_sum (w.line[c], at, w.stride) * ew_load (w.color[c] + at);
        product = ew_select (ew_less (ew_splat (0), weight), product, ew_splat (0));
        ew_store (out + at, product);
        dot += ew_sum (product * own);
      }
  return dot;
}

static double
update (const EwWindows *w, float *a, const float keep, const float *b, const float gain)
{
  double dot = 0;

  for (const int32_t *run = w->runs; run < w->runs + w->count; run++)
    for (ptrdiff_t at = *run; at < *run + EW_RUN; at += EW_LANES)
      {
        const EwVec sum = keep * ew_load (a + at) + gain * ew_load (b + at);

        ew_store (a + at, sum);
        dot += ew_sum (sum * sum);
      }
  return dot;
}

const EwMattingKernels EW_SIMD_NAME (ew_matting_kernels) = { measure, multiply, update };
