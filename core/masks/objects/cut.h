/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Splitting a picture in two along its edges: the labelling that maximizes
 *
 *   sum over pixels inside of gain(p)  -  sum over neighbors on different sides of bond(p,q)
 *   bond(p,q) = stiffness (floor + exp(-|Lab(p)-Lab(q)|^2 / (2 contrast^2))) / |p-q|
 *
 * found exactly, as a minimum cut. */
#pragma once

#include "core/masks/strokes/marks.h"

typedef struct
{
  float stiffness, floor, contrast;
} EwBonds;

/* A `contrast` that suits the picture: the root mean square of the steps between neighbors. */
float ew_cut_contrast (const EwPlanes *lab);

typedef struct EwCut EwCut;

/* A problem whose unknowns are the pixels that `sides` leaves open. NULL when out of memory. */
EwCut *ew_cut_new (const EwPlanes *lab, const uint8_t *sides, EwBonds bonds);
void ew_cut_free (EwCut *cut);

/* Writes the side of each unknown. Solving again with other gains starts from the last solution,
 * and is much quicker. */
void ew_cut_solve (EwCut *cut, const float *gain, uint8_t *sides);
