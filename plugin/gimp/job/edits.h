/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Changes to an image that can be taken back. libgimp has no Undo, so a commit that fails half way
 * reverses its own steps. Each function returns FALSE if GIMP refuses. */
#pragma once

#include <libgimp/gimp.h>

/* Zero-initialized is empty. */
typedef struct
{
  GSList *steps; /* the latest first */
} EwEdits;

gboolean ew_edit_insert_above (EwEdits *edits, GimpLayer *layer, GimpLayer *below);
gboolean ew_edit_hide (EwEdits *edits, GimpItem *item);
gboolean ew_edit_append_effect (EwEdits *edits, GimpDrawable *layer, GimpDrawableFilter *effect);

/* Makes a live layer keep changes to its pixels, and leaves any other drawable alone. */
gboolean ew_edit_rasterize (EwEdits *edits, GimpDrawable *drawable);

/* Lets the next changes to the drawable's pixels be taken back. GIMP shares the copy's tiles. */
gboolean ew_edit_keep_pixels (EwEdits *edits, GimpDrawable *drawable);

/* Blends the drawable's shadow buffer in through the selection. */
gboolean ew_edit_merge_shadow (GimpDrawable *drawable);

/* Empties `edits`, and with `take_back` reverses them. */
void ew_edits_finish (EwEdits *edits, gboolean take_back);
