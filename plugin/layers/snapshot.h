/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Pictures that GIMP makes for us from copies, since it cannot be asked about the layer itself.
 * Each drawable here lies in a hidden image, for ew_hidden_delete(), and is NULL if GIMP refuses.
 * Effects count from the bottom. */
#pragma once

#include <libgimp/gimp.h>

#include "plugin/bridge/effect-notes.h"

/* What shows under the layer. */
GimpDrawable *ew_snapshot_below (GimpDrawable *drawable);

/* The layer, in its place, after its first `count` effects. Like them it does not clip. `wiring`
 * is that of one with a mask, or NULL. */
GimpDrawable *ew_snapshot_with_effects (GimpDrawable *layer, int count, const EwWiring *wiring);

/* A layer of the same size at 0, 0, whose image's selection is the mask of effect `index`. */
GimpDrawable *ew_snapshot_effect_mask (GimpDrawable *layer, int index, const EwWiring *wiring);

/* Replaces `rgba`, which is perceptual, by the linear light that effect `index` makes of it without
 * its mask. */
gboolean ew_snapshot_try_effect (GimpDrawable *layer, int index, float *rgba, int width,
                                 int height);

/* Of the drawable's own pixels. */
gboolean ew_snapshot_likeness (GimpDrawable *drawable, EwLikeness *likeness);
