/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/window/kernels.h"

#include "core/simd/vector.h"

/* Vectors filtered side by side, to hide the latency of the sums; only AVX-512 has the registers.
 */
#define SIDE_BY_SIDE (EW_LANES == 16 ? 2 : 1)

/* Constant in each specialisation of the loops. Channels `first` to `channels` are filtered. */
typedef struct
{
  int guides, channels, first;
  bool precise, weighted;
} Shape;

/* Sums of differences from the center, which stay small and so keep their precision. */
typedef struct
{
  EwVec weight, change[3], spread;
} Sums;

typedef struct
{
  EwVec channel[3 + EW_MAX_VALUES];
} Pixels;

EW_INLINE void
add_tap (const Shape shape, const float *const *plane, const ptrdiff_t at, const float exponent,
         const float falloff, const Pixels *center, const bool with_spread, Sums *sums)
{
  EwVec d[3 + EW_MAX_VALUES] = { 0 };

  for (int c = 0; c < shape.channels; c++)
    d[c] = ew_load (plane[c] + at) - center->channel[c];

  EwVec distance = d[0] * d[0];

  for (int c = 1; c < shape.guides; c++)
    distance += d[c] * d[c];

  /* A float's bits are nearly a straight line in its logarithm, so converting the exponent to a
   * whole number and reading that as a float is an exponential good to 4%. */
  const EwVec power = exponent - falloff * distance;
  EwVec weight = shape.precise ? ew_exp2 (power) : ew_from_bits (ew_to_positive_ints (power));

  if (shape.weighted)
    weight *= ew_load (plane[shape.channels] + at);
  sums->weight += weight;
  for (int c = shape.first; c < shape.channels; c++)
    sums->change[c - shape.first] += weight * d[c];
  if (!with_spread)
    return;
  for (int c = shape.guides; c < shape.channels; c++)
    distance += d[c] * d[c];
  /* A hidden pixel counts as unlike, whatever its color, as one outside the field does. */
  if (shape.weighted)
    distance = ew_select (ew_less (ew_splat (0), ew_load (plane[shape.channels] + at)), distance,
                          ew_splat (EW_FAR));
  sums->spread += distance;
}

EW_INLINE void
add_taps (const Shape shape, const float *const *plane, const EwKernelTaps taps,
          const float falloff, const Pixels *center, const bool with_spread, Sums *sums)
{
  for (int v = 0; v < SIDE_BY_SIDE; v++)
    sums[v] = (Sums){ 0 };
  for (int t = 0; t < taps.count; t++)
    for (int v = 0; v < SIDE_BY_SIDE; v++)
      add_tap (shape, plane, (ptrdiff_t)taps.taps[t].offset + (ptrdiff_t)v * EW_LANES,
               taps.taps[t].exponent, falloff, &center[v], with_spread, &sums[v]);
}

/* Zero where there is no weight, so that such a pixel keeps its value. */
EW_INLINE EwVec
inverse (const EwVec weight)
{
  return ew_select (ew_less (ew_splat (1e-30f), weight), 1.0f / weight, ew_splat (0));
}

/* Leaves in `sums[].change` the mean change, by the sparse taps where they suffice. */
EW_INLINE void
mean_change (const Shape shape, const EwWindowPass *pass, const float *const *plane,
             const float falloff, const Pixels *center, Sums *sums)
{
  const int outputs = shape.channels - shape.first;
  Sums sparse[SIDE_BY_SIDE] = { 0 };
  EwVec busy[SIDE_BY_SIDE];
  bool all_flat = pass->sparse.count > 0;

  for (int v = 0; v < SIDE_BY_SIDE; v++)
    busy[v] = ew_splat (1);
  if (pass->sparse.count > 0)
    {
      const float limit = pass->flat * pass->flat * (float)pass->sparse.count;

      add_taps (shape, plane, pass->sparse, falloff, center, true, sparse);
      for (int v = 0; v < SIDE_BY_SIDE; v++)
        {
          /* The two results are cross-faded per pixel, so no border shows between them. */
          busy[v] = ew_vmax (ew_vmin (sparse[v].spread * (1 / limit) - 1.0f, ew_splat (1)),
                             ew_splat (0));
          all_flat = all_flat && !ew_any (ew_less (ew_splat (0), busy[v]));
        }
    }
  add_taps (shape, plane, all_flat ? (EwKernelTaps){ 0 } : pass->taps, falloff, center, false,
            sums);
  for (int v = 0; v < SIDE_BY_SIDE; v++)
    {
      const EwVec dense_share = busy[v] * inverse (sums[v].weight);
      const EwVec sparse_share = (1.0f - busy[v]) * inverse (sparse[v].weight);

      for (int c = 0; c < outputs; c++)
        sums[v].change[c] = sums[v].change[c] * dense_share + sparse[v].change[c] * sparse_share;
    }
}

