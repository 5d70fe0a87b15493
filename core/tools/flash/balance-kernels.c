/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/balance-kernels.h"

#include "core/fields/cones.h"
#include "core/fields/rows.h"

/* The flash has reached a place if it is this bright there, beside its mean share of the light. */
#define UNREACHED 0.05f
#define REACHED 0.25f
#define DARK_FLASH 0.004f
/* A pixel with this much trust and reach needs no samples. */
#define ENOUGH 0.97f

/* Noise is kept out of a look by adding these shares of the pixel's and of the shot's luminance. */
#define PALE 0.1f
#define BLACK 0.03f
/* In stops, how much one surface varies: in red and in blue over green, in luminance, and in how
 * much the flash adds. */
#define RED_STOPS 0.15f
#define BLUE_STOPS 0.4f
#define LUMINANCE_STOPS 1.2f
#define GAIN_STOPS 1.5f
/* A square with several surfaces has the color of none. It counts half where its share of blue has
 * this deviation. */
#define MIXED 0.04f
/* The weight of a sample that is alike only without flash, as all are for a shadow or a glint. */
#define HALF_ALIKE 0.01f
/* The weight of the matrix's guess. */
#define GUESS 0.0002f
/* A glint has lost the lamp's color to clipping, and the matrix would turn it cyan. Between these
 * luminances the guess becomes white. */
#define BRIGHT 0.2f
#define BLOWN 0.5f

EW_INLINE EwVec
luminance_of (const EwVec cones[3])
{
  return ew_cone_luminance[0] * cones[0] + ew_cone_luminance[1] * cones[1]
         + ew_cone_luminance[2] * cones[2];
}

/* Two shots' cones as six numbers, in each of which one surface varies by about 1. */
EW_INLINE void
look_of (const EwVec cones[6], const EwBalance *how, EwVec look[6])
{
  EwVec stops[2];

  for (ptrdiff_t shot = 0; shot < 2; shot++)
    {
      const EwVec *own = cones + 3 * shot;
      const EwVec luminance = ew_vmax (luminance_of (own), ew_splat (0));
      const float black = BLACK * how->light[shot];
      EwVec logs[3];

      for (int c = 0; c < 3; c++)
        logs[c] = ew_log2 (ew_vmax (own[c], ew_splat (0)) + PALE * luminance + black);
      look[3 * shot] = (logs[0] - logs[1]) * (1 / RED_STOPS);
      look[3 * shot + 1] = (logs[2] - logs[1]) * (1 / BLUE_STOPS);
      stops[shot] = ew_log2 (luminance + black);
    }
  look[EW_SAMPLE_AMBIENT + 2] = stops[0] * (1 / LUMINANCE_STOPS);
  look[EW_SAMPLE_FLASH + 2] = (stops[1] - stops[0]) * (1 / GAIN_STOPS);
}

EW_INLINE EwVec
reached (const EwVec cones[6], const EwBalance *how)
{
  const EwVec usual = how->light[1] / how->light[0] * ew_vmax (luminance_of (cones), ew_splat (0));

  return ew_vclamp ((luminance_of (cones + 3) / (usual + DARK_FLASH) - UNREACHED)
                        * (1 / (REACHED - UNREACHED)),
                    0, 1);
}

static void
describe (const EwPlanes *means, const EwBalance *how, const EwPlanes *samples)
{
  const EwRect rect = samples->rect;
  const EwPlanes rest = ew_planes_select (samples, EW_SAMPLE_WEIGHT, 3);
  const EwPlanes spread = ew_planes_select (means, EW_MEAN_BLUE, 3);

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row from = row_of (means, 6, rect, y), looks = row_of (samples, 6, rect, y);
      const Row to = row_of (&rest, 3, rect, y);
      const Row more = row_of (&spread, 3, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          EwVec cones[6], look[6];

          for (int c = 0; c < 6; c++)
            cones[c] = load (&from, c, x);
          look_of (cones, how, look);
          for (int c = 0; c < 6; c++)
            store (&looks, c, x, look[c]);

          const EwVec scale = reciprocal (luminance_of (cones + 3));
          const EwVec mixed = (load (&more, 1, x) - load (&more, 0, x) * load (&more, 0, x))
                              * (1 / (MIXED * MIXED));

          store (&to, 0, x, load (&more, 2, x) * reached (cones, how) / (1.0f + mixed * mixed));
          store (&to, 1, x, scale * cones[3]);
          store (&to, 2, x, scale * cones[5]);
        }
    }
}

/* From 1 for the same look, with a long tail: the nearest of unlike samples still wins. */
EW_INLINE EwVec
likeness (const EwVec look[6], const EwPlanes *samples, const int first, const ptrdiff_t at)
{
  EwVec distance = ew_splat (1);

#pragma GCC unroll 3
  for (int c = first; c < first + 3; c++)
    distance += (look[c] - samples->plane[c][at]) * (look[c] - samples->plane[c][at]);
  return 1.0f / (distance * distance * distance);
}

