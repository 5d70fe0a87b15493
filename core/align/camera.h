/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Telling how the camera moved between two shots, from small copies of them. */
#pragma once

#include "core/align/warp.h"
#include "core/fields/layer.h"

/* By how much a shot is reduced for that. */
int ew_camera_reduction (EwRect frame);

/* Such a copy of the part `frame` of a shot, in linear light. */
EwError ew_camera_reduce (const EwLayer *shot, EwRect frame, EwField **small, EwJob *job);

/* Takes the references to two copies, reduced by `factor`. `mesh` warps the second onto the first;
 * it gets no nodes if the shot is best left where it is: from a tripod, or not `alike`, which is of
 * another scene or nothing but noise. */
EwError ew_camera_motion (EwField *first, EwField *second, const EwSpace *space, int factor,
                          EwMesh *mesh, bool *alike, EwJob *job);
