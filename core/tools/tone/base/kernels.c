/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/base/kernels.h"

#include "core/tools/tone/pixels.h"
#include "core/tools/tone/stops.h"

/* On a soft edge the strays are spread out, and the estimate of their drag falls this much short.
 */
#define DRAG_FACTOR 1.25f

/* In thresholds cubed: a third moment below this is too slight to show. */
#define SLIGHT_SKEW 0.002f

/* Pixels that are sliced in one go. */
#define RUN 64

/* NaN for a wild pixel. */
EW_INLINE EwVec
stops_of (const EwLuminance *luminance, const Color c)
{
  const Color size = { ew_vabs (c.r), ew_vabs (c.g), ew_vabs (c.b) };
  const EwVec limit = ew_splat (EW_WILD);
  const EwMask tame = ew_less (size.r, limit) & ew_less (size.g, limit) & ew_less (size.b, limit);
  /* A gain meant for black would blow up a pixel whose channels are far from zero. So negative
   * channels do not cancel the others, and no color counts as much darker than its channels. */
  const EwVec light = luminance_of (luminance, clamp_color (c, 0, EW_WILD));
  const EwVec least
      = ew_vmax (largest (size) * (1.0f / 64), ew_splat (1.0f / (1 << -EW_DARKEST_STOP)));

  return ew_select (tame, ew_log2 (ew_vmax (light, least)), ew_splat (NAN));
}

/* The position on the axis, in levels, with one level below it and two above; for NaN the lowest.
 */
EW_INLINE EwVec
position_of (const EwBaseLayout *layout, const EwVec stops)
{
  const float per_stop = EW_LEVELS_PER_THRESHOLD / layout->threshold;

  return ew_vclamp ((stops - (float)EW_DARKEST_STOP) * per_stop + 1.0f, 1,
                    (float)layout->levels - 3);
}

EW_INLINE EwMask
is_tame (const EwVec stops)
{
  return ew_less (stops, ew_splat (INFINITY));
}

/* The cubic B-spline, because it adds the same variance wherever a pixel lies between two levels,
 * and no skew. With fewer levels, a flat sky would get bands. */
static void
vote (const EwBaseLayout *layout, const EwPlanes *rgba, const EwBaseVotes *votes)
{
  const EwRect rect = votes->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        const ptrdiff_t at = (ptrdiff_t)(y - rect.y) * rect.width + (x - rect.x);
        const int left = ew_min (ew_rect_right (rect) - x, EW_LANES);
        const EwVec stops = stops_of (&layout->luminance, load_color (rgba, x, y));
        const EwVec alpha = ew_vclamp (load_at (rgba, EW_CHANNEL_ALPHA, x, y), 0, 1);
        const EwVec weight = ew_select (is_tame (stops), alpha, ew_splat (0));
        const EwVec position = position_of (layout, stops);
        const EwVec below = ew_to_floats (ew_to_ints (position));
        const EwVec f = position - below;
        const EwVec g = 1.0f - f;
        const EwVec shares[4] = { weight * g * g * g, weight * (4.0f + f * f * (3.0f * f - 6.0f)),
                                  weight * (4.0f + g * g * (3.0f * g - 6.0f)), weight * f * f * f };

        ew_store_n (votes->level + at, below - 1.0f, left);
        ew_store_pixels (votes->shares + 4 * at, left, shares);
      }
}

/* Each level sums its pixels' four shares side by side, and hands them on only at the end: adding
 * straight to overlapping places would make each load wait for the last store. */
static void
count (const EwBaseVotes *votes, const EwRect rect, float *restrict shares, float *restrict weights,
       EwLevels *used)
{
  int lowest = INT32_MAX;
  int highest = 0;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const ptrdiff_t at
          = (ptrdiff_t)(y - votes->rect.y) * votes->rect.width + (rect.x - votes->rect.x);
      const float *restrict const levels = votes->level + at;
      const float *restrict const from = votes->shares + 4 * at;

      for (ptrdiff_t x = 0; x < rect.width; x++)
        {
          const int level = (int)levels[x];

          lowest = ew_min (lowest, level);
          highest = ew_max (highest, level);
          for (ptrdiff_t i = 0; i < 4; i++)
            shares[4 * (ptrdiff_t)level + i] += from[4 * x + i];
        }
    }
  for (ptrdiff_t level = lowest; level <= highest; level++)
    for (ptrdiff_t i = 0; i < 4; i++)
      {
        weights[level + i] += shares[4 * level + i];
        shares[4 * level + i] = 0;
      }
  *used = (EwLevels){ used->end ? ew_min (used->first, lowest) : lowest,
                      ew_max (used->end, highest + 4) };
}