/* The cones of `count` pixels from `x`, `y` under the flash's light, by the samples like them. */
EW_INLINE void
borrow_color (const EwVec cones[6], const EwPlanes *samples, const EwBalance *how, const int x,
              const int y, const int count, EwVec color[3])
{
  const EwRect near
      = ew_rect_grow (ew_rect_to_cells ((EwRect){ x, y, count, 1 }, how->side), EW_SAMPLE_REACH);
  const float scale = 1 / (float)how->side, falloff = 1.0f / (EW_SAMPLE_REACH * EW_SAMPLE_REACH);
  const EwVec column = (ew_lanes () + ((float)x + 0.5f)) * scale - 0.5f;
  const float row = ((float)y + 0.5f) * scale - 0.5f;
  EwVec look[6], total = ew_splat (0), red = total, blue = total;

  look_of (cones, how, look);
  for (int j = near.y; j < ew_rect_bottom (near); j++)
    for (int i = near.x; i < ew_rect_right (near); i++)
      {
        const ptrdiff_t at = ew_planes_at (samples, 0, i, j) - samples->plane[0];
        const float down = row - (float)j, own = samples->plane[EW_SAMPLE_WEIGHT][at];
        const EwVec across = column - (float)i;
        const EwVec nearness
            = ew_vmax (1.0f - falloff * (across * across + down * down), ew_splat (0));

        if (!(own > 0) || !ew_any (ew_less (ew_splat (0), nearness)))
          continue;

        const EwVec weight = own * nearness * nearness
                             * likeness (look, samples, EW_SAMPLE_AMBIENT, at)
                             * (likeness (look, samples, EW_SAMPLE_FLASH, at) + HALF_ALIKE);

        total += weight;
        red += weight * samples->plane[EW_SAMPLE_COLOR][at];
        blue += weight * samples->plane[EW_SAMPLE_COLOR + 1][at];
      }

  const EwVec green
      = (total - ew_cone_luminance[0] * red - ew_cone_luminance[2] * blue) / ew_cone_luminance[1];
  const EwVec sums[3] = { red, green, blue }, luminance = luminance_of (cones);
  const EwVec blown = ew_vclamp ((luminance - BRIGHT) * (1 / (BLOWN - BRIGHT)), 0, 1);

  for (int c = 0; c < 3; c++)
    {
      const EwVec guess = how->matrix[c][0] * cones[0] + how->matrix[c][1] * cones[1]
                          + how->matrix[c][2] * cones[2];

      color[c]
          = (luminance * sums[c] + GUESS * (guess + blown * (luminance - guess))) / (total + GUESS);
    }
}

/* In place. Half way from orange to gray is pink in linear light, so fourth roots are mixed, at the
 * luminance of the plain mix. What is below 0 has no root, and is mixed plainly. */
EW_INLINE void
go_toward (EwVec cones[3], const EwVec wanted[3], const float amount)
{
  EwVec plain[3], curved[3];

  for (int c = 0; c < 3; c++)
    {
      const EwVec from = ew_vmax (cones[c], ew_splat (0)), to = ew_vmax (wanted[c], ew_splat (0));
      const EwVec root
          = (1 - amount) * ew_vsqrt (ew_vsqrt (from)) + amount * ew_vsqrt (ew_vsqrt (to));

      plain[c] = from + amount * (to - from);
      curved[c] = (root * root) * (root * root);
    }

  const EwVec scale = luminance_of (plain) / ew_vmax (luminance_of (curved), ew_splat (1e-9f));

  for (int c = 0; c < 3; c++)
    cones[c] += amount * (wanted[c] - cones[c]) + scale * curved[c] - plain[c];
}

static void
balance (const EwPlanes *shots, const EwPlanes *trust, const EwPlanes *samples,
         const EwBalance *how)
{
  const EwRect rect = shots->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row row = row_of (shots, 6, rect, y), trusts = row_of (trust, 1, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          EwVec cones[6], borrowed[3] = { ew_splat (0), ew_splat (0), ew_splat (0) };

          for (int c = 0; c < 6; c++)
            cones[c] = load (&row, c, x);

          const EwVec share
              = ew_vmin (load (&trusts, 0, x) * reached (cones, how) * (1 / ENOUGH), ew_splat (1));
          const EwVec scale
              = luminance_of (cones) / ew_vmax (luminance_of (cones + 3), ew_splat (1e-9f));

          if (ew_any (ew_less (share, ew_splat (1))))
            borrow_color (cones, samples, how, rect.x + x, y, ew_min (EW_LANES, rect.width - x),
                          borrowed);
          for (int c = 0; c < 3; c++)
            cones[3 + c] = share * scale * cones[3 + c] + (1.0f - share) * borrowed[c];
          go_toward (cones, cones + 3, how->amount);
          for (int c = 0; c < 3; c++)
            store (&row, c, x, cones[c]);
        }
    }
}

const EwBalanceKernels EW_SIMD_NAME (ew_balance_kernels) = { describe, balance };
