/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/expansion/kernels.h"

#include "core/simd/vector.h"

/* Vectors summed side by side for each row of a block: as many as the registers hold. */
#define SIDE_BY_SIDE (EW_LANES == 16 ? 4 : 2)

static EwInterval
span (const float *guide, const float *weight, const float least_weight, const int count)
{
  EwVec low = ew_splat (EW_FAR), high = ew_splat (-EW_FAR);

  for (int x = 0; x < count; x += EW_LANES)
    {
      const EwVec value = ew_load (guide + x);
      const EwMask counts = ew_less (ew_lanes (), ew_splat ((float)(count - x)))
                            & ew_less (value, ew_splat (EW_FAR))
                            & ew_less (ew_splat (least_weight), ew_load (weight + x));

      low = ew_select (counts, ew_vmin (low, value), low);
      high = ew_select (counts, ew_vmax (high, value), high);
    }
  return (EwInterval){ ew_lowest (low), ew_highest (high) };
}

EW_INLINE void
transpose_square (const float *from, const ptrdiff_t from_stride, float *to,
                  const ptrdiff_t to_stride)
{
  EwVec rows[EW_LANES], zipped[EW_LANES];

  for (int i = 0; i < EW_LANES; i++)
    rows[i] = ew_load (from + i * from_stride);
#pragma GCC unroll 4
  for (int round = 1; round < EW_LANES; round *= 2)
    {
      for (int i = 0; i < EW_LANES; i++)
        zipped[i] = i % 2 == 0 ? ew_zip_low (rows[i / 2], rows[(i + EW_LANES) / 2])
                               : ew_zip_high (rows[i / 2], rows[(i + EW_LANES) / 2]);
      for (int i = 0; i < EW_LANES; i++)
        rows[i] = zipped[i];
    }
  for (int i = 0; i < EW_LANES; i++)
    ew_store (to + i * to_stride, rows[i]);
}

static void
transpose (const float *from, const ptrdiff_t from_stride, float *to, const ptrdiff_t to_stride,
           const int width, const int height)
{
  for (int y = 0; y < height; y += EW_LANES)
    for (int x = 0; x < width; x += EW_LANES)
      transpose_square (from + y * from_stride + x, from_stride, to + x * to_stride + y, to_stride);
}

EW_INLINE void
sum_vectors (const int vectors, const EwBandBlock block, const float *from,
             const ptrdiff_t from_stride, float *to, const ptrdiff_t to_stride)
{
  EwVec sums[EW_BAND_ROWS][SIDE_BY_SIDE];
  const float *weights = block.weights;

  for (int row = 0; row < EW_BAND_ROWS; row++)
    for (int v = 0; v < vectors; v++)
      sums[row][v] = ew_splat (0);
  for (int i = block.begin; i < block.end; i++, weights += EW_BAND_ROWS)
    for (ptrdiff_t v = 0; v < vectors; v++)
      {
        const EwVec value = ew_load (from + i * from_stride + v * EW_LANES);

        for (int row = 0; row < EW_BAND_ROWS; row++)
          sums[row][v] += weights[row] * value;
      }
  for (int row = 0; row < EW_BAND_ROWS; row++)
    for (ptrdiff_t v = 0; v < vectors; v++)
      ew_store (to + row * to_stride + v * EW_LANES, sums[row][v]);
}

static void
sum_block (const EwBandBlock block, const float *from, const ptrdiff_t from_stride, float *to,
           const ptrdiff_t to_stride, const int width)
{
  int x = 0;

  for (; width - x > (SIDE_BY_SIDE - 1) * EW_LANES; x += SIDE_BY_SIDE * EW_LANES)
    sum_vectors (SIDE_BY_SIDE, block, from + x, from_stride, to + x, to_stride);
  if (SIDE_BY_SIDE > 3 && width - x > 2 * EW_LANES)
    sum_vectors (3, block, from + x, from_stride, to + x, to_stride);
  else if (SIDE_BY_SIDE > 2 && width - x > EW_LANES)
    sum_vectors (2, block, from + x, from_stride, to + x, to_stride);
  else if (x < width)
    sum_vectors (1, block, from + x, from_stride, to + x, to_stride);
}

/* Plane `c` of `from`, which counts as zero outside the rows `begin` up to `end`, through `band`.
 * Each sum runs down the input's rows, so leaving out zeros does not change its rounding. */
static void
apply_band (const EwBand band, const EwPlanes *from, const int c, const int begin, const int end,
            float *to, const ptrdiff_t to_stride, const int width)
{
  for (ptrdiff_t b = 0; b < band.count; b++)
    {
      const EwBandBlock whole = band.blocks[b];
      const int first = ew_clamp (begin, whole.begin, whole.end);
      const EwBandBlock part = { first, ew_min (whole.end, end),
                                 whole.weights + (ptrdiff_t)(first - whole.begin) * EW_BAND_ROWS };

      sum_block (part, from->plane[c], from->stride, to + b * EW_BAND_ROWS * to_stride, to_stride,
                 width);
    }
}

