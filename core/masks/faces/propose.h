/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The quick look over a whole picture for what may be a face. */
#pragma once

#include "core/base/job.h"
#include "core/masks/faces/cascade.h"
#include "core/masks/faces/face.h"

/* The cascades were trained on faces that are no darker than what is around them. So they are also
 * shown the picture with its lighter part cut off. */
enum
{
  EW_GRAY_WHOLE,
  EW_GRAY_DARK,
  EW_N_GRAYS,
};

typedef struct
{
  EwPose pose; /* the mean of its hits */
  int hits;
  int gray;
  bool in_profile;
} EwCandidate;

#define EW_MOST_CANDIDATES 256

typedef struct
{
  int count;
  EwCandidate at[EW_MOST_CANDIDATES]; /* those with the most hits */
} EwCandidates;

/* For faces whose tilt is within about an eighth of a turn from `up`, and whose width is at least
 * `smallest` times the picture's longer side. */
EwError ew_faces_propose (const EwPyramid grays[EW_N_GRAYS], float up, float smallest,
                          EwCandidates *candidates, EwJob *job);

/* Memory for a scan: the pixels to scan, as ew_pose_view() takes them, and EW_CASCADE_ROOM(). */
typedef struct
{
  EwPlanes view;
  uint32_t *room;
} EwScanMemory;

/* Calls `hit` with each place where `cascade` passes in the view from `pose`. */
typedef void (*EwPoseFunc) (const EwPose *pose, void *data);
void ew_faces_scan (const EwCascade *cascade, const EwPyramid *gray, const EwPose *pose,
                    bool mirrored, int step, const EwScanMemory *memory, EwPoseFunc hit,
                    void *data);

/* Makes the mean of `count` poses that of one more. */
static inline void
ew_pose_add (EwPose *mean, const int count, const EwPose *more, const int weight)
{
  const float share = (float)weight / (float)(count + weight);

  mean->center.x += share * (more->center.x - mean->center.x);
  mean->center.y += share * (more->center.y - mean->center.y);
  mean->width += share * (more->width - mean->width);
  mean->tilt += share * (more->tilt - mean->tilt);
}
