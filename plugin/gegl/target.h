/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The buffer that an operation's result goes to. */
#pragma once

#include "plugin/gegl/buffer-io.h"

/* Its format, for an input of format `input`, which may be NULL. It is float, so that later
 * operations lose nothing, but stays on sRGB's curve, so that the way back is short. With
 * `may_round`, an 8-bit input on that curve keeps its format, and is spared the way back. */
const Babl *ew_target_format (const Babl *input, bool may_round);

/* Speeds up writing all of `area` of `buffer`, whose pixels there are undefined until then. */
void ew_target_reserve (GeglBuffer *buffer, const GeglRectangle *area);
