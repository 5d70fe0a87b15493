/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From the bins of a patch to its pixels.
 *
 * Pixels go in small units, and each unit skips the bins far from all its colors. */
#include "core/engines/grid/crowd.h"

/* A pixel is also its own neighbor by this much, so it stays put when its bin was left out. */
#define OWN_SHARE 0.003f

/* A unit whose colors span this many Lab units is textured. */
#define TEXTURE 10.0f

/* A bin that a pixel looks up costs as much as this many that the whole unit takes. */
#define LOOK_UP_COST 5

/* The patch's bins at its center, an array per quantity, padded to whole vectors. */
typedef struct
{
  float *weight, *mean[3];
  float *most; /* the most that each could weigh on a pixel of the unit at hand */
  int count;
} Overview;

EW_INLINE Overview
overview_of (const int guides, const int sums, const EwGridPatch *patch)
{
  const ptrdiff_t count = (ptrdiff_t)ew_block_vectors (1, patch->count) * EW_LANES;
  float *work = patch->work;
  const Overview all = {
    work, { work + count, work + 2 * count, work + 3 * count }, work + 4 * count, (int)count
  };

  for (int c = 0; c <= guides && count > 0; c++)
    ew_store (work + (c + 1) * count - EW_LANES, ew_splat (0));
  for (ptrdiff_t i = 0; i < patch->count; i++)
    {
      const float *terms = patch->terms + (ptrdiff_t)patch->bins[i] * 4 * sums;
      const float inverse = 1 / (terms[EW_SUM_WEIGHT] + NO_WEIGHT);

      all.weight[i] = terms[EW_SUM_WEIGHT];
      for (int c = 0; c < guides; c++)
        all.mean[c][i] = patch->centers[patch->bins[i]][c] + terms[ew_grid_guide_sum (c)] * inverse;
    }
  return all;
}

/* Sets `all->most` from the box around the wanted pixels' colors, and returns the highest. `*span`
 * is the sum of the box's sides. */
EW_INLINE float
estimate (const int guides, const EwGrid *grid, const Unit *unit, const Overview *all, float *span)
{
  const float falloff = FALLOFF / (1 + grid->width * grid->width / 12);
  EwVec highest = ew_splat (0);
  float low[3], high[3];

  for (int c = 0; c < guides; c++)
    {
      EwVec lows = ew_splat (EW_FAR), highs = ew_splat (-EW_FAR);

      for (const Pixels *p = unit->pixels; p < unit->pixels + unit->count; p++)
        {
          lows = ew_select (p->wanted, ew_vmin (lows, p->guide[c]), lows);
          highs = ew_select (p->wanted, ew_vmax (highs, p->guide[c]), highs);
        }
      low[c] = ew_lowest (lows);
      high[c] = ew_highest (highs);
      *span += high[c] - low[c];
    }
  for (int i = 0; i < all->count; i += EW_LANES)
    {
      EwVec distance = ew_splat (0);

      for (int c = 0; c < guides; c++)
        {
          const EwVec mean = ew_load (all->mean[c] + i);
          const EwVec gap = mean - ew_vclamp (mean, low[c], high[c]);

          distance += gap * gap;
        }

      const EwVec most = ew_load (all->weight + i) * ew_rough_exp2 (falloff, distance);

      ew_store (all->most + i, most);
      highest = ew_vmax (highest, most);
    }
  return ew_highest (highest);
}

/* Lists the bins that could weigh more than `*low`, up to `high`. If they are more than `room`,
 * raises `*low` until they fit. */
EW_INLINE int
choose (const Overview *all, float *low, const float high, const int room, int *chosen)
{
  for (;;)
    {
      int count = 0;

      for (int i = 0; i < all->count && count <= room; i += EW_LANES)
        {
          const EwVec most = ew_load (all->most + i);
          const EwMask between
              = ew_less (ew_splat (*low), most) & ew_not (ew_less (ew_splat (high), most));

          for (unsigned lanes = ew_mask_bits (between); lanes; lanes &= lanes - 1)
            chosen[count++] = i + __builtin_ctz (lanes);
        }
      if (count <= room)
        return count;
      *low = fmaxf (*low * 1.5f, high * 1e-9f);
    }
}

