/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From what single patches say about their displacement to a smooth mesh. */
#pragma once

#include "core/align/warp.h"

/* What one square of a mesh says about the displacement d that it still lacks: a Gaussian with the
 * precision P (the inverse covariance), whose mean solves P d = pull. Along a straight edge P has
 * rank one, and in a blank patch it is zero. */
typedef struct
{
  float precision[3]; /* xx, xy, yy */
  float pull[2];
} EwVote;

/* Both take one vote for each square, in reading order, and add to the mesh. */

/* The camera's own motion: shift, rotation, scale, and the keystone of turning it. Takes what it
 * has explained out of the votes. */
void ew_fit_camera (EwVote *votes, const EwMesh *mesh);

/* What differs from place to place: parallax, and a subject that sways. */
void ew_fit_local (const EwVote *votes, const EwMesh *mesh);
