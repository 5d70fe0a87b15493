/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The matte and the subject's colors at full size. */
#include "core/masks/matting/matting.h"

#include "core/base/ramp.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/masks/matting/colors.h"

/* Sides whose colors are this near, squared, tell little of a pixel's share. */
#define ALIKE 0.004f

typedef struct
{
  EwRect frame;
  bool enlarged, is_finished;
} Cut;

static void
cut_pixel (const EwPlanes *in, const EwPlanes *out, const bool enlarged, const int x, const int y)
{
  float share = *ew_planes_at (&in[1], EW_MATTING_SHARE, x, y), pixel[3], front[3], back[3],
        along = 0, span = ALIKE;

  for (int c = 0; c < 3; c++)
    {
      pixel[c] = ew_ramp (*ew_planes_at (in, c, x, y), 0, 1);
      front[c] = *ew_planes_at (&in[1], EW_MATTING_FRONT + c, x, y);
      back[c] = *ew_planes_at (&in[1], EW_MATTING_BACK + c, x, y);
      along += (pixel[c] - back[c] - share * (front[c] - back[c])) * (front[c] - back[c]);
      span += (front[c] - back[c]) * (front[c] - back[c]);
    }
  if (enlarged)
    share = ew_ramp (share + *ew_planes_at (&in[1], EW_MATTING_PLAY, x, y) * along / span, 0, 1);
  for (int c = 0; c < 3 && share < 1; c++)
    {
      ew_colors_explain (pixel[c], share, &front[c], &back[c]);
      *ew_planes_at (out, c, x, y) += ew_ramp (front[c], 0, 1) - pixel[c];
    }
  *ew_planes_at (out, 3, x, y) = share;
}

/* Takes the layer, the model, and the rough mask for what lies beyond the model's frame. */
static EwError
cut_out (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Cut *cut = args;
  const EwRect within = ew_rect_intersect (out->rect, cut->frame);

  (void)scratch;
  ew_planes_copy (out, in);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *rough = ew_planes_row (&in[2], 0, y);
      float *restrict matte = ew_planes_row (out, 3, y);

      for (int x = 0; x < out->rect.width; x++)
        matte[x] = cut->is_finished ? rough[x] : rough[x] > 0.5f ? 1.0f : 0.0f;
    }
  for (int y = within.y; y < ew_rect_bottom (within); y++)
    {
      const float *play = ew_planes_at (&in[1], EW_MATTING_PLAY, within.x, y);
      const float *share = ew_planes_at (&in[1], EW_MATTING_SHARE, within.x, y);
      const float *counts = ew_planes_at (&in[1], EW_MATTING_COUNTS, within.x, y);
      float *matte = ew_planes_at (out, 3, within.x, y);

      for (int x = 0; x < within.width; x++)
        {
          const float before = matte[x];

          matte[x] = share[x];
          if (play[x] > 0 && counts[x] > 0)
            cut_pixel (in, out, cut->enlarged, within.x + x, y);
          matte[x] = counts[x] * matte[x] + (1 - counts[x]) * before;
        }
    }
  return NULL;
}

/* Puts a reduced copy of the part `part` of the layer back in its place. */
static EwField *
put_back (EwField *small, const int factor, const EwRect part, const EwRect layer)
{
  EwField *field = ew_field_ref (small);

  if (factor > 1)
    field = ew_field_enlarge (field, factor, part.width, part.height);
  return ew_field_frame (field, (EwRect){ -part.x, -part.y, layer.width, layer.height });
}

EwField *
ew_matting_subject (const EwMatting *matting, const EwLayer *layer)
{
  const Cut cut = { matting->frame, matting->factor > 1, matting->work.is_finished };

  return ew_field_map (
      &(EwMap){ cut_out, 4, 0, &cut, sizeof cut },
      (EwField *[]){ ew_layer_field (layer, layer->extent, EW_MODEL_PERCEPTUAL),
                     put_back (matting->model, matting->factor, matting->frame, layer->extent),
                     cut.is_finished ? ew_field_ref (matting->rough)
                                     : put_back (matting->overview, matting->overview_factor,
                                                 matting->bounds, layer->extent) },
      3);
}