EW_INLINE void
add_bins (const int guides, const int values, const EwGrid *grid, const EwGridPatch *patch,
          const int count, Unit *unit)
{
  const ptrdiff_t sums = ew_grid_sums (guides, values);
  const int used = ew_grid_value_sum (guides, values), vectors = unit->count;
  /* With AVX-512's registers, one vector at a time keeps its cloud out of memory. */
  const int group = EW_LANES == 16 ? 1 : vectors;
  const float half_width = grid->width / 2;
  const EwVec x = unit->x;

  for (int i = 0; i < count; i++)
    {
      const int number = patch->bins[patch->chosen[i]];
      const float *terms = patch->terms + sums * 4 * number, *center = patch->centers[number];
      Bin bin;

      for (int s = 0; s < used; s++)
        {
          bin.level[s] = terms[s] + terms[2 * sums + s] * x;
          bin.slope[s] = terms[sums + s] + terms[3 * sums + s] * x;
        }
      for (int c = 0; c < guides; c++)
        bin.center[c] = ew_splat (center[c]);
      bin.least = least_of (ew_splat (terms[EW_SUM_WEIGHT]));

      for (Pixels *p = unit->pixels; p < unit->pixels + vectors; p += group)
        add_bin (guides, values, &bin, half_width, p, group);
    }
}

EW_INLINE void
clear_sums (const int guides, const int values, Unit *unit)
{
  for (Pixels *p = unit->pixels; p < unit->pixels + unit->count; p++)
    {
      p->total = p->weight * OWN_SHARE;
      for (int c = 0; c < guides; c++)
        p->change[c] = ew_splat (0);
      for (int v = 0; v < values; v++)
        p->value_sum[v] = p->total * p->value[v];
    }
}

/* First the bins that matter beside the heaviest. A pixel of a rare color finds little weight in
 * those, and for its sake a second round takes in lighter ones. */
EW_INLINE void
sum_unit (const int guides, const int values, const EwGrid *grid, const EwGridPatch *patch,
          const Overview *all, Unit *unit)
{
  float span = 0, high = estimate (guides, grid, unit, all, &span);
  /* Leaving a bin out makes a small step from one unit to the next, which only texture hides. */
  const float texture = span / (grid->scale * TEXTURE);
  const float negligible = grid->negligible * (texture > 1 ? 1 : texture > 0.1f ? texture : 0.1f);
  float low = high * negligible;
  int room = grid->most_bins;

  clear_sums (guides, values, unit);
  for (int round = 0; round < 2 && low < high; round++)
    {
      low += NO_WEIGHT;

      const int count = choose (all, &low, high, room, patch->chosen);
      EwVec least = ew_splat (EW_FAR);

      if (guides == 3 && patch->neighbors
          && grid->most_bins - room + count > LOOK_UP_COST * grid->neighbors)
        {
          clear_sums (guides, values, unit);
          add_neighbors (values, grid, patch, unit);
          return;
        }
      add_bins (guides, values, grid, patch, count, unit);
      for (const Pixels *p = unit->pixels; p < unit->pixels + unit->count; p++)
        least = ew_select (p->wanted, ew_vmin (least, p->total), least);
      room -= count;
      high = low;
      low = ew_lowest (least) * negligible;
    }
}

/* Turns the wanted pixels' `guide` and `value` into their results. */
EW_INLINE void
finish_unit (const int guides, const int values, Unit *unit)
{
  for (Pixels *p = unit->pixels; p < unit->pixels + unit->count; p++)
    {
      const EwMask found = p->wanted & ew_less (ew_splat (NO_WEIGHT), p->total);
      const EwVec inverse = 1.0f / p->total;

      for (int c = 0; c < guides; c++)
        p->guide[c] = ew_select (found, p->guide[c] + p->change[c] * inverse, p->guide[c]);
      for (int v = 0; v < values; v++)
        p->value[v] = ew_select (found, p->value_sum[v] * inverse, p->value[v]);
    }
}

EW_INLINE void
load_unit (const int guides, const int values, const int pitch, const EwGrid *grid,
           const EwRect patch, const EwPlanes *in, const EwRect rect, Unit *unit)
{
  const ptrdiff_t at = ew_planes_at (in, 0, rect.x, rect.y) - in->plane[0];
  const float step = 1 / (float)grid->cell;
  /* A node lies on the patch's first pixel, or with an even side just before it. */
  const float start = (grid->cell % 2 ? 0 : step / 2) - 0.5f;

  unit->count = ew_block_vectors (pitch, rect.height);
  unit->x = start + (ew_block_columns (pitch, 0) + (float)(rect.x - patch.x)) * step;
  for (int i = 0; i < unit->count; i++)
    {
      Pixels *p = &unit->pixels[i];
      const EwMask inside = ew_block_inside (pitch, i, rect);
      EwVec channel[3 + EW_MAX_VALUES + 1];

      for (int c = 0; c <= guides + values; c++)
        channel[c] = ew_block_load (pitch, i, in->plane[c] + at, in->stride, rect.height);
      for (int c = 0; c < guides; c++)
        p->guide[c] = ew_select (inside, channel[c], ew_splat (EW_FAR)) * grid->scale;
      for (int v = 0; v < values; v++)
        p->value[v] = channel[guides + v];
      p->weight = ew_select (inside, channel[guides + values], ew_splat (0));
      p->y = start + (ew_block_rows (pitch, i) + (float)(rect.y - patch.y)) * step;
    }
}