EW_INLINE EwMask
within (const EwVec guide, const EwInterval interval)
{
  return ~ew_less (guide, ew_splat (interval.low)) & ew_less (guide, ew_splat (interval.high));
}

EW_INLINE bool
any_within (const float *guide, const int width, const EwInterval interval)
{
  for (int x = 0; x < width; x += EW_LANES)
    if (ew_any (within (ew_load (guide + x), interval)))
      return true;
  return false;
}

/* cos (2 pi turns) within 2e-7, as the sine of what is left to a quarter turn. */
EW_INLINE EwVec
cosine (const EwVec turns)
{
  const EwVec x = 0.25f - ew_vabs (turns - ew_vround (turns));
  const EwVec z = x * x;

  return x
         * (6.28318516f
            + z * (-41.3416550f + z * (81.6010041f + z * (-76.5497823f + z * 39.5367061f))));
}

EW_INLINE EwVec
term_at (const bool wave, const EwTerm *term, const EwVec guide, const EwInterval interval)
{
  const EwVec d = (guide - term->center) - term->rest;
  const EwVec f = wave ? cosine (term->rate * d + term->phase) : ew_exp2 (term->rate * d * d);

  return ew_select (within (guide, interval), f, ew_splat (0));
}

/* A filtered guide is carried as its distance from the term's center, which keeps its precision. */
static float
first_offset (const bool filter_guide, const EwTerm *term)
{
  return filter_guide ? term->center : 0;
}

EW_INLINE void
weigh_strip (const bool wave, const int outputs, const EwSpreading *spread, const EwTerm term,
             const EwRect area)
{
  const EwPlanes in = *spread->in, strip = spread->strip;
  const float *const *values = (const float *const *)in.plane + !spread->filter_guide;
  const float *weights = in.plane[in.channels - 1];
  const float offset = first_offset (spread->filter_guide, &term);

  for (int y = area.y; y < ew_rect_bottom (area); y++)
    for (int x = 0; x < area.width; x += EW_LANES)
      {
        const ptrdiff_t from = y * in.stride + area.x + x, to = y * strip.stride + x;
        const EwVec weight = term_at (wave, &term, ew_load (in.plane[0] + from), term.sources)
                             * ew_load (weights + from);

        ew_store (strip.plane[0] + to, weight);
        for (int c = 0; c < outputs; c++)
          ew_store (strip.plane[1 + c] + to,
                    weight * (ew_load (values[c] + from) - (c == 0 ? offset : 0)));
      }
}

EW_INLINE void
weigh_channels (const bool wave, const EwSpreading *spread, const EwTerm *term, const EwRect area)
{
  if (spread->nodes.channels == 2)
    weigh_strip (wave, 1, spread, *term, area);
  else if (spread->nodes.channels == 3)
    weigh_strip (wave, 2, spread, *term, area);
  else
    weigh_strip (wave, 3, spread, *term, area);
}

static void
spread (const EwSpreading *self, const EwTerm *term)
{
  const EwPlanes *in = self->in, *columns = &self->columns, *short_strip = &self->short_strip;
  const int node_rows = self->nodes.rect.width;

  for (int x = 0; x < in->rect.width; x += EW_STRIP)
    {
      const int width = ew_min (EW_STRIP, in->rect.width - x);
      const float *guide = in->plane[0] + x;
      int top = 0, bottom = in->rect.height;

      while (top < bottom && !any_within (guide + top * in->stride, width, term->sources))
        top++;
      while (top < bottom && !any_within (guide + (bottom - 1) * in->stride, width, term->sources))
        bottom--;
      if (term->wave)
        weigh_channels (true, self, term, (EwRect){ x, top, width, bottom - top });
      else
        weigh_channels (false, self, term, (EwRect){ x, top, width, bottom - top });
      for (int c = 0; c < self->nodes.channels; c++)
        {
          apply_band (self->vertical, &self->strip, c, top, bottom, short_strip->plane[0],
                      short_strip->stride, width);
          transpose (short_strip->plane[0], short_strip->stride, ew_planes_row (columns, c, x),
                     columns->stride, width, node_rows);
        }
    }
  for (int c = 0; c < self->nodes.channels; c++)
    apply_band (self->horizontal, columns, c, 0, in->rect.width, self->nodes.plane[c],
                self->nodes.stride, node_rows);
}

static void
add (const EwPlanes *to, const EwPlanes *from)
{
  const EwRect common = ew_rect_intersect (to->rect, from->rect);
  const ptrdiff_t to_stride = to->stride, from_stride = from->stride;

  for (int c = 0; c < to->channels && !ew_rect_is_empty (common); c++)
    {
      float *sums = ew_planes_at (to, c, common.x, common.y);
      const float *parts = ew_planes_at (from, c, common.x, common.y);

      for (int y = 0; y < common.height; y++)
        for (int x = 0; x < common.width; x += EW_LANES)
          {
            float *sum = sums + y * to_stride + x;
            const int left = common.width - x;

            ew_store_n (sum, ew_load_n (sum, left) + ew_load_n (parts + y * from_stride + x, left),
                        left);
          }
    }
}

