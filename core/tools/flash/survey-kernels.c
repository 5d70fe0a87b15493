/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/survey-kernels.h"

#include "core/simd/vector.h"

static void
stops (const EwPlanes shots[2], const EwBrightness *brightness, const EwPlanes *out)
{
  const EwRect rect = out->rect;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_LANES)
      {
        /* Where either is missing both count as black, so that neither has an edge of its own. */
        const EwMask both
            = ew_less (ew_splat (0), ew_load (ew_planes_at (&shots[0], 3, x, y))
                                         * ew_load (ew_planes_at (&shots[1], 3, x, y)));

        for (int shot = 0; shot < 2; shot++)
          {
            EwVec light = ew_splat (0);

            for (int c = 0; c < 3; c++)
              light += brightness->weight[shot][c] * ew_load (ew_planes_at (&shots[shot], c, x, y));
            light = ew_select (both, ew_vclamp (light, 0, 1e9f), ew_splat (0));
            ew_store_n (ew_planes_at (out, shot, x, y), ew_log2 (light + brightness->black),
                        ew_rect_right (rect) - x);
          }
      }
}

const EwSurveyKernels EW_SIMD_NAME (ew_survey_kernels) = { stops };
