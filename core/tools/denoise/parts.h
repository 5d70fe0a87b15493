/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer of which one part is far noisier than the rest. */
#pragma once

#include "core/noise/noise.h"

/* `strongly` where `seen` has as much fine detail as the noise `loud` would give it, and else
 * `gently`. `seen` has an alpha, and the result has three channels. */
EwField *ew_field_by_part (EwField *seen, EwField *gently, EwField *strongly, const EwNoise *loud);
