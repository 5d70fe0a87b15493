/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The masks of Local Adjustments on their way to another photo. */
#pragma once

#include <glib.h>

#include "core/tools/local/masks.h"
#include "core/tools/tool.h"

/* NULL unless the tool's attachment, which may be NULL, holds masks. */
const EwMasks *ew_masks_in (const EwTool *tool, GBytes *attachment);

/* Its name, for g_free(). Where it `may_lose_strokes` and is nothing without them, that is said. */
char *ew_mask_label (const EwLocalMask *mask, gboolean may_lose_strokes);

/* Whether something in it was painted or selected. */
bool ew_mask_has_handwork (const EwLocalMask *mask);

/* Takes that out, with the masks that are nothing without it. */
void ew_masks_drop_handwork (EwMasks *masks);

/* How many of a photo's `own` masks have a namesake in `pasted`. */
int ew_masks_count_namesakes (const EwMasks *pasted, const EwMasks *own);

/* `pasted`, then those of `own` that have no namesake there. One that has, and has been corrected
 * by hand, keeps its parts and takes only the sliders. NULL when out of memory. */
EwMasks *ew_masks_merge (const EwMasks *pasted, const EwMasks *own);
