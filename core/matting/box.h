/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Plain means over squares, at a cost that does not grow with their size. */
#pragma once

#include "core/base/planes.h"

/* In place, for planes that start at 0, 0. Near the border the square is smaller. */
EwError ew_box_blur (const EwPlanes *planes, int radius, EwScratch *scratch);
