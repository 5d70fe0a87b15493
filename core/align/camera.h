/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Telling how the camera moved between two shots, from small copies of them. */
#pragma once

#include "core/align/warp.h"
#include "core/fields/layer.h"

/* By how much a shot is reduced for that. */
int ew_camera_reduction (EwRect frame);

/* Such a copy of the part `frame` of a shot, in linear light. */
EwError ew_camera_reduce (const EwLayer *shot, EwRect frame, EwField **small, EwJob *job);

/* How a shot lies against another. Zeroed is no movement. */
typedef struct
{
  /* They warp its small copy and the shot itself onto the other. They have no nodes if it is best
   * left where it is: taken from a tripod, or not `alike`. */
  EwMesh small, full;
  float shift; /* the mean, in the shot's pixels */
  bool alike;  /* if not, it is of another scene, or nothing but noise, or `blank` */
  bool blank;
} EwMotion;

typedef enum
{
  EW_LIGHT_SAME,
  EW_LIGHT_DIFFERS, /* as with a flash, so that fewer edges need to agree */
} EwLighting;

/* Takes the references to two copies in Lab, reduced by `factor`, and finds the second's movement.
 * `motion` starts zeroed, and needs clearing after an error too. */
EwError ew_camera_motion (EwField *first, EwField *second, int factor, EwLighting lighting,
                          EwMotion *motion, EwJob *job);
void ew_motion_clear (EwMotion *motion);
