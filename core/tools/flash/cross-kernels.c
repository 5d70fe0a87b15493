/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/cross-kernels.h"

#include "core/simd/vector.h"

/* The color of a missing flash pixel: no pixel with any trust is like it. */
#define FAR 1e5f
#define LEAST_TRUST (1.0f / 256)

/* Added to both sides of the detail ratio, in linear light, so that the flash shot's own noise is
 * not passed on from its shadows. */
#define DETAIL_FLOOR 0.02f
#define MOST_DETAIL_STOPS 2.0f

/* Texture is smoothed by half where its variance is 2 / TEXTURE of the threshold's square. */
#define TEXTURE 5.0f
/* Without the flash shot's edges, the no-flash shot's own count this much more. */
#define ALONE 3.0f
#define MOST_MISSED 8.0f

/* Turns a falloff into steps of a float's bits, of which 2^23 make a factor of two. */
#define FALLOFF_TO_BITS (1.44269504f * (1 << 23))

/* Which pixels of three planes are not wild. */
EW_INLINE EwMask
load_tame (const EwPlanes *planes, const int first, const ptrdiff_t at, EwVec v[3])
{
  EwMask tame = ew_less (ew_splat (0), ew_splat (1));

  for (int c = 0; c < 3; c++)
    {
      v[c] = ew_load (planes->plane[first + c] + at);
      tame &= ew_less (ew_vabs (v[c]), ew_splat (EW_WILD));
    }
  return tame;
}

static void
start (const EwPlanes *shots, const EwPlanes *flash_alpha)
{
  const EwPlanes planes = *shots;
  const int width = planes.rect.width;
  const EwVec zero = ew_splat (0);

  for (ptrdiff_t y = 0; y < planes.rect.height; y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        const ptrdiff_t at = y * planes.stride + x;
        const int count = width - x;
        EwVec ambient[3], flash[3];
        const EwVec alpha = ew_vclamp (ew_load (planes.plane[EW_CROSS_ALPHA] + at), 0, 1);
        const EwVec cover = ew_vclamp (ew_load (flash_alpha->plane[0] + at), 0, 1);
        const EwMask tame = load_tame (&planes, EW_CROSS_AMBIENT, at, ambient);
        const EwMask lit = load_tame (&planes, EW_CROSS_FLASH, at, flash) & ew_less (zero, cover);
        const EwVec trust = ew_load (planes.plane[EW_CROSS_TRUST] + at) * cover;

        for (int c = 0; c < 3 && !ew_all (tame & lit); c++)
          {
            ew_store_n (planes.plane[EW_CROSS_AMBIENT + c] + at, ew_select (tame, ambient[c], zero),
                        count);
            ew_store_n (planes.plane[EW_CROSS_FLASH + c] + at,
                        ew_select (lit, flash[c], ew_splat (c ? 0 : FAR)), count);
          }
        ew_store_n (planes.plane[EW_CROSS_ALPHA] + at, ew_select (tame, alpha, zero), count);
        ew_store_n (planes.plane[EW_CROSS_GUIDE] + at, ew_select (lit, flash[0], ew_splat (FAR)),
                    count);
        ew_store_n (flash_alpha->plane[0] + at, ew_select (lit, cover, zero), count);
        ew_store_n (planes.plane[EW_CROSS_TRUST] + at,
                    ew_select (lit & ew_less (ew_splat (LEAST_TRUST), trust), trust, zero), count);
        ew_store_n (planes.plane[EW_CROSS_LAG] + at, ew_select (tame, ew_splat (1), ew_splat (NAN)),
                    count);
      }
}

EW_INLINE EwVec
at_tone (const float table[EW_NOISE_TONES], const EwVec lightness)
{
  const EwVec tone = ew_vclamp (lightness * ((EW_NOISE_TONES - 1) / 100.0f), 0, EW_NOISE_TONES - 1);
  EwVec value = ew_splat (table[0]);

  /* A sum of ramps is quicker than a gather. */
  for (int t = 1; t < EW_NOISE_TONES; t++)
    value += (table[t] - table[t - 1]) * ew_vclamp (tone - (float)(t - 1), 0, 1);
  return value;
}

/* Read as a float's bits, a whole number is an exponential good to 4%. */
EW_INLINE EwVec
rough_exp (const EwVec bits)
{
  return ew_from_bits (ew_to_positive_ints (bits));
}

