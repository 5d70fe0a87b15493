/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Drawables that belong with a layer, and copies that show it as the canvas does. */
#pragma once

#include "core/tools/brush/stroke-file.h"

#include <libgimp/gimp.h>

#include "core/base/rect.h"

/* A layer mask's layer; any other drawable itself. GIMP selects a mask as soon as there is one. */
GimpDrawable *ew_photo_of (GimpDrawable *drawable);

/* Each is NULL if there is none. */
GimpDrawable *ew_selection_of (GimpDrawable *drawable);
GimpDrawable *ew_mask_of (GimpDrawable *drawable);

/* The selection, else the mask. */
GimpDrawable *ew_rough_mask_of (GimpDrawable *drawable);

/* The layer's topmost effect that is edgewise:`tool`. */
GimpDrawableFilter *ew_effect_of (GimpDrawable *drawable, const char *tool);

gboolean ew_same_size (GimpDrawable *one, GimpDrawable *other);

gboolean ew_has_visible_effects (GimpDrawable *drawable);

/* An image with no selection, and with a `copy` of `layer` that keeps its numbers; that may be
 * NULL. */
GimpImage *ew_layer_set_aside (GimpLayer *layer, GimpLayer **copy);

/* These two give a layer that is not in the image's stack, for ew_snapshot_delete(); or NULL. */

/* What shows under the layer. */
GimpDrawable *ew_snapshot_below (GimpDrawable *drawable);

/* What an effect on the layer is given: the layer after the effects under `effect`, or after all
 * for NULL. A new effect sees only the selection's bounds. */
GimpDrawable *ew_snapshot_for_effect (GimpDrawable *drawable, GimpDrawableFilter *effect);

/* Accepts NULL, and a copy whose image has been closed. */
void ew_snapshot_delete (GimpDrawable *copy);

/* The strokes that Brush has kept with the layer, for free(). Without an error, NULL means none. */
EwError ew_kept_strokes_of (GimpDrawable *drawable, EwStrokes **strokes);

/* All of the drawable, in its own coordinates. */
EwRect ew_drawable_extent (GimpDrawable *drawable);
