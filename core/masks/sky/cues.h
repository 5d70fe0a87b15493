/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What speaks for or against sky at each pixel of the small copy. */
#pragma once

#include "core/masks/sky/photo.h"

/* The top of the picture is where EW_CUE_DOWN is less than this. */
#define EW_SKY_TOP 0.05f

enum
{
  EW_CUE_L, /* L*, a* and b*, a little blurred */
  EW_CUE_A,
  EW_CUE_B,
  EW_CUE_EDGE,  /* their change from pixel to pixel, and more at a horizon */
  EW_CUE_SHARP, /* the part of that change which a cloud does not explain */
  EW_CUE_BUILT, /* from 0 to 1: how well the edges around agree on two square directions */
  EW_CUE_ROUGH, /* the fine detail around, of which clouds have little */
  EW_CUE_COLOR, /* from 0 to 1: whether a sky by day can have this color */
  EW_CUE_DOWN,  /* from 0 at the first opaque pixel of the column, 1 a height below; -1 in holes */
  EW_CUES
};

/* The lightness of a color's blue part alone (CIE Z). A cloud has no less than the sky behind it,
 * and the ground has much less. It is linear, and so serves for differences too. */
static inline float
ew_sky_blue_light (const float light, const float b)
{
  return light - 0.58f * b;
}

/* The planes are in scratch memory. */
EwError ew_sky_cues (const EwSkyPhoto *photo, EwPlanes *cues, EwScratch *scratch);