static EwLevels
measure (const EwBaseLayout *layout, const EwPlanes *out)
{
  EwVec lowest = ew_splat (INFINITY);
  EwVec highest = ew_splat (0);

  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x += EW_LANES)
      {
        const EwVec stops = stops_of (&layout->luminance, load_color (out, x, y));
        const EwVec position = position_of (layout, stops);
        const EwMask inside
            = ew_less (ew_lanes (), ew_splat ((float)(ew_rect_right (out->rect) - x)));

        store_at (out, EW_CHANNEL_STOPS, x, y, stops);
        lowest = ew_select (inside, ew_vmin (lowest, position), lowest);
        highest = ew_vmax (highest, position);
      }
  /* With some slack, in case slice() rounds a position otherwise. */
  return (EwLevels){ (int)(ew_lowest (lowest) - 0.01f), (int)(ew_highest (highest) + 0.01f) + 2 };
}

/* Sums the cells above and below `column`, `row`, for `levels`. */
static void
blur_down (const EwBaseCells *cells, const int column, const int row, const EwLevels levels,
           float *sums)
{
  const EwRect near = { column, row - cells->layout.reach, 1, 2 * cells->layout.reach + 1 };
  const EwRect inside = ew_rect_intersect (near, cells->extent);

  memset (sums, 0, (levels.end - levels.first) * sizeof *sums);
  for (int y = inside.y; inside.width > 0 && y < ew_rect_bottom (inside); y++)
    {
      const EwBaseCell cell = *ew_base_cells_get (cells, column, y);
      const float tap = cells->layout.cell_taps[ew_max (y - row, row - y)];

      for (int level = ew_max (cell.levels.first, levels.first);
           level < ew_min (cell.levels.end, levels.end); level += EW_LANES)
        {
          float *const sum = sums + (level - levels.first);

          ew_store (sum,
                    ew_load (sum) + tap * ew_load (cell.weights + (level - cell.levels.first)));
        }
    }
}

/* Sums the columns on both sides of `center`, each `size` long. */
static void
blur_across (const EwBaseLayout *layout, const float *center, const ptrdiff_t size, float *sums)
{
  for (ptrdiff_t level = 0; level < size; level += EW_LANES)
    {
      const float *const at = center + level;
      EwVec sum = ew_load (at);

      for (ptrdiff_t d = 1; d <= layout->reach; d++)
        sum += layout->cell_taps[d] * (ew_load (at - d * size) + ew_load (at + d * size));
      ew_store (sums + level, sum);
    }
}

/* Of the neighbors' stops, in thresholds: the mean less the level, and central moments. */
typedef struct
{
  EwVec mean, variance, third;
} Moments;

/* The moments are the derivatives of the logarithm of the total weight, and spline and kernel
 * together give the right total. So `widening` to the power of each order takes the spline out. */
EW_INLINE Moments
moments_at (const EwBaseLayout *layout, const float *histogram)
{
  const float q = layout->widening;
  EwVec sums[4] = { ew_load (histogram), ew_splat (0), ew_splat (0), ew_splat (0) };

  for (int i = 1; i <= EW_RANGE_TAPS; i++)
    {
      const float d = (float)i / EW_LEVELS_PER_THRESHOLD;
      const EwVec even
          = layout->range_taps[i] * (ew_load (histogram + i) + ew_load (histogram - i));
      const EwVec odd = layout->range_taps[i] * (ew_load (histogram + i) - ew_load (histogram - i));

      sums[0] += even;
      sums[1] += odd * d;
      sums[2] += even * (d * d);
      sums[3] += odd * (d * d * d);
    }

  const EwVec inverse = 1.0f / (sums[0] + 1e-30f);
  const EwVec mean = sums[1] * inverse;
  const EwVec spread = sums[2] * inverse - mean * mean;
  const EwVec third = sums[3] * inverse - mean * (3.0f * spread + mean * mean);

  return (Moments){ q * mean, ew_vmax (q * q * spread + (1 - q), ew_splat (0)), q * q * q * third };
}

/* Beside an edge, a few of a pixel's neighbors lie on the edge or beyond it. They drag the mean
 * toward the other side, and the detail, once boosted, shows that as a halo. But they also skew the
 * neighbors' distribution, so the base is its mode, estimated from the deviation sigma and the
 * skewness g as mean - sigma g / (g^2 + 2). For small g that is Pearson's rule; for large g it is
 * exact where the strays all lie at one level. */
