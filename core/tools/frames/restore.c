/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/restore.h"

#include <string.h>

#include "core/fields/map.h"

/* Squares start this far apart, and are anchored to the layer. */
#define STEP (EW_DCT / 2)
/* Frequencies count as near by a Gaussian of this deviation. */
#define NEAR 1.7f
/* A JPEG's finest grain is uneven, and measures too low: it is taken to have at least this share of
 * the strongest band's sigma, lest it come back as detail. */
#define LEAST_GRAIN 0.5f

typedef struct
{
  EwRestorePlan plan;
  EwRect extent;
} Restoring;

static void
set_entry (EwDct *matrix, const int row, const int column, const float value)
{
  matrix->basis[row * EW_DCT + column] = matrix->transposed[column * EW_DCT + row] = value;
}

static float
nearness (const int from, const int to)
{
  return expf (-0.5f * (float)((from - to) * (from - to)) / (NEAR * NEAR));
}

static void
make_plan (EwRestorePlan *plan, const EwNoise *noise)
{
  float least = 0;

  for (int b = 0; b < EW_NOISE_BANDS; b++)
    least = fmaxf (least, LEAST_GRAIN * noise->spectrum[0][b]);
  ew_dct_init (&plan->dct);
  memcpy (plan->level, noise->level, sizeof plan->level);
  for (int u = 0; u < EW_DCT; u++)
    {
      float total = 0;

      for (int v = 0; v < EW_DCT; v++)
        total += nearness (u, v);
      for (int v = 0; v < EW_DCT; v++)
        {
          const float fade = sinf ((float)M_PI * ((float)v + 0.5f) / EW_DCT);

          set_entry (&plan->windowed, u, v, fade * fade * ew_dct_basis (u, v));
          set_entry (&plan->nearby, u, v, nearness (u, v) / total);
          for (int c = 0; c < 3; c++)
            {
              const float sigma = fmaxf (
                  ew_noise_spectrum_at (noise, c, hypotf ((float)u, (float)v)), c == 0 ? least : 0);

              plan->variance[c][u * EW_DCT + v] = sigma * sigma;
            }
        }
    }
}

static EwError
restore (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Restoring *self = args;
  const EwRect cells = ew_rect_to_cells (out->rect, STEP);
  EwPlanes sums;

  EW_TRY (ew_planes_borrow (&sums, in->rect, 3, scratch));
  for (int i = 0; i < EW_RESTORE_PICTURES; i++)
    ew_planes_mirror (&in[i], self->extent);
  ew_planes_copy (&sums, &in[EW_RESTORE_CLEANED]);
  for (int row = cells.y - 1; row < ew_rect_bottom (cells); row++)
    for (int column = cells.x - 1; column < ew_rect_right (cells); column++)
      EW_SIMD_PICK (ew_restore_kernels)
          ->restore (&self->plan, in, column * STEP, row * STEP, &sums);
  ew_planes_copy (out, &sums);
  return NULL;
}

EwField *
ew_field_restore (EwField *const pictures[EW_RESTORE_PICTURES], const EwNoise *noise,
                  const float left)
{
  Restoring self = { .plan.left = left };

  if (pictures[0])
    self.extent = ew_field_extent (pictures[0]);
  make_plan (&self.plan, noise);
  return ew_field_map (&(EwMap){ restore, 3, EW_DCT, &self, sizeof self }, pictures,
                       EW_RESTORE_PICTURES);
}
