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

/* Bilinear, in planes that start at 0, 0. The first pixel's center is at 0.5, 0.5, and the border
 * is repeated. */
static inline float
ew_planes_between (const EwPlanes *planes, const int channel, float x, float y)
{
  const float last_x = (float)(planes->rect.width - 1), last_y = (float)(planes->rect.height - 1);

  x = x < 0.5f ? 0 : x - 0.5f > last_x ? last_x : x - 0.5f;
  y = y < 0.5f ? 0 : y - 0.5f > last_y ? last_y : y - 0.5f;

  const int left = (int)x, top = (int)y, next = x < last_x;
  const float *above = planes->plane[channel] + top * planes->stride + left;
  const float *below = y < last_y ? above + planes->stride : above;
  const float upper = above[0] + (x - (float)left) * (above[next] - above[0]);
  const float lower = below[0] + (x - (float)left) * (below[next] - below[0]);

  return upper + (y - (float)top) * (lower - upper);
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