EW_INLINE EwVec
mode_of (const Moments m)
{
  const EwVec v = m.variance;

  return m.mean
         - DRAG_FACTOR * m.third * v * v
               / (m.third * m.third + 2.0f * v * v * v + SLIGHT_SKEW * SLIGHT_SKEW);
}

static EwError
blur (const EwBaseCells *cells, const int row, const EwBaseNodes *nodes, EwScratch *scratch)
{
  const EwBaseLayout *const layout = &cells->layout;
  const EwLevels wide
      = { nodes->levels.first - EW_LEVEL_GROUP, nodes->levels.end + EW_LEVEL_GROUP };
  const ptrdiff_t size = wide.end - wide.first;
  const int n_columns = nodes->count + 2 * layout->reach;
  const EwScratch mark = *scratch;
  float *const histogram = ew_scratch_alloc (scratch, size, sizeof (float));
  float *const columns = ew_scratch_alloc (scratch, n_columns, size * sizeof (float));
  float *entry = nodes->table;

  if (!histogram || !columns)
    return ew_error_memory;
  for (int i = 0; i < n_columns; i++)
    blur_down (cells, nodes->first - layout->reach + i, row, wide, columns + i * size);

  for (int node = 0; node < nodes->count; node++)
    {
      blur_across (layout, columns + (node + layout->reach) * size, size, histogram);
      for (int level = EW_LEVEL_GROUP; level < size - EW_LEVEL_GROUP; level += EW_LANES)
        {
          const Moments moments = moments_at (layout, histogram + level);
          const EwVec base = mode_of (moments) * layout->threshold;
          const EwVec variance = moments.variance * (layout->threshold * layout->threshold);

          ew_store (entry, ew_zip_low (base, variance));
          entry += EW_LANES;
          ew_store (entry, ew_zip_high (base, variance));
          entry += EW_LANES;
        }
    }
  ew_scratch_rewind (scratch, mark);
  return NULL;
}

/* Four floats in a table are the entries on both sides of a pixel's level. Interpolating those
 * between the nodes, one pixel at a time, is several times as fast as gathering each. */
EW_INLINE void
look_up (const EwBaseNodes nodes[2], const EwBasePlace *places, const float down,
         const float *levels, const int count, float *restrict entries)
{
  const ptrdiff_t next = 2 * (ptrdiff_t)(nodes->levels.end - nodes->levels.first);

  for (ptrdiff_t x = 0; x < count; x++)
    {
      const ptrdiff_t at = places[x].node + 2 * (ptrdiff_t)levels[x];
      const float *restrict const above = nodes[0].table + at;
      const float *restrict const below = nodes[1].table + at;

      for (ptrdiff_t i = 0; i < 4; i++)
        {
          const float left = above[i] + down * (below[i] - above[i]);
          const float right = above[next + i] + down * (below[next + i] - above[next + i]);

          entries[4 * x + i] = left + places[x].share * (right - left);
        }
    }
}

static void
slice (const EwBaseLayout *layout, const EwBaseNodes nodes[2], const EwBasePlace *places,
       const float down, const EwPlanes *row)
{
  const EwRect rect = row->rect;

  for (int start = 0; start < rect.width; start += RUN)
    {
      const int count = ew_min (rect.width - start, RUN);
      float levels[RUN];
      float entries[4 * RUN];

      for (int i = 0; i < count; i += EW_LANES)
        ew_store (levels + i, position_of (layout, load_at (row, EW_CHANNEL_STOPS,
                                                            rect.x + start + i, rect.y)));
      look_up (nodes, places + start, down, levels, count, entries);

      for (int i = 0; i < count; i += EW_LANES)
        {
          const int x = rect.x + start + i;
          const EwVec position = ew_load (levels + i);
          const EwVec share = position - ew_to_floats (ew_to_ints (position));
          const EwVec stops = load_at (row, EW_CHANNEL_STOPS, x, rect.y);
          EwVec e[4];

          ew_load_pixels (entries + 4 * (ptrdiff_t)i, ew_min (count - i, EW_LANES), e);
          store_at (row, EW_CHANNEL_BASE, x, rect.y, stops + e[0] + share * (e[2] - e[0]));
          store_at (row, EW_CHANNEL_VARIANCE, x, rect.y, e[1] + share * (e[3] - e[1]));
        }
    }
}

const EwBaseKernels EW_SIMD_NAME (ew_base_kernels) = {
  .vote = vote,
  .count = count,
  .measure = measure,
  .blur = blur,
  .slice = slice,
};