static void
smooth (const EwPlanes *from, const EwCrossPass *pass, const EwPlanes *to)
{
  const EwPlanes in = ew_planes_crop (from, to->rect), out = *to;
  const int width = out.rect.width, taps = pass->taps;
  ptrdiff_t offset[EW_CROSS_MAX_TAPS];
  float exponent[EW_CROSS_MAX_TAPS];

  for (int t = 0; t < taps; t++)
    {
      int32_t bits;

      memcpy (&bits, &pass->tap[t].weight, sizeof bits);
      exponent[t] = (float)bits;
      offset[t] = pass->tap[t].dy * in.stride + pass->tap[t].dx;
    }
  for (ptrdiff_t y = 0; y < out.rect.height; y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        const ptrdiff_t at = y * in.stride + x;
        EwVec center[EW_CROSS_SMOOTHED], change[EW_CROSS_SMOOTHED];

        for (int c = 0; c < EW_CROSS_SMOOTHED; c++)
          {
            center[c] = ew_load (in.plane[c] + at);
            change[c] = ew_splat (0);
          }

        const EwVec alpha = ew_load (in.plane[EW_CROSS_ALPHA] + at);
        const EwVec trust = ew_load (in.plane[EW_CROSS_TRUST] + at);
        const EwVec lag = ew_load (in.plane[EW_CROSS_LAG] + at);
        const EwVec guide = ew_load (in.plane[EW_CROSS_GUIDE] + at);
        const EwVec own
            = FALLOFF_TO_BITS * (1.0f + ALONE * (1.0f - trust)) / ew_vmax (lag, ew_splat (1));
        const EwVec by_lightness = own * at_tone (pass->falloff[0], center[0]);
        const EwVec by_color = own * at_tone (pass->falloff[1], center[0]);
        const EwVec by_flash = FALLOFF_TO_BITS * pass->flash_falloff * trust;
        EwVec total = alpha + 1e-20f, base_total = total, spread = ew_splat (0);

        for (int t = 0; t < taps; t++)
          {
            EwVec d[EW_CROSS_SMOOTHED];

            for (int c = 0; c < EW_CROSS_SMOOTHED; c++)
              d[c] = ew_load (in.plane[c] + at + offset[t]) - center[c];

            const EwVec step = ew_load (in.plane[EW_CROSS_GUIDE] + at + offset[t]) - guide;
            const EwVec unlike
                = by_flash * (0.5f * (step * step + d[3] * d[3]) + d[4] * d[4] + d[5] * d[5]);
            const EwVec apart
                = by_lightness * (d[0] * d[0]) + by_color * (d[1] * d[1] + d[2] * d[2]);
            const EwVec present = ew_load (in.plane[EW_CROSS_ALPHA] + at + offset[t]);
            const EwVec weight = present * rough_exp (exponent[t] - unlike - apart);
            const EwVec base_weight
                = present * rough_exp (exponent[t] - pass->base_share * unlike - 0.5f * apart);

            total += weight;
            base_total += base_weight;
            spread += weight * (d[0] * d[0]);
            for (int c = 0; c < EW_CROSS_SMOOTHED; c++)
              change[c] += (c < EW_CROSS_FLASH ? weight : base_weight) * d[c];
          }

        const EwVec scale = 1.0f / total;

        /* Lightness that varies by more than its noise is texture, of which the pixel keeps a
         * share. */
        const EwVec busy = ew_vmax (scale * (spread - change[0] * change[0] * scale), ew_splat (0))
                           * by_lightness * (TEXTURE / FALLOFF_TO_BITS);

        change[EW_CROSS_AMBIENT] /= 1.0f + busy * busy;

        for (int c = 0; c < EW_CROSS_SMOOTHED; c++)
          ew_store_n (out.plane[c] + y * out.stride + x,
                      center[c] + change[c] * (c < EW_CROSS_FLASH ? scale : trust / base_total),
                      width - x);

        /* A pixel that found few like it is still noisy, and has to be less choosy next time. */
        const EwVec missed = ew_vmin (pass->total_weight * alpha * scale, ew_splat (MOST_MISSED));

        ew_store_n (in.plane[EW_CROSS_LAG] + at, ew_vsqrt (lag) * (0.2f + 0.8f * missed),
                    width - x);
      }
}

static void
add_detail (const EwPlanes *bases, const EwPlanes *flash, const EwCrossBlend *how)
{
  const EwPlanes in = *bases, lit = *flash;
  const int width = in.rect.width;

  for (ptrdiff_t y = 0; y < in.rect.height; y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        const ptrdiff_t at = y * in.stride + x, lit_at = y * lit.stride + x;
        const EwVec trust = ew_load (in.plane[EW_CROSS_TRUST] + at);
        EwVec base[3];

        for (int c = 0; c < 3; c++)
          base[c] = ew_vmax (ew_load (in.plane[EW_CROSS_FLASH + c] + at), ew_splat (0));
        for (int c = 0; c < 3; c++)
          {
            const int from = how->gray ? 1 : c;
            const EwVec sharp = ew_vmax (ew_load (lit.plane[from] + lit_at), ew_splat (0));
            const EwVec stops
                = ew_vclamp (ew_log2 ((sharp + DETAIL_FLOOR) / (base[from] + DETAIL_FLOOR)),
                             -MOST_DETAIL_STOPS, MOST_DETAIL_STOPS);
            const EwVec detail = ew_exp2 (how->detail * trust * stops);

            ew_store_n (in.plane[c] + at, ew_load (in.plane[c] + at) * detail, width - x);
            ew_store_n (in.plane[EW_CROSS_FLASH + c] + at, base[from] * detail, width - x);
          }
      }
}

static void
blend (const EwPlanes *shots, const EwPlanes *flash, const EwCrossBlend *how, const EwPlanes *out)
{
  const EwPlanes in = *shots, lit = *flash, to = *out;
  const int width = to.rect.width;

  for (ptrdiff_t y = 0; y < to.rect.height; y++)
    for (int x = 0; x < width; x += EW_LANES)
      {
        const ptrdiff_t at = y * in.stride + x, lit_at = y * lit.stride + x;
        const EwVec mix = how->mix * ew_load (lit.plane[3] + lit_at);
        const EwVec nan_if_wild = 0.0f * ew_load (in.plane[EW_CROSS_LAG] + at);

        for (int c = 0; c < 3; c++)
          ew_store_n (to.plane[c] + y * to.stride + x,
                      (1.0f - mix) * how->exposure * ew_load (in.plane[c] + at)
                          + mix * ew_load (lit.plane[c] + lit_at) + nan_if_wild,
                      width - x);
      }
}

const EwCrossKernels EW_SIMD_NAME (ew_cross_kernels) = { start, smooth, add_detail, blend };
