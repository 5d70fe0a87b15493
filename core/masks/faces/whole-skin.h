/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* All the skin of the people whose faces show, up to its edges. Even Skin keeps well clear of eyes,
 * lips and outlines, and a face that was made lighter through that mask would look dirty. */
#pragma once

#include "core/fields/layer.h"

/* Sets `*mask`, of the layer's size; it is NULL if memory ran out. */
EwError ew_whole_skin_find (const EwLayer *layer, EwField **mask, EwJob *job);
