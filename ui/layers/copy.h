/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The preview's own copy of a drawable's pixels.
 *
 * libgimp has one pipe to GIMP, and its widgets use it without a lock. So only the GTK thread talks
 * to GIMP: it fetches tiles while it is idle, those first that a reader on another thread waits
 * for. All functions here are for the GTK thread. */
#pragma once

#include <libgimp/gimp.h>

#include "ui/preview/picture.h"

typedef struct EwCopy EwCopy;

/* Starts to copy `drawable`, as it lies over `layer`, which may be the same. The image's selection
 * may be copied too: with `blends` as linear shares, else as any other mask. */
EwCopy *ew_copy_new (GimpDrawable *drawable, GimpDrawable *layer, gboolean blends);

/* Readers of the picture stop waiting, and get transparency for what has not arrived. */
void ew_copy_free (EwCopy *copy);

/* Whether it is one of `drawable`, read in this way, and if it `blends` over this `layer`. */
gboolean ew_copy_is_of (const EwCopy *copy, GimpDrawable *drawable, GimpDrawable *layer,
                        gboolean blends);

GimpDrawable *ew_copy_get_drawable (const EwCopy *copy);
EwPicture *ew_copy_get_picture (const EwCopy *copy);

/* The format that the drawable's numbers are read in. */
const Babl *ew_copy_get_format (const EwCopy *copy);

/* Whether the drawable is still there, with the same size, place and format as seen from `layer`,
 * or with NULL from the one that it was copied over. */
gboolean ew_copy_fits (const EwCopy *copy, GimpDrawable *layer);

/* Whether the pixels have changed, and have since been left alone from one call to the next. With
 * `now`, any change counts, and so does being unable to tell. */
gboolean ew_copy_is_outdated (EwCopy *copy, gboolean now);
