/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/view.h"

#include "core/base/ramp.h"
#include "core/fields/map.h"

#define OVERLAY_OPACITY 0.55f

static EwError
make_gray (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const EwPlanes alpha = ew_planes_select (out, 3, 1);

  (void)args;
  (void)scratch;
  for (int c = 0; c < 3; c++)
    {
      const EwPlanes channel = ew_planes_select (out, c, 1);

      ew_planes_copy (&channel, in);
    }
  ew_planes_fill (&alpha, 1);
  return NULL;
}

EwField *
ew_mask_as_gray (EwField *mask)
{
  return ew_field_map (&(EwMap){ .func = make_gray, .channels = 4 }, &mask, 1);
}

static EwError
make_overlay (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float *tint = args;

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *restrict mask = ew_planes_row (&in[0], 0, y);
      const float *from[3] = { ew_planes_row (&in[1], 0, y), ew_planes_row (&in[1], 1, y),
                               ew_planes_row (&in[1], 2, y) };

      for (int c = 0; c < 4; c++)
        {
          const float *own = ew_planes_row (&in[1], c, y), plain = tint[c],
                      opposite = c < 3 ? 1 - plain : 1;
          float *restrict to = ew_planes_row (out, c, y);

          for (int x = 0; x < out->rect.width; x++)
            {
              /* Or the tint would be lost on what is brighter than white. */
              const float shown = own[x] < 1 ? own[x] : 1;
              /* And on what has its own color, which gets the opposite one. */
              const float apart = fabsf (from[0][x] - tint[0]) + fabsf (from[1][x] - tint[1])
                                  + fabsf (from[2][x] - tint[2]);

              to[x] = shown
                      + OVERLAY_OPACITY * mask[x]
                            * (plain + ew_ramp (apart, 0.75f, 0.6f) * (opposite - plain) - shown);
            }
        }
    }
  return NULL;
}

EwField *
ew_mask_as_overlay (EwField *mask, EwField *layer, const EwOverlayColor color)
{
  static const float tints[][4] = {
    [EW_OVERLAY_RED] = { 1, 0.05f, 0.1f, 1 },
    [EW_OVERLAY_GREEN] = { 0, 1, 0.2f, 1 },
    [EW_OVERLAY_BLUE] = { 0, 0.3f, 1, 1 },
  };

  return ew_field_map (&(EwMap){ make_overlay, 4, 0, tints[color], sizeof *tints },
                       (EwField *[]){ mask, layer }, 2);
}

typedef struct
{
  float plain[4];
  bool has_layer, has_below;
} Cutout;

/* Takes the mask, the subject, the layer and what is below. GIMP mixes in linear light, for which
 * the squares stand in. */
static EwError
make_cutout (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Cutout *cutout = args;

  (void)scratch;
  ew_planes_copy (out, &in[1]);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const float share = *ew_planes_at (in, 0, x, y)
                            * (cutout->has_layer ? *ew_planes_at (&in[2], 3, x, y) : 1);
        const float rest
            = (1 - share)
              * (cutout->has_below ? *ew_planes_at (&in[3], 3, x, y) : cutout->plain[3]);

        for (int c = 0; c < 3 && rest > 0; c++)
          {
            const float front = *ew_planes_at (out, c, x, y),
                        back
                        = cutout->has_below ? *ew_planes_at (&in[3], c, x, y) : cutout->plain[c];

            *ew_planes_at (out, c, x, y)
                = sqrtf (fabsf ((share * front * front + rest * back * back) / (share + rest)));
          }
        *ew_planes_at (out, 3, x, y) = share + rest;
      }
  return NULL;
}

EwField *
ew_mask_as_cutout (EwField *mask, EwField *subject, const EwLayer *layer, const EwBackdrop backdrop,
                   const EwLayer *below)
{
  const float gray = backdrop == EW_BACKDROP_WHITE ? 1 : 0;
  const Cutout cutout = { { gray, gray, gray, backdrop == EW_BACKDROP_NONE ? 0 : 1 },
                          layer != NULL,
                          below != NULL };
  const EwRect frame = mask ? ew_field_extent (mask) : (EwRect){ 0 };
  EwField *inputs[4]
      = { mask, subject,
          layer ? ew_layer_field (layer, frame, EW_MODEL_PERCEPTUAL) : ew_field_ref (mask),
          below ? ew_layer_field (below, frame, EW_MODEL_PERCEPTUAL) : NULL };

  return ew_field_map (&(EwMap){ make_cutout, 4, 0, &cutout, sizeof cutout }, inputs,
                       below ? 4 : 3);
}

static EwError
make_mask (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *r = ew_planes_row (in, 0, y), *g = ew_planes_row (in, 1, y),
                  *b = ew_planes_row (in, 2, y), *alpha = ew_planes_row (in, 3, y);
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = ew_ramp ((r[x] + g[x] + b[x]) * alpha[x], 0, 3);
    }
  return NULL;
}

EwField *
ew_mask_from_layer (const EwLayer *source, const EwRect frame)
{
  EwField *picture = ew_layer_field (source, frame, EW_MODEL_PERCEPTUAL);

  return ew_field_map (&(EwMap){ .func = make_mask, .channels = 1 }, &picture, 1);
}
