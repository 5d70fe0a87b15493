/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding the faces in a picture, and their eyes. */
#pragma once

#include "core/base/job.h"
#include "core/masks/faces/face.h"

/* False in a build without the cascades, which finds none. */
bool ew_faces_can_be_found (void);

/* `lab` is finite, and at most about a thousand pixels long. The picture may lie on its side or
 * upside down. `is_gray` says that its colors tell nothing. */
EwError ew_faces_find (const EwPyramid *lab, bool is_gray, EwFaces *faces, EwJob *job);
