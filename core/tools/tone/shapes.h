/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A picture's large shapes: its brightness without texture of any size.
 *
 * A small copy goes through a local Laplacian filter (Paris et al. 2011, in slices as by Aubry et
 * al. 2014) that takes out all differences of less than about two stops. That filter leaves a
 * faint, wide halo beside an edge, which texture hides and a clear sky does not. So the copy also
 * tells where there is texture, and elsewhere Tone keeps to the bilateral base. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/tone/base/split.h"

/* Differences of this many stops count half as texture, and half as an edge. */
#define EW_SHAPE_WIDTH 2.6f

/* The planes of the small copy. */
enum
{
  EW_SHAPES_STOPS,
  EW_SHAPES_BASE,
  EW_SHAPES_TEXTURED,   /* 0 to 1 */
  EW_SHAPES_NEAR_WHITE, /* 1 in blown areas, and falling slowly around them */
  EW_SHAPES_NEAR_SUN,   /* the same for those that suns.h takes */
  EW_SHAPES_CHANNELS,
};

/* Zeroed is empty. */
typedef struct
{
  int factor; /* a power of two, so that a reduced preview has the same copy */
  EwPlanes planes;
} EwShapes;

/* `picture` is R G B alpha, linear. Starts new rounds. Free the planes afterwards. */
EwError ew_shapes_find (EwShapes *shapes, EwField *picture, EwLuminance luminance, EwJob *job);
