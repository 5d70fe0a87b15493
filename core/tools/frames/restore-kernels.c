/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/restore-kernels.h"

#include "core/base/ramp.h"
#include "core/fields/rows.h"
#include "core/noise/vectors.h"

/* Detail with less than this share of the noise's power is hardly raised. */
#define FAINT 0.5f
/* Nor is any raised by more than this many times itself. */
#define MOST_GAIN 2
/* The share of one frame's noise, in power, by which it differs from the mix. */
#define OWN_NOISE 0.9f
/* What Denoise took is noise up to this many times the power that is expected. */
#define LEEWAY 3.0f
/* Squared correlations. */
#define LONELY_FROM 0.85f
#define LONELY 0.97f

typedef struct
{
  _Alignas (EW_ALIGNMENT) float at[EW_DCT_AREA];
} Square;

static void
transform (const EwDct *by, Square *square)
{
  Square half;

  multiply_squares (by->basis, EW_DCT, square->at, EW_DCT, half.at, EW_DCT, false);
  multiply_squares (half.at, EW_DCT, by->transposed, EW_DCT, square->at, EW_DCT, false);
}

/* The spectrum of one channel of `picture`, less that of `less` unless it is NULL. */
static void
read_spectrum (const EwRestorePlan *plan, const EwPlanes *picture, const EwPlanes *less,
               const int channel, const EwRect rect, Square *out)
{
  for (ptrdiff_t y = 0; y < EW_DCT; y++)
    for (int x = 0; x < EW_DCT; x += EW_LANES)
      {
        EwVec value = ew_load (ew_planes_at (picture, channel, rect.x + x, rect.y + (int)y));

        if (less)
          value -= ew_load (ew_planes_at (less, channel, rect.x + x, rect.y + (int)y));
        ew_store (out->at + y * EW_DCT + x, value);
      }
  transform (&plan->dct, out);
}

static void
add_spectrum (const EwRestorePlan *plan, const Square *spectrum, const int channel,
              const EwRect rect, const EwPlanes *to)
{
  Square half;

  multiply_squares (plan->windowed.transposed, EW_DCT, spectrum->at, EW_DCT, half.at, EW_DCT,
                    false);
  multiply_squares (half.at, EW_DCT, plan->windowed.basis, EW_DCT,
                    ew_planes_at (to, channel, rect.x, rect.y), to->stride, true);
}

/* The mean product of two spectra, around each frequency. */
static void
correlate (const EwRestorePlan *plan, const Square *a, const Square *b, Square *out)
{
  for (int i = 0; i < EW_DCT_AREA; i += EW_LANES)
    ew_store (out->at + i, ew_load (a->at + i) * ew_load (b->at + i));
  transform (&plan->nearby, out);
}

/* Where what the current frame has beyond the mix goes in step with the cleaned picture, the mix
 * has that detail too weakly: noise would not be in step. Where more than noise is left even then,
 * the other frames lack the detail altogether, and the frame alone knows better. Returns the square
 * of the noise's level. */
static float
restore_lightness (const EwRestorePlan *plan, const EwPlanes *pictures, const EwRect rect,
                   Square *change)
{
  Square cleaned, own, alone, shared, power;

  read_spectrum (plan, &pictures[EW_RESTORE_CLEANED], NULL, 0, rect, &cleaned);
  read_spectrum (plan, &pictures[EW_RESTORE_CURRENT], &pictures[EW_RESTORE_MERGED], 0, rect, &own);
  read_spectrum (plan, &pictures[EW_RESTORE_ALONE], &pictures[EW_RESTORE_CLEANED], 0, rect, &alone);

  const float level = ew_at_lightness (plan->level, cleaned.at[0] / EW_DCT);

  /* The square's mean is no detail. */
  cleaned.at[0] = 0;
  correlate (plan, &own, &cleaned, &shared);
  correlate (plan, &cleaned, &cleaned, &power);
  for (int i = 0; i < EW_DCT_AREA; i += EW_LANES)
    {
      const EwVec noise = level * level * ew_load (plan->variance[0] + i);
      const EwVec gain
          = ew_load (shared.at + i) * reciprocal (ew_load (power.at + i) + FAINT * noise);
      const EwVec raise = ew_vclamp (gain, 0, MOST_GAIN) * ew_load (cleaned.at + i);

      ew_store (change->at + i, raise);
      ew_store (own.at + i, ew_load (own.at + i) - raise);
    }
  correlate (plan, &own, &own, &power);
  for (int i = 0; i < EW_DCT_AREA; i += EW_LANES)
    {
      const EwVec noise = level * level * ew_load (plan->variance[0] + i);
      const EwVec missed = ew_vmax (ew_load (power.at + i) - OWN_NOISE * noise, ew_splat (0));
      const EwVec raise = ew_load (change->at + i);

      ew_store (change->at + i,
                raise + missed * reciprocal (missed + noise) * (ew_load (alone.at + i) - raise));
    }
  return level * level;
}

