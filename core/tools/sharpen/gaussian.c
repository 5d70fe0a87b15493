/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/sharpen/gaussian.h"

#include "core/tools/sharpen/kernels.h"

/* In sigmas. */
#define CUT_OFF 2.6f

/* Sets the weights to `ratio` to the power of the distance squared. Returns their variance. */
static double
set_weights (EwGaussian *gaussian, const double ratio)
{
  double sum = 1, moment = 0;

  for (int i = 1; i <= gaussian->radius; i++)
    sum += 2 * pow (ratio, i * i);
  for (int i = 0; i <= gaussian->radius; i++)
    {
      gaussian->weight[i] = (float)(pow (ratio, i * i) / sum);
      moment += 2.0 * i * i * gaussian->weight[i];
    }
  return moment;
}

EwGaussian
ew_gaussian (const float sigma)
{
  EwGaussian gaussian
      = { .radius = ew_clamp ((int)ceilf (CUT_OFF * sigma), 1, EW_GAUSSIAN_MOST_RADIUS) };
  double low = 0, high = 1;

  /* Bisection: the variance grows with the ratio. */
  for (int i = 0; i < 24; i++)
    {
      const double middle = (low + high) / 2;

      if (set_weights (&gaussian, middle) < (double)sigma * sigma)
        low = middle;
      else
        high = middle;
    }
  return gaussian;
}

float
ew_gaussian_response (const EwGaussian *gaussian, const float frequency)
{
  float sum = gaussian->weight[0];

  for (int i = 1; i <= gaussian->radius; i++)
    sum += 2 * gaussian->weight[i] * cosf (frequency * (float)i);
  return sum;
}

EwError
ew_gaussian_blur (const EwGaussian *gaussian, const EwPlanes *in, const EwPlanes *out,
                  EwScratch *scratch)
{
  const EwScratch mark = *scratch;
  float *row = ew_scratch_alloc (scratch, out->rect.width + 2 * gaussian->radius, sizeof *row);

  EW_ASSERT (ew_rect_contains (in->rect, ew_rect_grow (out->rect, gaussian->radius)));
  if (!row)
    return ew_error_memory;
  EW_SIMD_PICK (ew_sharpen_kernels)->blur (in, gaussian->weight, gaussian->radius, row, out);
  ew_scratch_rewind (scratch, mark);
  return NULL;
}
