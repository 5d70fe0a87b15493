/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Bringing a rough mask onto the picture's surfaces. */
#pragma once

#include "core/fields/layer.h"

typedef struct
{
  float radius, threshold; /* of the filter that takes each surface's mean */
  float none, all;         /* the means from which a surface is wholly out, and wholly in */
} EwSurfaces;

/* Takes over `rough`, of the layer's size. */
EwField *ew_mask_by_surfaces (EwField *rough, const EwLayer *layer, const EwSurfaces *how);

EwField *ew_mask_empty (EwRect extent);
