/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding the sky, with no help from the user. */
#pragma once

#include "core/fields/layer.h"

/* Fills `sky`, one plane of the layer's size from 0, 0, with each pixel's share of sky from 0 to 1:
 * exactly 0 and 1 away from edges. `layer` has two million pixels at most. */
EwError ew_sky_find (const EwLayer *layer, const EwPlanes *sky, EwJob *job);