EW_INLINE void
run_shape (const Shape shape, const EwWindowPass *pass)
{
  const EwPlanes in = *pass->center, around = *pass->around, out = *pass->out;
  const int width = out.rect.width, outputs = shape.channels - shape.first;
  const float threshold = pass->filter->threshold;
  const float falloff = 0.72134752f / (threshold * threshold) * (shape.precise ? 1 : 1 << 23);

  for (ptrdiff_t y = 0; y < out.rect.height; y++)
    for (int x = 0; x < width; x += SIDE_BY_SIDE * EW_LANES)
      {
        const float *plane[3 + EW_MAX_VALUES + 1];
        Pixels center[SIDE_BY_SIDE];
        Sums sums[SIDE_BY_SIDE];

        for (int c = 0; c <= shape.channels; c++)
          plane[c] = around.plane[c] + y * around.stride + x;
        for (ptrdiff_t v = 0; v < SIDE_BY_SIDE; v++)
          for (int c = 0; c < shape.channels; c++)
            center[v].channel[c] = ew_load (in.plane[c] + y * in.stride + x + v * EW_LANES);
        if (pass->partial)
          add_taps (shape, plane, pass->taps, falloff, center, false, sums);
        else
          mean_change (shape, pass, plane, falloff, center, sums);

        for (int v = 0; v < SIDE_BY_SIDE; v++)
          {
            const int left = width - x - v * EW_LANES;
            const ptrdiff_t at = y * out.stride + width - left;

            if (left <= 0)
              continue;
            for (int c = 0; c < outputs; c++)
              {
                const EwVec start = pass->partial ? ew_load_n (out.plane[c] + at, left)
                                                  : center[v].channel[shape.first + c];

                ew_store_n (out.plane[c] + at, start + sums[v].change[c], left);
              }
            if (pass->partial)
              ew_store_n (out.plane[outputs] + at,
                          ew_load_n (out.plane[outputs] + at, left) + sums[v].weight, left);
          }
      }
}

EW_INLINE void
run_channels (const int guides, const int channels, const int first, const EwWindowPass *pass)
{
  if (pass->precise)
    run_shape ((Shape){ guides, channels, first, true, true }, pass);
  else if (pass->weighted)
    run_shape ((Shape){ guides, channels, first, false, true }, pass);
  else
    run_shape ((Shape){ guides, channels, first, false, false }, pass);
}

EW_INLINE void
run_values (const int guides, const int first, const EwWindowPass *pass)
{
  const int outputs = ew_filter_outputs (pass->filter);

  if (outputs == 1)
    run_channels (guides, first + 1, first, pass);
  else if (outputs == 2)
    run_channels (guides, first + 2, first, pass);
  else
    run_channels (guides, first + 3, first, pass);
}

static void
run (const EwWindowPass *pass)
{
  const EwFilter *filter = pass->filter;

  if (filter->filter_guide && filter->guides == 3)
    run_channels (3, 3, 0, pass);
  else if (filter->filter_guide)
    run_values (1, 0, pass);
  else if (filter->guides == 3)
    run_values (3, 3, pass);
  else
    run_values (1, 1, pass);
}

static void
divide (const EwFilter *filter, const EwPlanes *center, const EwPlanes *out)
{
  const int width = out->rect.width, outputs = ew_filter_outputs (filter);
  const int first = filter->filter_guide ? 0 : filter->guides;

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        const EwVec scale = inverse (ew_load_n (ew_planes_row (out, outputs, y) + x, width - x));

        for (int c = 0; c < outputs; c++)
          {
            float *at = ew_planes_row (out, c, y) + x;
            const EwVec start = ew_load_n (ew_planes_row (center, first + c, y) + x, width - x);

            ew_store_n (at, start + ew_load_n (at, width - x) * scale, width - x);
          }
      }
}

const EwWindowKernels EW_SIMD_NAME (ew_window_kernels) = { run, divide };
