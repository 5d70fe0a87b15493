/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Plain arrays over a small picture, for what is not a plane of floats. */
#pragma once

#include <stdlib.h>

#include "core/base/rect.h"

/* `size` zeroed bytes for each pixel of `rect`, for free(). NULL only when out of memory. */
static inline void *
ew_per_pixel_alloc (const EwRect rect, const size_t size)
{
  const size_t pixels = ew_rect_area (rect);

  return calloc (pixels > 0 ? pixels : 1, size);
}
