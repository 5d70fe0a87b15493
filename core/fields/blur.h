/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs in which what is missing does not count: pixels beyond the border, or without weight. */
#pragma once

#include "core/fields/field.h"

/* The binomial blur of ew_fold_around(), for the pixels `out->rect` of `in`. The last channel of
 * `in` is a weight, and `out` gets the others. Wild pixels (see EW_WILD) have no weight. */
EwError ew_blur_weighted (const EwPlanes *in, int radius, const EwPlanes *out, EwScratch *scratch);

/* A Gaussian blur of all channels, at a cost that does not grow with `sigma`. */
EwField *ew_field_blur (EwField *input, float sigma);

/* Plain means over squares, as a guided filter needs them. In place, for planes that start at 0, 0.
 */
EwError ew_box_blur (const EwPlanes *planes, int radius, EwScratch *scratch);
