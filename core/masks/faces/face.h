/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A face's place in a picture, and the way between the two. */
#pragma once

#include <math.h>

#include "core/fields/pyramid.h"

/* A square that holds a face from the brows to the chin. The first pixel's center is at 0.5, 0.5.
 */
typedef struct
{
  EwPoint center;
  float width;
  float tilt; /* in radians, clockwise */
} EwPose;

typedef struct
{
  EwPose pose;
  bool in_profile;
  bool shows_eyes; /* both were seen; otherwise `eyes` are where they usually are */
  EwPoint eyes[2]; /* in the picture; the first is on the left of an upright face */
  EwPoint mouth;   /* in its own coordinates; see landmarks.h */
  float score;     /* the log odds that it is one */
} EwFace;

/* Where eyes are, in a face's own coordinates. */
#define EW_EYE_ACROSS 0.187f
#define EW_EYE_DOWN (-0.105f)

#define EW_MOST_FACES 64

typedef struct
{
  int count;
  EwFace face[EW_MOST_FACES]; /* the surest first */
} EwFaces;

/* A face's own coordinates are in widths from its center: across, and down toward the chin. */
static inline EwPoint
ew_pose_to_picture (const EwPose *pose, const EwPoint own)
{
  const float c = pose->width * cosf (pose->tilt), s = pose->width * sinf (pose->tilt);

  return (EwPoint){ pose->center.x + c * own.x - s * own.y,
                    pose->center.y + s * own.x + c * own.y };
}

static inline EwPoint
ew_pose_to_own (const EwPose *pose, const EwPoint place)
{
  const float c = cosf (pose->tilt) / pose->width, s = sinf (pose->tilt) / pose->width;
  const float x = place.x - pose->center.x, y = place.y - pose->center.y;

  return (EwPoint){ c * x + s * y, c * y - s * x };
}

/* In a picture that is `scale` times as large. */
static inline EwPose
ew_pose_scale (const EwPose pose, const float scale)
{
  return (
      EwPose){ { scale * pose.center.x, scale * pose.center.y }, scale * pose.width, pose.tilt };
}

/* Fills the channels of `view` with `picture` as seen from `pose`. The view's 0, 0 is the pose's
 * center, and `pixels` of it make a width; a negative number mirrors it. The picture's border is
 * repeated. */
void ew_pose_view (const EwPose *pose, float pixels, const EwPyramid *picture,
                   const EwPlanes *view);
