/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A picture as a recipe gets it: a field, with its place and its primaries. It may be the caller's
 * pixels or another recipe's result. */
#pragma once

#include "core/fields/color.h"

/* Zeroed is a layer that is missing. */
typedef struct
{
  EwField *field; /* linear RGBA, of the extent's size; NULL if memory ran out */
  /* In layer coordinates: the layer's own extent starts at 0, 0, a second layer's anywhere. */
  EwRect extent;
  EwSpace space;
} EwLayer;

/* Both have a reference for ew_layer_clear(); the second takes over that of `linear`. */
EwLayer ew_layer_from_source (const EwSource *source);
EwLayer ew_layer_from_field (EwField *linear, const EwSpace *space);
void ew_layer_clear (EwLayer *layer);

/* Takes over `layer`, a recipe's result, and makes it fit for another to read again and again. */
EwLayer ew_layer_staged (EwLayer layer);

/* The part `frame` of `layer`, moved to 0, 0; transparent where the layer does not reach. */
EwField *ew_layer_field (const EwLayer *layer, EwRect frame, EwModel model);

/* Whether its primaries and its curve are sRGB's. */
bool ew_space_is_srgb (const EwSpace *space);

/* Linear RGBA in other primaries. */
EwField *ew_field_change_space (EwField *linear, const EwSpace *from, const EwSpace *to);

/* The part `frame` of any field, moved to 0, 0; zero where the field does not reach. */
EwField *ew_field_frame (EwField *input, EwRect frame);
