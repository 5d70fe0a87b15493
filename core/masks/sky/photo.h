/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer as the search for its sky sees it: in sRGB's primaries, at a standard exposure, and with
 * a small copy whose size does not depend on the layer's. */
#pragma once

#include "core/fields/layer.h"

typedef struct
{
  /* Linear R, G and B, none negative, and alpha. A wild pixel is black, with an alpha of -1. */
  EwPlanes full;
  /* The small copy: the same, and L*, a* and b*. Holes have the colors around them. */
  EwPlanes small, lab;
} EwSkyPhoto;

/* The planes are in scratch memory. */
EwError ew_sky_photo_read (const EwLayer *layer, EwSkyPhoto *photo, EwJob *job, EwScratch *scratch);

/* Pixel `i` in reading order. */
static inline float *
ew_sky_at (const EwPlanes *planes, const int channel, const int i)
{
  return ew_planes_at (planes, channel, i % planes->rect.width, i / planes->rect.width);
}

/* Pixel `x`, `y`, with the border repeated. */
static inline float
ew_sky_near (const EwPlanes *planes, const int channel, const int x, const int y)
{
  return *ew_planes_at (planes, channel, ew_clamp (x, 0, planes->rect.width - 1),
                        ew_clamp (y, 0, planes->rect.height - 1));
}

/* The first three channels of `colors` where `known` is 1, and their continuation where it is 0. */
EwError ew_sky_extend (const EwPlanes *colors, const EwPlanes *known, EwPlanes *extended,
                       EwScratch *scratch);
