/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Vectors of pixels, for Tone's kernels. */
#pragma once

#include "core/base/planes.h"
#include "core/simd/vector.h"
#include "core/tools/tone/base/split.h"

typedef struct
{
  EwVec r, g, b;
} Color;

EW_INLINE EwVec
load_at (const EwPlanes *planes, const int channel, const int x, const int y)
{
  return ew_load_n (ew_planes_at (planes, channel, x, y), ew_rect_right (planes->rect) - x);
}

EW_INLINE void
store_at (const EwPlanes *planes, const int channel, const int x, const int y, const EwVec v)
{
  ew_store_n (ew_planes_at (planes, channel, x, y), v, ew_rect_right (planes->rect) - x);
}

EW_INLINE Color
load_color (const EwPlanes *planes, const int x, const int y)
{
  return (Color){ load_at (planes, 0, x, y), load_at (planes, 1, x, y), load_at (planes, 2, x, y) };
}

EW_INLINE Color
clamp_color (const Color c, const float low, const float high)
{
  return (Color){ ew_vclamp (c.r, low, high), ew_vclamp (c.g, low, high),
                  ew_vclamp (c.b, low, high) };
}

EW_INLINE EwVec
largest (const Color c)
{
  return ew_vmax (ew_vmax (c.r, c.g), c.b);
}

EW_INLINE EwVec
smallest (const Color c)
{
  return ew_vmin (ew_vmin (c.r, c.g), c.b);
}

/* Written around green, so that a gray's luminance is that gray to the last bit. */
EW_INLINE EwVec
luminance_of (const EwLuminance *luminance, const Color c)
{
  return c.g + luminance->share[0] * (c.r - c.g) + luminance->share[2] * (c.b - c.g);
}

/* The color of luminance `to` that is `chroma` times as far from gray as `c` is from `from`. */
EW_INLINE Color
recolor (const Color c, const EwVec from, const EwVec to, const EwVec chroma)
{
  return (Color){ to + chroma * (c.r - from), to + chroma * (c.g - from),
                  to + chroma * (c.b - from) };
}
