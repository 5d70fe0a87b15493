/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/noise/kernels.h"

#include "core/fields/rows.h"
#include "core/noise/vectors.h"

static void
find_power (const EwDct *dct, const float *pixels, const ptrdiff_t stride, float power[EW_DCT_AREA])
{
  float columns[EW_DCT_AREA];

  multiply_squares (dct->basis, EW_DCT, pixels, stride, columns, EW_DCT, false);
  multiply_squares (columns, EW_DCT, dct->transposed, EW_DCT, power, EW_DCT, false);
  for (int i = 0; i < EW_DCT_AREA; i += EW_LANES)
    ew_store (power + i, ew_load (power + i) * ew_load (power + i));
}

static void
take_off (const EwPlanes *in, const EwPlanes *offsets, const bool of_columns,
          const EwByLightness gain, const EwPlanes *out)
{
  const EwByLightness curves[3] = { gain };
  const EwRect rect = out->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const Row from = row_of (in, 1, rect, y), to = row_of (out, 3, rect, y);

      for (int x = 0; x < rect.width; x += EW_LANES)
        {
          EwVec gains[3];

          read_by_lightness (curves, load (&from, 0, x), gains);
          for (int c = 0; c < 3; c++)
            store (&to, c, x,
                   load (&to, c, x)
                       - gains[0]
                             * (of_columns ? ew_load (offsets->plane[c] + rect.x + x)
                                           : ew_splat (offsets->plane[c][y])));
        }
    }
}

const EwNoiseKernels EW_SIMD_NAME (ew_noise_kernels) = { find_power, take_off };
