/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A pixel on the edge of a twig is part sky and part wood. To fade its own adjustment by the mask
 * would leave a part of the old sky as a rim. So there the pixel gets the change of the pure sky
 * beside it, times its share of that sky. */
#include "core/tools/brush/blend.h"

#include "core/base/ramp.h"
#include "core/fields/fold.h"
#include "core/fields/map.h"

#define REACH 3

/* The inputs. */
enum
{
  MASK,
  LAYER,
  ADJUSTED,
};

typedef struct
{
  float inside[3], change[3], outside[3];
} Sides;

static float
value_at (const EwPlanes *in, const int input, const int channel, const ptrdiff_t at)
{
  return in[input].plane[channel][at];
}

static ptrdiff_t
nth_around (const EwPlanes *in, const ptrdiff_t at, const int i)
{
  return at + (i / (2 * REACH + 1) - REACH) * in->stride + i % (2 * REACH + 1) - REACH;
}

/* The mean of the side that `reference` is not: of its pixels, those furthest from that color are
 * the purest. */
static void
find_side (const EwPlanes *in, const ptrdiff_t at, const bool inside, const float reference[3],
           float color[3], float change[3])
{
  double sums[6] = { 0 }, total = 1e-100;

  for (int i = 0; i < (2 * REACH + 1) * (2 * REACH + 1); i++)
    {
      const ptrdiff_t near = nth_around (in, at, i);
      const double share = inside ? value_at (in, MASK, 0, near) : 1 - value_at (in, MASK, 0, near);
      double far = 1e-9;

      for (int c = 0; c < 3 && reference; c++)
        far += (value_at (in, LAYER, c, near) - reference[c])
               * (value_at (in, LAYER, c, near) - reference[c]);
      if (!(value_at (in, LAYER, 3, near) > 0 && far < EW_WILD && share > (inside ? 0.5 : 0.2)))
        continue;

      const double square = share * share * far * far, weight = square * square * square * square;

      total += weight;
      for (int c = 0; c < 3; c++)
        {
          sums[c] += weight * value_at (in, LAYER, c, near);
          sums[3 + c]
              += weight * (value_at (in, ADJUSTED, c, near) - value_at (in, LAYER, c, near));
        }
    }
  for (int c = 0; c < 3; c++)
    {
      color[c] = (float)(sums[c] / total);
      change[c] = (float)(sums[3 + c] / total);
    }
}

/* Moves `change` toward that of the pixel's share, as far as the pixel is a mix of the two sides.
 */
static void
unmix (const EwPlanes *in, const ptrdiff_t at, const float sharpness, float change[3])
{
  float unused[3], along = 0, span = 0, own = 0, light = 0;
  Sides sides;

  find_side (in, at, true, NULL, sides.inside, unused);
  find_side (in, at, false, sides.inside, sides.outside, unused);
  find_side (in, at, true, sides.outside, sides.inside, sides.change);
  for (int c = 0; c < 3; c++)
    {
      const float line = sides.inside[c] - sides.outside[c],
                  offset = value_at (in, LAYER, c, at) - sides.outside[c];

      along += line * offset;
      span += line * line;
      own += offset * offset;
      light += sides.inside[c] * sides.inside[c] + sides.outside[c] * sides.outside[c];
    }

  const float share = ew_ramp (along, 0, span),
              misfit = own - 2 * share * along + share * share * span;
  const float trust = sharpness * ew_ramp (span, 0.05f * light, 0.2f * light)
                      * ew_ramp (misfit, 0.02f * span, 0.004f * span)
                      * ew_ramp (fabsf (share - value_at (in, MASK, 0, at)), 0.9f, 0.7f);

  for (int c = 0; c < 3 && trust > 0; c++)
    change[c] += trust * (share * sides.change[c] - change[c]);
}

/* The highest mask beside the pixel. The mask may have missed a pixel that is a little of the sky.
 */
static float
touching (const EwPlanes *in, const ptrdiff_t at)
{
  float most = 0;

  for (int i = 0; i < 9; i++)
    most = fmaxf (most, value_at (in, MASK, 0, at + (i / 3 - 1) * in->stride + i % 3 - 1));
  return most;
}

static EwError
blend (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const bool under_mask = *(const EwMaskBlend *)args == EW_BLEND_UNDER_MASK;
  const EwPlanes inner = ew_planes_crop (&in[LAYER], out->rect);
  EwPlanes sides, highest, lowest;

  /* What is outside the layer is on neither side. */
  EW_TRY (ew_planes_borrow (&sides, in->rect, 2, scratch));
  for (ptrdiff_t y = 0; y < in->rect.height; y++)
    for (ptrdiff_t at = y * in->stride; at < y * in->stride + in->rect.width; at++)
      {
        const bool present = value_at (in, LAYER, 3, at) > 0;

        sides.plane[0][at] = present ? value_at (in, MASK, 0, at) : 0;
        sides.plane[1][at] = present ? value_at (in, MASK, 0, at) : 1;
      }
  highest = ew_fold_around (ew_planes_select (&sides, 0, 1), REACH, EW_FOLD_MAX);
  lowest = ew_fold_around (ew_planes_select (&sides, 1, 1), REACH, EW_FOLD_MIN);
  ew_planes_copy (out, &inner);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const ptrdiff_t at = ew_planes_at (in, 0, x, y) - in->plane[0];
        const float mask = value_at (in, MASK, 0, at), high = *ew_planes_at (&highest, 0, x, y);
        const float sharpness
            = ew_ramp (high, 0.8f, 0.95f) * ew_ramp (*ew_planes_at (&lowest, 0, x, y), 0.8f, 0.6f);
        float whole[3], change[3];

        if (high == 0 && !under_mask)
          continue;
        for (int c = 0; c < 3; c++)
          {
            whole[c] = value_at (in, ADJUSTED, c, at) - value_at (in, LAYER, c, at);
            change[c] = mask * whole[c];
          }
        if (sharpness > 0)
          unmix (in, at, sharpness * ew_ramp (touching (in, at), 0, 0.1f), change);
        /* Where it is hidden, a copy has the whole change, for the mask to be painted on later. */
        for (int c = 0; c < 3; c++)
          *ew_planes_at (out, c, x, y) += !under_mask     ? change[c]
                                          : mask < 0.004f ? whole[c]
                                                          : change[c] / mask;
      }
  return NULL;
}

EwField *
ew_mask_blend (EwField *mask, EwField *layer, EwField *adjusted, const EwMaskBlend mode)
{
  return ew_field_map (&(EwMap){ blend, 4, REACH, &mode, sizeof mode },
                       (EwField *[]){ mask, layer, adjusted }, 3);
}
