/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/view.h"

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
  for (int c = 0; c < 4; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict mask = ew_planes_row (&in[0], 0, y);
        const float *restrict from = ew_planes_row (&in[1], c, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          {
            /* Or the tint would be lost on what is brighter than white. */
            const float shown = from[x] < 1 ? from[x] : 1;

            to[x] = shown + OVERLAY_OPACITY * mask[x] * (tint[c] - shown);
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

static EwError
make_blend (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args;
  (void)scratch;
  for (int c = 0; c < 4; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict mask = ew_planes_row (&in[0], 0, y);
        const float *restrict from = ew_planes_row (&in[1], c, y);
        const float *restrict toward = ew_planes_row (&in[2], c, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = from[x] + mask[x] * (toward[x] - from[x]);
      }
  return NULL;
}

EwField *
ew_mask_as_blend (EwField *mask, EwField *layer, EwField *adjusted)
{
  return ew_field_map (&(EwMap){ .func = make_blend, .channels = 4 },
                       (EwField *[]){ mask, layer, adjusted }, 3);
}