/* Denoise expects little fine color in a photo. But here the noise is known apart from the picture,
 * so what the mix has beyond that is texture. */
static void
restore_color (const EwRestorePlan *plan, const EwPlanes *pictures, const int channel,
               const EwRect rect, const float level_squared, Square *change)
{
  const float scale = LEEWAY * plan->left * plan->left * level_squared;
  Square power;

  read_spectrum (plan, &pictures[EW_RESTORE_MERGED], NULL, channel, rect, change);
  change->at[0] = 0;
  correlate (plan, change, change, &power);
  read_spectrum (plan, &pictures[EW_RESTORE_MERGED], &pictures[EW_RESTORE_CLEANED], channel, rect,
                 change);
  for (int i = 0; i < EW_DCT_AREA; i += EW_LANES)
    {
      const EwVec noise
          = scale * ew_load (plan->variance[channel] + i) * reciprocal (ew_load (power.at + i));

      ew_store (change->at + i, ew_vclamp (1.0f - noise * noise, 0, 1) * ew_load (change->at + i));
    }
}

/* Where no other frame shows the same, the mix lies on the line from the denoised frame to the
 * noisy one. Returns from 0 to 1 how nearly it does. */
static float
loneliness (const EwPlanes *pictures, const EwRect rect)
{
  EwVec mixes = ew_splat (0), owns = mixes, both = mixes;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        const EwVec alone = ew_load (ew_planes_at (&pictures[EW_RESTORE_ALONE], 0, x, y));
        const EwVec mix = ew_load (ew_planes_at (&pictures[EW_RESTORE_MERGED], 0, x, y)) - alone;
        const EwVec own = ew_load (ew_planes_at (&pictures[EW_RESTORE_CURRENT], 0, x, y)) - alone;

        mixes += mix * mix;
        owns += own * own;
        both += mix * own;
      }
  return ew_ramp (ew_sum (both) * ew_sum (both) / (ew_sum (mixes) * ew_sum (owns) + 1e-30f),
                  LONELY_FROM, LONELY);
}

/* Moves `change` by `share` toward that which gives the frame as it was denoised alone. */
static void
fall_back (const EwRestorePlan *plan, const EwPlanes *pictures, const int channel,
           const EwRect rect, const float share, Square *change)
{
  Square alone;

  read_spectrum (plan, &pictures[EW_RESTORE_ALONE], &pictures[EW_RESTORE_CLEANED], channel, rect,
                 &alone);
  for (int i = 0; i < EW_DCT_AREA; i += EW_LANES)
    ew_store (change->at + i, ew_load (change->at + i)
                                  + share * (ew_load (alone.at + i) - ew_load (change->at + i)));
}

static bool
is_whole (const EwPlanes *picture, const EwRect rect)
{
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row row = row_of (picture, 4, rect, y);
      EwVec pixel[4];

      for (int x = 0; x < EW_DCT; x += EW_LANES)
        if (!ew_all (load_pixel (&row, x, pixel)))
          return false;
    }
  return true;
}

static void
restore (const EwRestorePlan *plan, const EwPlanes pictures[EW_RESTORE_PICTURES], const int x,
         const int y, const EwPlanes *sums)
{
  const EwRect rect = { x, y, EW_DCT, EW_DCT };
  Square spectrum;

  if (!is_whole (&pictures[EW_RESTORE_MERGED], rect))
    return;

  const float level_squared = restore_lightness (plan, pictures, rect, &spectrum);
  const float lonely = loneliness (pictures, rect);

  for (int c = 0; c < 3; c++)
    {
      if (c > 0)
        restore_color (plan, pictures, c, rect, level_squared, &spectrum);
      if (lonely > 0)
        fall_back (plan, pictures, c, rect, lonely, &spectrum);
      add_spectrum (plan, &spectrum, c, rect, sums);
    }
}

const EwRestoreKernels EW_SIMD_NAME (ew_restore_kernels) = { restore };
