/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Drawn faces, which the cascades take for real ones. */
#pragma once

#include "core/masks/faces/face.h"
#include "tests/core/support/image.h"

/* In R'G'B'. */
extern const float test_light_skin[3], test_dark_skin[3];

void test_draw_face (const TestImage *image, EwPose pose, const float skin[3]);

/* A red one at `own` in the face's coordinates. Returns its place in the picture. */
EwPoint test_draw_pimple (const TestImage *image, EwPose pose, EwPoint own);
