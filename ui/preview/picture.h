/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer's pixels at full size and at each power of two below it. The reduced ones are means in
 * linear light, worked out when first read and then kept. */
#pragma once

#include <babl/babl.h>
#include <glib.h>

#include "core/fields/color.h"

/* Level n is smaller by 2^n: the last brings GIMP's largest layer down to 32 pixels. */
#define EW_LEVELS 15

typedef struct EwPicture EwPicture;

/* `source` gives pixels in `space`, and always the same ones. `release` (may be NULL) gets its
 * `data` when the last reference goes, on whichever thread drops that. */
EwPicture *ew_picture_new (const EwSource *source, const Babl *space, GDestroyNotify release);

/* Thread-safe. Both accept NULL. */
EwPicture *ew_picture_ref (EwPicture *picture);
void ew_picture_unref (EwPicture *picture);

const Babl *ew_picture_space (const EwPicture *picture);

/* Call from one thread only; what it returns can be read from any, while the picture lasts. */
const EwSource *ew_picture_level (EwPicture *picture, int level);

static inline double
ew_level_scale (const int level)
{
  return 1.0 / (1 << level);
}
