/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The Viola-Jones detector: a cascade of boosted trees over Haar features. The trained cascades are
 * OpenCV's, which convert.c turns into these tables while building. */
#pragma once

#include <stdint.h>

#include "core/base/planes.h"
#include "core/simd/level.h"

typedef struct
{
  uint8_t x, y, width, height;
  int8_t weight; /* 0 if it is not used */
} EwHaarBox;

typedef struct
{
  EwHaarBox boxes[3];
  float threshold;
} EwHaarTest;

typedef struct
{
  EwHaarTest tests[2]; /* the second has no boxes in a stump */
  float votes[2][2];   /* by whether the first, and the second, reaches its threshold */
} EwHaarTree;

typedef struct
{
  int end; /* of its trees */
  float threshold;
} EwHaarStage;

typedef struct
{
  int side;     /* of the square window */
  int n_stages; /* 0 in a build without the cascades */
  const EwHaarStage *stages;
  const EwHaarTree *trees;
} EwCascade;

extern const EwCascade ew_cascade_front, ew_cascade_profile, ew_cascade_eye;

/* Gets the center of a window that has passed. */
typedef void (*EwHitFunc) (float x, float y, void *data);

/* How many numbers a scan of a picture of this size needs as its `room`. */
#define EW_CASCADE_ROOM(width, height) (2 * ((size_t)(width) + 1) * ((size_t)(height) + 1) + 16)

typedef struct
{
  /* Tries the windows of each `step`th row on the first plane of `gray`, which is 0 to 1. */
  void (*scan) (const EwCascade *cascade, const EwPlanes *gray, int step, uint32_t *room,
                EwHitFunc hit, void *data);
} EwCascadeKernels;

EW_SIMD_DECLARE (EwCascadeKernels, ew_cascade_kernels);
