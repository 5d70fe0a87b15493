/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Images that the plug-in works in, and that the user is not meant to see. GIMP keeps them when the
 * plug-in is killed, as by Cancel, so they are marked, and the next run deletes them. */
#pragma once

#include <libgimp/gimp.h>

/* With the color profile of `like` where that fits, and without undo. NULL if GIMP refuses. */
GimpImage *ew_hidden_image_new (GimpImage *like, int width, int height, GimpImageBaseType type,
                                GimpPrecision precision);

/* For an image that has no undo. The first makes it a hidden one, the second an ordinary one. */
void ew_hidden_image_mark (GimpImage *image);
void ew_hidden_image_release (GimpImage *image);

/* A hidden image with no selection, and with a `copy` of `drawable` that keeps its numbers and its
 * effects; that may be NULL. */
GimpImage *ew_layer_set_aside (GimpDrawable *drawable, GimpLayer **copy);

/* Deletes the image of `drawable`, which may be NULL. */
void ew_hidden_delete (GimpDrawable *drawable);

/* Deletes those whose plug-in is gone. */
void ew_hidden_images_sweep (void);

/* All other open images, then NULL. For g_free(). */
GimpImage **ew_user_images (void);
