/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A rectangle of pixels, one plane of floats per channel. A view: it owns nothing. */
#pragma once

#include "core/base/error.h"
#include "core/base/rect.h"
#include "core/base/scratch.h"

#define EW_MAX_CHANNELS 12

typedef struct
{
  EwRect rect;
  int channels;
  ptrdiff_t stride;              /* floats from one row to the next */
  float *plane[EW_MAX_CHANNELS]; /* the pixel at rect.x, rect.y */
} EwPlanes;

/* `x` and `y` are layer coordinates. */
static inline float *
ew_planes_at (const EwPlanes *planes, const int channel, const int x, const int y)
{
  return planes->plane[channel] + (y - planes->rect.y) * planes->stride + (x - planes->rect.x);
}

static inline float *
ew_planes_row (const EwPlanes *planes, const int channel, const int y)
{
  return ew_planes_at (planes, channel, planes->rect.x, y);
}

/* Uninitialized planes in scratch memory. */
EwError ew_planes_borrow (EwPlanes *planes, EwRect rect, int channels, EwScratch *scratch);

/* Uninitialized planes on the heap. ew_planes_free() zeroes the struct, and accepts a zeroed one.
 */
EwError ew_planes_alloc (EwPlanes *planes, EwRect rect, int channels);
void ew_planes_free (EwPlanes *planes);

/* Views of a part: `rect` lies inside the planes. */
EwPlanes ew_planes_crop (const EwPlanes *planes, EwRect rect);
EwPlanes ew_planes_select (const EwPlanes *planes, int first, int count);

/* As ew_planes_crop(), but moved to 0, 0. */
static inline EwPlanes
ew_planes_at_origin (const EwPlanes *planes, const EwRect rect)
{
  EwPlanes part = ew_planes_crop (planes, rect);

  part.rect.x = part.rect.y = 0;
  return part;
}

void ew_planes_fill (const EwPlanes *planes, float value);

/* Fills all but `keep`. */
void ew_planes_fill_around (const EwPlanes *planes, EwRect keep, float value);

/* Copies the pixels and channels that the two have in common. */
void ew_planes_copy (const EwPlanes *to, const EwPlanes *from);

/* Fills what `planes` hold outside `extent` with the mirror image of what they hold inside. */
void ew_planes_mirror (const EwPlanes *planes, EwRect extent);