EW_INLINE void
add_product (float *sum, const EwVec a, const EwVec b)
{
  ew_store (sum, ew_load (sum) + a * b);
}

/* `area` is one block of the vertical band, at most a strip wide. */
EW_INLINE void
gather_block (const bool wave, const int outputs, const EwGathering *gather, const EwTerm term,
              const EwRect area)
{
  const EwPlanes *in = gather->in, *sums = &gather->sums;
  const float offset = first_offset (gather->filter_guide, &term);
  const float *guide = in->plane[0] + area.y * in->stride + area.x;
  const float *values[EW_MAX_VALUES];
  float *totals[EW_MAX_VALUES + 2];
  _Alignas (EW_ALIGNMENT) float blurred[EW_MAX_VALUES + 1][EW_BAND_ROWS][EW_STRIP];
  const ptrdiff_t in_stride = in->stride, sums_stride = sums->stride;

  for (int c = 0; c < outputs; c++)
    values[c] = in->plane[c + !gather->filter_guide] + area.y * in_stride + area.x;
  for (int c = 0; c < outputs + 2; c++)
    totals[c] = ew_planes_at (sums, c, area.x, area.y);
  for (int c = 0; c <= outputs; c++)
    sum_block (gather->vertical.blocks[area.y / EW_BAND_ROWS], gather->rows.plane[c] + area.x,
               gather->rows.stride, &blurred[c][0][0], EW_STRIP, area.width);
  for (int y = 0; y < area.height; y++)
    for (int x = 0; x < area.width; x += EW_LANES)
      {
        const ptrdiff_t from = y * in_stride + x, to = y * sums_stride + x;
        const EwVec f = term.gain * term_at (wave, &term, ew_load (guide + from), term.targets);
        const EwVec weight = ew_load (&blurred[0][y][x]);

        add_product (totals[0] + to, f, weight);
        for (int c = 0; c < outputs; c++)
          add_product (totals[1 + c] + to, f,
                       ew_load (&blurred[1 + c][y][x])
                           - (ew_load (values[c] + from) - (c == 0 ? offset : 0)) * weight);
        if (wave && term.doubt > 0)
          add_product (totals[1 + outputs] + to, f * term.doubt, weight);
      }
}

EW_INLINE void
gather_channels (const bool wave, const EwGathering *gather, const EwTerm *term, const EwRect area)
{
  if (gather->rows.channels == 2)
    gather_block (wave, 1, gather, *term, area);
  else if (gather->rows.channels == 3)
    gather_block (wave, 2, gather, *term, area);
  else
    gather_block (wave, 3, gather, *term, area);
}

static void
gather (const EwGathering *self, const EwTerm *term, const EwPlanes *nodes)
{
  const EwPlanes *in = self->in, *columns = &self->columns;
  const int width = in->rect.width, height = in->rect.height;

  for (int c = 0; c < nodes->channels; c++)
    {
      apply_band (self->horizontal, nodes, c, 0, nodes->rect.height, columns->plane[0],
                  columns->stride, nodes->rect.width);
      transpose (columns->plane[0], columns->stride, self->rows.plane[c], self->rows.stride,
                 nodes->rect.width, width);
    }
  for (int y = 0; y < height; y += EW_BAND_ROWS)
    for (int x = 0; x < width; x += EW_STRIP)
      {
        const EwRect area
            = { x, y, ew_min (EW_STRIP, width - x), ew_min (EW_BAND_ROWS, height - y) };
        bool needed = false;

        for (int row = y; row < ew_rect_bottom (area) && !needed; row++)
          needed = any_within (in->plane[0] + row * in->stride + x, area.width, term->targets);
        if (needed && term->wave)
          gather_channels (true, self, term, area);
        else if (needed)
          gather_channels (false, self, term, area);
      }
}

static void
divide (const EwGathering *gather, const EwPlanes *out)
{
  const EwPlanes *in = gather->in, *sums = &gather->sums;
  const int outputs = sums->channels - 2;

  for (int y = 0; y < out->rect.height; y++)
    for (int x = 0; x < out->rect.width; x += EW_LANES)
      {
        const EwVec weight = ew_load (ew_planes_at (sums, 0, x, y));
        const EwVec doubt
            = ew_vmax (ew_load (ew_planes_at (sums, 1 + outputs, x, y)), ew_splat (1e-30f));
        const EwVec scale = ew_select (ew_less (doubt, weight), 1.0f / weight, ew_splat (0));

        for (int c = 0; c < outputs; c++)
          ew_store_n (out->plane[c] + y * out->stride + x,
                      ew_load (in->plane[c + !gather->filter_guide] + y * in->stride + x)
                          + ew_load (ew_planes_at (sums, 1 + c, x, y)) * scale,
                      out->rect.width - x);
      }
}

const EwExpansionKernels EW_SIMD_NAME (ew_expansion_kernels)
    = { span, transpose, spread, add, gather, divide };