EW_INLINE void
store_channel (const int pitch, const EwVec *vectors, const EwRect rect, const EwPlanes *out,
               const int channel)
{
  const EwRect part = ew_rect_intersect (rect, out->rect);
  const float *from
      = (const float *)vectors + (ptrdiff_t)(part.y - rect.y) * pitch + (part.x - rect.x);
  float *to = ew_planes_at (out, channel, part.x, part.y);
  const ptrdiff_t stride = out->stride;

  for (ptrdiff_t y = 0; y < part.height; y++)
    if (part.width == pitch)
      memcpy (to + y * stride, from + y * pitch, pitch * sizeof *to);
    else
      for (int x = 0; x < part.width; x++)
        to[y * stride + x] = from[y * pitch + x];
}

EW_INLINE void
store_unit (const int guides, const int values, const int pitch, const EwGrid *grid,
            const Unit *unit, const EwRect rect, const EwPlanes *out)
{
  const int first = grid->filter_guide ? 0 : guides;

  for (int c = first; c < guides + values; c++)
    {
      EwVec vectors[VECTORS];

      for (int i = 0; i < unit->count; i++)
        vectors[i] = c < guides ? unit->pixels[i].guide[c] * (1 / grid->scale)
                                : unit->pixels[i].value[c - guides];
      store_channel (pitch, vectors, rect, out, c - first);
    }
}

/* Pixels with and without weight go apart, so that what is hidden has no say in which bins the
 * visible ones get. Returns whether there are any of the kind. */
EW_INLINE bool
want (const EwGrid *grid, const bool hidden, Unit *unit)
{
  bool any = false;

  for (Pixels *p = unit->pixels; p < unit->pixels + unit->count; p++)
    {
      p->wanted = ew_less (ew_splat (0), p->weight);
      if (hidden)
        p->wanted = ew_not (p->wanted) & ew_less (p->guide[0], ew_splat (EW_WILD * grid->scale));
      any |= ew_any (p->wanted);
    }
  return any;
}

EW_INLINE void
slice_units (const int guides, const int values, const int side, const EwGrid *layout,
             const EwGridPatch *patch, const EwEngineInput *in, const EwPlanes *out)
{
  const EwGrid grid = *layout;
  const Overview all = overview_of (guides, ew_grid_sums (guides, values), patch);
  const EwRect area = ew_rect_intersect (patch->rect, in->planes.rect);
  const int pitch = ew_min (EW_LANES, side);
  Unit unit;

  for (int y = area.y; y < ew_rect_bottom (area); y += side)
    for (int x = area.x; x < ew_rect_right (area); x += pitch)
      {
        const EwRect rect = ew_rect_intersect ((EwRect){ x, y, pitch, side }, area);

        if (ew_rect_is_empty (ew_rect_intersect (rect, out->rect)))
          continue;
        load_unit (guides, values, pitch, &grid, patch->rect, &in->planes, rect, &unit);
        for (int hidden = 0; hidden <= in->weighted; hidden++)
          if (want (&grid, hidden, &unit))
            {
              sum_unit (guides, values, &grid, patch, &all, &unit);
              finish_unit (guides, values, &unit);
            }
        store_unit (guides, values, pitch, &grid, &unit, rect, out);
      }
}

EW_INLINE void
slice_shape (const int guides, const int values, const EwGrid *grid, const EwGridPatch *patch,
             const EwEngineInput *in, const EwPlanes *out)
{
  if (guides == 1 && grid->unit == EW_GRID_LARGE_UNIT)
    slice_units (guides, values, EW_GRID_LARGE_UNIT, grid, patch, in, out);
  else if (grid->unit > EW_GRID_UNIT / 2)
    slice_units (guides, values, EW_GRID_UNIT, grid, patch, in, out);
  else
    slice_units (guides, values, EW_GRID_UNIT / 2, grid, patch, in, out);
}

static void
slice (const EwGrid *grid, const EwGridPatch *patch, const EwEngineInput *in, const EwPlanes *out)
{
  EW_GRID_SPECIALISE (grid, slice_shape, grid, patch, in, out);
}

const EwGridSlice EW_SIMD_NAME (ew_grid_slice) = slice;
