/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Measuring how soft a picture's sharpest edges are. */
#pragma once

#include "core/noise/noise.h"

typedef struct
{
  bool found; /* there were edges enough to tell */
  float size; /* the sigma of the Gaussian blur that would make crisp edges as soft */
} EwSoftness;

/* `pixels` are perceptual, or NULL for lack of memory; `noise` is theirs, in Lab. Reads a bounded
 * number of patches, however large the field, and starts a new round. */
EwError ew_softness_measure (EwField *pixels, const EwNoise *noise, EwSoftness *softness,
                             EwJob *job);
