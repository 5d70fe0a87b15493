/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The ways to show a mask, a field of one channel. Each gives RGBA. */
#pragma once

#include "core/fields/layer.h"

typedef enum
{
  EW_OVERLAY_RED,
  EW_OVERLAY_GREEN,
  EW_OVERLAY_BLUE,
} EwOverlayColor;

/* Opaque gray, perceptual: its numbers are the mask's. */
EwField *ew_mask_as_gray (EwField *mask);

/* The layer, tinted where the mask is. Both it and the result are perceptual. */
EwField *ew_mask_as_overlay (EwField *mask, EwField *layer, EwOverlayColor color);

typedef enum
{
  EW_BACKDROP_NONE,
  EW_BACKDROP_BLACK,
  EW_BACKDROP_WHITE,
} EwBackdrop;

/* The first three channels of `subject`, with the mask times the alpha of `layer` as their alpha,
 * over a plain backdrop or over `below`, which may be NULL. All are perceptual. Without `layer`,
 * the mask alone is the alpha. */
EwField *ew_mask_as_cutout (EwField *mask, EwField *subject, const EwLayer *layer,
                            EwBackdrop backdrop, const EwLayer *below);

/* A second layer as a mask over `frame`: its gray times its alpha. */
EwField *ew_mask_from_layer (const EwLayer *source, EwRect frame);
