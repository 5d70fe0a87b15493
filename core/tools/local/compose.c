/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/local/compose.h"

#include "core/fields/map.h"
#include "core/masks/surfaces.h"
#include "core/tools/local/gradient.h"

#define MOST_FACTOR 64

/* The result is a + b * under + (c + d * under) * part. */
typedef struct
{
  float a, b, c, d;
} Terms;

static EwCover
nothing (const EwRect extent)
{
  return (EwCover){ .field = ew_mask_empty (extent) };
}

/* The raster goes onto the copy of the layer whose pixels are nearest to its own in size. */
static EwCover
cover_of_raster (const EwPlaced *placed, const EwRecipe *recipe, const EwShare share)
{
  const double unit = ew_placement_scale (&placed->place) * recipe->scale;
  int factor = 1;

  while (factor < MOST_FACTOR && 1.5 * factor < unit)
    factor *= 2;

  const EwRect extent = recipe->layer->extent, small = ew_rect_to_cells (extent, factor);
  const EwRect bounds = ew_placed_bounds (placed, small, recipe->scale / factor);

  if (ew_rect_is_empty (bounds))
    return nothing (extent);
  return (EwCover){
    ew_mask_snap (ew_placed_field (placed, small, recipe->scale / factor), recipe->layer, factor,
                  share),
    ew_rect_intersect (ew_rect_from_cells (ew_rect_grow (bounds, EW_SNAP_REACH), factor), extent)
  };
}

static EwCover
cover_of (const EwPart *part, const EwFinder *finder, const EwRecipe *recipe, const EwShare share)
{
  const EwRect extent = recipe->layer->extent;
  const float scale = (float)recipe->scale;

  if (part == finder->unsettled)
    return (EwCover){
      ew_mask_snap (ew_field_ref (finder->painted), recipe->layer, finder->factor, share), extent
    };

  const EwFinding *finding = ew_finder_get (finder, part);
  const EwPlaced *found = finding ? &finding->part.found : &part->found;

  if (found->raster)
    return cover_of_raster (found, recipe, share);
  if (ew_kind_is_gradient (part->kind))
    return (EwCover){ ew_gradient_field (part, extent, scale),
                      ew_gradient_bounds (part, extent, scale) };
  return nothing (extent);
}

/* Takes the part, then what is under it. */
static EwError
mix (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Terms terms = *(const Terms *)args;

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *part = ew_planes_row (&in[0], 0, y), *under = ew_planes_row (&in[1], 0, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = terms.a + terms.b * under[x] + (terms.c + terms.d * under[x]) * part[x];
    }
  return NULL;
}

static EwCover
combine (const EwCover under, EwCover part, const EwCombine how, const bool inverts,
         const EwRect extent)
{
  static const Terms terms[][2] = {
    [EW_COMBINE_ADD] = { { 0, 1, 1, -1 }, { 1, 0, -1, 1 } },
    [EW_COMBINE_SUBTRACT] = { { 0, 1, 0, -1 }, { 0, 0, 0, 1 } },
    [EW_COMBINE_INTERSECT] = { { 0, 0, 0, 1 }, { 0, 1, 0, -1 } },
  };

  if (how == EW_COMBINE_ADD)
    part.bounds = inverts ? extent : ew_rect_union (under.bounds, part.bounds);
  else if ((how == EW_COMBINE_INTERSECT) == inverts)
    part.bounds = under.bounds;
  else
    part.bounds = ew_rect_intersect (under.bounds, part.bounds);
  part.field = ew_field_map (&(EwMap){ mix, 1, 0, &terms[how][inverts], sizeof (Terms) },
                             (EwField *[]){ part.field, under.field }, 2);
  return part;
}

/* A first part that subtracts or intersects does so with the whole photo. */
EwCover
ew_local_compose (const EwLocalMask *mask, const EwFinder *finder, const EwRecipe *recipe,
                  const EwShare share)
{
  const EwRect extent = recipe->layer->extent;

  if (mask->n_parts == 0)
    return nothing (extent);

  const EwPart *part = mask->parts;
  EwCover cover = cover_of (part, finder, recipe, share);

  if ((part->values[EW_PART_COMBINE] == EW_COMBINE_SUBTRACT) != (part->values[EW_PART_INVERT] != 0))
    cover = combine (nothing (extent), cover, EW_COMBINE_ADD, true, extent);
  while (++part < mask->parts + mask->n_parts)
    cover = combine (cover, cover_of (part, finder, recipe, share),
                     (EwCombine)part->values[EW_PART_COMBINE], part->values[EW_PART_INVERT] != 0,
                     extent);
  return cover;
}
