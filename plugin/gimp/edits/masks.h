/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The masks of Local Adjustments on their way to another photo. */
#pragma once

#include <glib.h>

#include "core/tools/local/masks.h"
#include "core/tools/tool.h"

/* NULL unless the tool's attachment, which may be NULL, holds masks. */
const EwMasks *ew_masks_in (const EwTool *tool, GBytes *attachment);

/* Its name as the dialog shows it, by which it is also known on the other photo. */
const char *ew_mask_title (const EwLocalMask *mask);

/* Whether something in it was painted or selected. */
bool ew_mask_has_handwork (const EwLocalMask *mask);

/* Takes that out, with the masks that are nothing without it. */
void ew_masks_drop_handwork (EwMasks *masks);

/* How many of a photo's `own` masks have a namesake in `pasted`. */
int ew_masks_count_namesakes (const EwMasks *pasted, const EwMasks *own);

/* `pasted`, then those of `own` that have no namesake there. One that has, and has been corrected
 * by hand, keeps its parts and takes only the sliders. NULL when out of memory. */
EwMasks *ew_masks_merge (const EwMasks *pasted, const EwMasks *own);
