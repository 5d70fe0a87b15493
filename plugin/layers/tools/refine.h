/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refine Edge's rule: the rough mask is the picked layer, else the selection, else the mask. */
#pragma once

#include "plugin/layers/task.h"

void ew_rule_refine (const EwRequest *request, EwTask *task);

/* Notes, with undo and in the XCF file, that Refine Edge has made this layer or layer mask. */
gboolean ew_refined_mark (GimpDrawable *drawable);

/* Whether the layer or its mask has that note. */
gboolean ew_is_refined (GimpDrawable *layer);
