/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Simple questions about a drawable, and the drawables that belong with it. */
#pragma once

#include <libgimp/gimp.h>

#include "core/base/rect.h"

/* A layer mask's layer; any other drawable itself. GIMP selects a mask as soon as there is one. */
GimpDrawable *ew_photo_of (GimpDrawable *drawable);

/* Each is NULL if there is none. */
GimpDrawable *ew_selection_of (GimpDrawable *drawable);
GimpDrawable *ew_mask_of (GimpDrawable *drawable);

gboolean ew_same_size (GimpDrawable *one, GimpDrawable *other);

gboolean ew_has_effects (GimpDrawable *drawable);
gboolean ew_has_visible_effects (GimpDrawable *drawable);

/* All of the drawable: in its own coordinates, and in the image's. */
EwRect ew_drawable_extent (GimpDrawable *drawable);
EwRect ew_drawable_bounds (GimpDrawable *drawable);

/* The part of `drawable` within the selection's bounds. Returns whether there is any. */
gboolean ew_selected_rect (GimpDrawable *drawable, EwRect *rect);

/* Whether its numbers are floats, which can lie outside 0..1. */
gboolean ew_holds_floats (GimpDrawable *drawable);

/* GIMP's own small picture of a drawable, which comes far sooner than the pixels. */
typedef struct
{
  GBytes *bytes; /* NULL with layer previews turned off, and for a layer that carries effects */
  int width, height, bpp;
} EwThumbnail;

EwThumbnail ew_thumbnail_fetch (GimpDrawable *drawable, int size);

/* A number that changes when the drawable is painted on; 0 where there is no thumbnail. */
guint ew_thumbnail_fingerprint (GimpDrawable *drawable);
