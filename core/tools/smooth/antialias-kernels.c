/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* After Yang et al. 2011. A pixel on an edge is a mix of two opposite neighbors. That mix is found
 * in the original, and the filtered neighbors are mixed alike; twice, since they may be mixed too.
 */
#include "core/tools/smooth/antialias-kernels.h"

#include "core/fields/rows.h"

/* Between the neighbors' roots in the filtered picture: no edge, and a sure one. */
#define FAINT 0.04f
#define STRONG 0.12f
/* A pixel this far from the line between its neighbors, as a share of their distance, is no mix. */
#define MOST_MISFIT 0.25f

/* The planes of `spare` after the three colors. */
enum
{
  DIRECTION = 3,
  SHARE,
  TRUST,
};

EW_INLINE ptrdiff_t
step_of (const int direction, const ptrdiff_t stride)
{
  return direction == 0 ? 1 : stride + direction - 2;
}

/* The two neighbors in each lane's direction. */
EW_INLINE void
load_ends (const float *at, const ptrdiff_t stride, const EwVec direction, EwVec ends[2])
{
  ends[0] = ew_load (at + 1);
  ends[1] = ew_load (at - 1);
#pragma GCC unroll 3
  for (int i = 1; i < 4; i++)
    {
      const EwMask beyond = ew_less (ew_splat ((float)i - 0.5f), direction);

      ends[0] = ew_select (beyond, ew_load (at + step_of (i, stride)), ends[0]);
      ends[1] = ew_select (beyond, ew_load (at - step_of (i, stride)), ends[1]);
    }
}

/* Whether the filtered picture may have an edge here. Most pixels end at this. */
EW_INLINE EwMask
may_be_edge (const Row *filtered, const ptrdiff_t stride, const int x)
{
  EwVec change = ew_splat (0), light = ew_splat (0);

#pragma GCC unroll 3
  for (int c = 0; c < 3; c++)
    {
      const EwVec across = load (filtered, c, x + 1) - load (filtered, c, x - 1),
                  down = load (filtered, c, x + stride) - load (filtered, c, x - stride);

      change += across * across + down * down;
      light += load (filtered, c, x);
    }
  return ew_less (light * (FAINT * FAINT * 4 / 3) + 1e-7f, change);
}

/* Writes the first round's colors and what the second needs. */
EW_INLINE void
mix_once (const Row *original, const Row *filtered, const Row *spare, const ptrdiff_t stride,
          const int x, const EwVec amount)
{
  EwVec direction = ew_splat (0), span = ew_splat (0);

#pragma GCC unroll 4
  for (int i = 0; i < 4; i++)
    {
      const ptrdiff_t step = step_of (i, stride);
      EwVec square = ew_splat (0);

#pragma GCC unroll 3
      for (int c = 0; c < 3; c++)
        square += (load (original, c, x + step) - load (original, c, x - step))
                  * (load (original, c, x + step) - load (original, c, x - step));

      const EwMask better
          = ew_less (span, square)
            & ew_less (ew_splat (0), load (original, 3, x + step) * load (original, 3, x - step));

      direction = ew_select (better, ew_splat ((float)i), direction);
      span = ew_select (better, square, span);
    }

  EwVec along = ew_splat (0), distance = along, step = along, ends[3][2];

#pragma GCC unroll 3
  for (int c = 0; c < 3; c++)
    {
      EwVec pair[2];

      load_ends (original->at[c] + x, stride, direction, pair);
      load_ends (filtered->at[c] + x, stride, direction, ends[c]);
      along += (load (original, c, x) - pair[1]) * (pair[0] - pair[1]);
      distance += (load (original, c, x) - pair[1]) * (load (original, c, x) - pair[1]);
      step += (ends[c][0] - ends[c][1]) * (ends[c][0] - ends[c][1])
              / (ew_vabs (ends[c][0] + ends[c][1]) + 1e-4f);
    }

  const EwVec scale = reciprocal (span), share = ew_vclamp (along * scale, 0, 1);
  const EwVec misfit = (distance - 2.0f * share * along) * scale + share * share;
  const EwVec trust = amount * ew_vclamp (1.0f - misfit * (1 / (MOST_MISFIT * MOST_MISFIT)), 0, 1)
                      * ew_vclamp ((ew_vsqrt (0.5f * step) - FAINT) * (1 / (STRONG - FAINT)), 0, 1);
  const EwMask counts = ew_less (ew_splat (0), trust) & ew_less (ew_splat (0), span)
                        & ew_less (step, ew_splat (EW_WILD));

#pragma GCC unroll 3
  for (int c = 0; c < 3; c++)
    store (spare, c, x,
           ew_add_where (
               counts, load (filtered, c, x),
               trust * (ends[c][1] + share * (ends[c][0] - ends[c][1]) - load (filtered, c, x))));
  store (spare, DIRECTION, x, direction);
  store (spare, SHARE, x, share);
  store (spare, TRUST, x, ew_select (counts, trust, ew_splat (0)));
}

static void
restore (const EwPlanes *original, const EwPlanes *filtered, const EwPlanes *spare,
         const float amount, const EwPlanes *out)
{
  const EwRect rect = out->rect, wide = ew_rect_grow (rect, 1);
  const ptrdiff_t stride = original->stride;

  for (int y = wide.y; y < ew_rect_bottom (wide); y++)
    {
      const Row from = row_of (original, 4, wide, y), smooth = row_of (filtered, 3, wide, y),
                to = row_of (spare, 6, wide, y);

      for (int x = 0; x < wide.width; x += EW_LANES)
        {
          const EwMask edge = may_be_edge (&smooth, stride, x);

          if (ew_any (edge))
            {
              mix_once (&from, &smooth, &to, stride, x,
                        ew_select (edge, ew_splat (amount), ew_splat (0)));
              continue;
            }
          for (int c = 0; c < 3; c++)
            store (&to, c, x, load (&smooth, c, x));
          store (&to, TRUST, x, ew_splat (0));
        }
    }
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row smooth = row_of (filtered, 4, rect, y), first = row_of (spare, 6, rect, y),
                to = row_of (out, 4, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          const EwVec trust = load (&first, TRUST, x);
          const EwMask counts = ew_less (ew_splat (0), trust);

#pragma GCC unroll 3
          for (int c = 0; c < 3; c++)
            {
              EwVec v = load (&smooth, c, x), ends[2];

              if (ew_any (counts))
                {
                  load_ends (first.at[c] + x, stride, load (&first, DIRECTION, x), ends);
                  v = ew_add_where (
                      counts, v,
                      trust * (ends[1] + load (&first, SHARE, x) * (ends[0] - ends[1]) - v));
                }
              store (&to, c, x, v);
            }
          store (&to, 3, x, load (&smooth, 3, x));
        }
    }
}

const EwAntialiasKernels EW_SIMD_NAME (ew_antialias_kernels) = { restore };
