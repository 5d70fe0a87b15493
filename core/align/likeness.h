/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A small gray copy of a layer. It is kept with whatever was measured in the layer's pixels, and
 * tells later how the layer has been scaled, flipped, turned, straightened or cropped since. */
#pragma once

#include <stdint.h>

#include "core/fields/field.h"

#define EW_LIKENESS_SIDE 128

/* This is stored user data: the grid and the grays mean the same in every release. */
typedef struct
{
  int width, height; /* of the layer */
  /* Row by row, ew_likeness_grid() of them. 0 is transparent. */
  uint8_t gray[EW_LIKENESS_SIDE * EW_LIKENESS_SIDE];
} EwLikeness;

/* From the old layer's coordinates to the new one's: x' = m[0] x + m[1] y + m[2], and y' likewise
 * from m[3]. */
typedef struct
{
  double m[6];
} EwPlacement;

/* The columns and rows for a layer of this size. */
EwRect ew_likeness_grid (int width, int height);

/* `linear`, whose reference is taken, shows all of a layer of this size, at any scale. */
EwError ew_likeness_make (EwField *linear, int width, int height, EwLikeness *likeness, EwJob *job);

/* Returns whether `now` shows the picture of `then`, or a part of it, or more. If not, or if memory
 * runs out, `placement` stretches the one over the other. */
bool ew_likeness_place (const EwLikeness *then, const EwLikeness *now, EwPlacement *placement);

/* `first`, and then `second`. */
static inline EwPlacement
ew_placement_chain (const EwPlacement *first, const EwPlacement *second)
{
  const double *a = first->m, *b = second->m;

  return (EwPlacement){ { b[0] * a[0] + b[1] * a[3], b[0] * a[1] + b[1] * a[4],
                          b[0] * a[2] + b[1] * a[5] + b[2], b[3] * a[0] + b[4] * a[3],
                          b[3] * a[1] + b[4] * a[4], b[3] * a[2] + b[4] * a[5] + b[5] } };
}

static inline EwPlacement
ew_placement_invert (const EwPlacement *placement)
{
  const double *m = placement->m, area = m[0] * m[4] - m[1] * m[3];

  return (EwPlacement){ { m[4] / area, -m[1] / area, (m[1] * m[5] - m[4] * m[2]) / area,
                          -m[3] / area, m[0] / area, (m[3] * m[2] - m[0] * m[5]) / area } };
}

static inline EwPlacement
ew_placement_stretch (const double across, const double down)
{
  return (EwPlacement){ { across, 0, 0, 0, down, 0 } };
}

/* By how much lengths have grown. */
static inline double
ew_placement_scale (const EwPlacement *placement)
{
  const double *m = placement->m;

  return sqrt (fabs (m[0] * m[4] - m[1] * m[3]));
}

static inline void
ew_placement_apply (const EwPlacement *placement, float *x, float *y)
{
  const double *m = placement->m, old_x = *x, old_y = *y;

  *x = (float)(m[0] * old_x + m[1] * old_y + m[2]);
  *y = (float)(m[3] * old_x + m[4] * old_y + m[5]);
}
