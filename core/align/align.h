/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lining up two pictures of one scene that are lit differently. */
#pragma once

#include "core/align/warp.h"

typedef struct
{
  EwMesh mesh;    /* warps the second picture onto the first */
  float shift;    /* the mean length of its displacements */
  float likeness; /* of the two pictures' edges: 1 if the same, near 0 if unrelated; NAN if blank */
} EwAlignment;

/* Each picture has two channels, lightness and weight, and about a megapixel at most. The
 * references are not taken. On success the caller frees the mesh's nodes. */
EwError ew_align (EwField *first, EwField *second, EwAlignment *alignment, EwJob *job);
