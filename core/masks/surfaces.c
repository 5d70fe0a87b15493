/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/surfaces.h"

#include "core/base/ramp.h"
#include "core/engines/filter.h"
#include "core/fields/map.h"
#include "core/masks/strokes/guide.h"

/* The share of a pixel's own rough value. */
#define OWN 0.15f

/* Takes the rough mask, and its mean over each surface. */
static EwError
take_sides (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const EwSurfaces how = *(const EwSurfaces *)args;

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *rough = ew_planes_row (&in[0], 0, y), *mean = ew_planes_row (&in[1], 0, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = ew_smooth_ramp (mean[x] + OWN * (rough[x] - mean[x]), how.none, how.all);
    }
  return NULL;
}

EwField *
ew_mask_by_surfaces (EwField *rough, const EwLayer *layer, const EwSurfaces *how)
{
  const EwRect extent = layer->extent;
  const EwFilter filter = { .radius = fmaxf (how->radius, 1),
                            .threshold = how->threshold,
                            .guides = 3,
                            .values = 1,
                            .quality = EW_QUALITY_NORMAL };
  EwField *input = ew_field_join (
      ew_field_join (ew_mask_colors (ew_layer_field (layer, extent, EW_MODEL_LAB)),
                     ew_field_ref (rough)),
      ew_field_pick (ew_layer_field (layer, extent, EW_MODEL_LINEAR), (int[]){ 3 }, 1));

  return ew_field_map (&(EwMap){ take_sides, 1, 0, how, sizeof *how },
                       (EwField *[]){ rough, ew_field_filter (input, &filter) }, 2);
}

static EwError
read_nothing (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  (void)field, (void)scratch;
  ew_planes_fill (out, 0);
  return NULL;
}

EwField *
ew_mask_empty (const EwRect extent)
{
  static const EwFieldClass klass = { .read = read_nothing };
  EwField *field = ew_field_new (&klass, sizeof *field, NULL, 0);

  if (field)
    {
      field->width = extent.width;
      field->height = extent.height;
      field->channels = 1;
    }
  return field;
}
