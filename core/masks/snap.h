/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Carrying a mask from a reduced copy to the layer, onto the layer's own edges.
 *
 * Kept masks are rendered through this, so its result is the same in every release. */
#pragma once

#include "core/fields/layer.h"

/* How far a pixel of the reduced mask can show, in such pixels. */
#define EW_SNAP_REACH 5

typedef enum
{
  EW_SHARE_OF_AREA,
  /* A pixel that is half bright sky and half dark twig has nearly all its light from the sky. An
   * adjustment that is faded by this share leaves no rim. */
  EW_SHARE_OF_LIGHT,
} EwShare;

/* `mask` is for `layer` reduced by `factor`. */
EwField *ew_mask_snap (EwField *mask, const EwLayer *layer, int factor, EwShare share);
