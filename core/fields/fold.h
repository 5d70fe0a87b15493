/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs, minima and maxima over each pixel's square of side 2 radius + 1. */
#pragma once

#include "core/base/planes.h"

typedef enum
{
  EW_FOLD_MEAN, /* a binomial blur, whose variance is half the radius */
  EW_FOLD_MIN,
  EW_FOLD_MAX,
} EwFold;

/* In place. The result starts at the same address, so it comes back as a new view that is smaller
 * by `radius` all round. A blur costs in line with the radius, the others with its logarithm. */
EwPlanes ew_fold_around (EwPlanes planes, int radius, EwFold how);

/* The same for the pixels `rect` of `from`, which stays as it is, into scratch memory. */
EwError ew_fold_copy (const EwPlanes *from, EwRect rect, int radius, EwFold how, EwPlanes *out,
                      EwScratch *scratch);
