/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Questions about layers, and copies of them. */
#pragma once

#include <libgimp/gimp.h>
#include <stdbool.h>

/* Whether the pixels are locked: by the item, by a group that holds it, or by a mask's layer.
 * Accepts NULL. */
bool ew_item_is_locked (GimpItem *item);

/* Whether `item` is a pass-through group with layers that change those below the group. */
bool ew_group_blends_through (GimpItem *item);

/* Whether a copy of `layer` right above it would let none of it show. */
bool ew_layer_covers_its_twin (GimpLayer *layer);

/* From GIMP 3.2 on, a text, link or vector layer is drawn anew from its source, over any change to
 * its pixels, until it is rasterized. Only one that is in an image can be set. */
bool ew_layer_is_live (GimpDrawable *drawable);
gboolean ew_layer_set_live (GimpDrawable *drawable, bool live);

/* Copies `from`, at its own coordinates, with no undo step. */
void ew_drawable_store (GimpDrawable *to, GeglBuffer *from);
void ew_drawable_copy_pixels (GimpDrawable *to, GimpDrawable *from);

/* Gives `to` the mode, spaces, opacity, visibility and mask of `from`, which is of its size. */
gboolean ew_layer_take_look (GimpLayer *to, GimpLayer *from);

/* A copy, not yet in the image, that shows as `layer` does. A group becomes one layer. */
GimpLayer *ew_layer_plain_copy (GimpLayer *layer);
