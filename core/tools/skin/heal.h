/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Healing spots from the skin around them. */
#pragma once

#include "core/tools/skin/spots.h"

typedef struct
{
  EwSpot spot;
  EwPlanes pixels; /* linear RGBA of its square, healed; empty if it is off the layer */
} EwPatch;

/* Zeroed is empty. */
typedef struct
{
  EwPatch *patches;
  int count;
} EwHealer;

/* Heals the spots one after the other, and keeps what it has for those that come first as before.
 * Fields from an earlier call must not be read after this one. */
EwError ew_healer_set (EwHealer *healer, const EwLayer *layer, float scale, const EwSpot *spots,
                       int count, bool *changed, EwJob *job);

/* `layer` with the patches, for ew_layer_clear(). */
EwLayer ew_healer_layer (const EwHealer *healer, const EwLayer *layer);

void ew_healer_clear (EwHealer *healer);
