/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Soft edges for a hard outline.
 *
 * A pixel on an object's edge is a mix of the colors just inside and just outside, so its place on
 * the line between those two is its share of the object. That is a linear function of its color.
 * Its coefficients change slowly, so they are found on a reduced picture and used at full size. */
#pragma once

#include <stdint.h>

#include "core/fields/field.h"

/* `sides` divides `small`, which is `colors` reduced by `factor`; both start with the channels
 * of ew_mask_colors(). The result is the mask, of the size of `colors`. */
EwField *ew_matte_new (EwField *colors, EwField *small, int factor, const uint8_t *sides);
