/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The subject's own colors and the background's, under a matte. After Forte and Pitie 2021. */
#pragma once

#include "core/base/job.h"
#include "core/base/planes.h"

/* Fills `sides` with the subject's three colors and then the background's. */
EwError ew_matte_colors (const EwPlanes *photo, const EwPlanes *matte, const EwPlanes *sides,
                         EwJob *job);

/* Moves both colors so that their mix by `share` is the pixel's. */
static inline void
ew_colors_explain (const float pixel, const float share, float *front, float *back)
{
  const float miss = (pixel - share * *front - (1 - share) * *back)
                     / (share * share + (1 - share) * (1 - share));

  *front += share * miss;
  *back += (1 - share) * miss;
}
